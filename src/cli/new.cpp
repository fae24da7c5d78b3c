#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/shipped.hpp"

namespace eddyline::cli {
namespace {

struct NewArguments {
  std::string name;
  std::filesystem::path output;
  bool force = false;
};

int write_or_list(const NewArguments& arguments) {
  if (!arguments.name.empty()) {
    fmt::print("Wrote {}\n",
               io::write_example(arguments.name, arguments.output, arguments.force).string());
  } else if (arguments.output.empty()) {
    fmt::print("{}\nWrite one with 'eddyline new NAME'.\n", io::shipped_catalogue());
  } else {
    throw InputError("-o needs the NAME of one of\n" + io::shipped_catalogue());
  }
  return exit_done;
}

}  // namespace

Command new_command() {
  const auto arguments = std::make_shared<NewArguments>();
  return {.name = "new",
          .summary = "List the example cases, or write one to start from",
          .options = {{"NAME", "", "The example; leave it out for the list", &arguments->name},
                      {"-o,--output", "FILE", "Where to write; NAME.yaml by default",
                       &arguments->output},
                      force_option(arguments->force)},
          .examples = {"eddyline new", "eddyline new h2_counterflow",
                       "eddyline new ch4_counterflow -o methane.yaml"},
          .execute = [arguments] { return write_or_list(*arguments); }};
}

}  // namespace eddyline::cli
