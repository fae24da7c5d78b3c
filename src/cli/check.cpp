#include "eddyline/run/check.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/jet_case.hpp"

namespace eddyline::cli {
namespace {

struct CheckArguments {
  std::filesystem::path file;
  std::vector<std::string> assignments;
  run::CheckOptions options;
  bool resolved = false, json = false;
};

void print_resolved(const io::CaseSource& source) {
  const auto print = [](const auto& checked) {
    warn(checked.warnings);
    fmt::print("{}", checked.record.yaml);
  };
  if (io::case_kind(source) == io::CaseKind::flamelet) return print(io::read_flamelet_case(source));
  if (io::case_kind(source) == io::CaseKind::jet) return print(io::read_jet_case(source));
  print(io::read_case(source, io::apparent_use(source)));
}

int print_check(const CheckArguments& arguments) {
  if (arguments.resolved && arguments.json) throw InputError("give --resolved or --json, not both");
  const io::CaseSource source = io::open_case(arguments.file, arguments.assignments);
  if (arguments.resolved) {
    print_resolved(source);
    return exit_done;
  }
  run::Console console(stderr);
  const io::Json all =
      run::check_case(source, arguments.options, console, [&](const std::string& line) {
        if (!arguments.json) fmt::print("{}\n", line);
        std::fflush(stdout);  // the next value may take seconds to find
      });
  fmt::print("{}\n", arguments.json ? all.text() : "\n" + arguments.file.string() + " is valid.");
  return exit_done;
}

}  // namespace

Command check_command() {
  const auto arguments = std::make_shared<CheckArguments>();
  return {
      .name = "check",
      .summary = "Validate a case, and print its streams, Re, Ka, Da, η and cost",
      .options = {case_argument(arguments->file),
                  set_option(arguments->assignments),
                  {"--quick", "", "Solve no flame and run no trial", &arguments->options.quick},
                  {"--flame-speed", "SPEED", "The laminar flame speed, in place of solving for it",
                   &arguments->options.flame_speed},
                  {"--resolved", "", "Print the case in SI units, with every default filled in",
                   &arguments->resolved},
                  json_option(arguments->json)},
      .examples = {"eddyline check flame.yaml",
                   "eddyline check flame.yaml --set flow.bulk_strain_rate=600 --quick",
                   "eddyline check flame.h5 --resolved > again.yaml"},
      .execute = [arguments] { return print_check(*arguments); }};
}

}  // namespace eddyline::cli
