#include "eddyline/run/reduce.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/quantity.hpp"

namespace eddyline::cli {
namespace {

struct ReduceArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments, variations, keep;
  std::string error = "2%";
  bool force = false;

  [[nodiscard]] int execute() const {
    run::ReductionRequest request{.output = output, .may_replace = force, .keep = keep};
    try {
      request.error = io::parse_quantity(error, "");
    } catch (const InputError& fault) {
      throw InputError(fmt::format("--error: {}", fault.what()));
    }
    for (const std::string& text : variations)
      request.variations.push_back(run::parse_variation(text));
    request.source = io::open_case(case_file, assignments);
    run::Console console(stderr);
    fmt::print("{}Wrote {}\n", run::reduce(request, console).text(), output.string());
    return exit_done;
  }
};

}  // namespace

Command reduce_command() {
  const auto given = std::make_shared<ReduceArguments>();
  return {.name = "reduce",
          .summary = "Make a skeletal mechanism for the flames of a case",
          .options = {case_argument(given->case_file),
                      output_option(given->output, "OUT.yaml"),
                      {"--error", "SHARE", "The largest error of any number; 2% by default",
                       &given->error},
                      {"--keep", "A,B", "Species whose peaks must hold too", &given->keep},
                      {"--vary", "KEY=A,B", "Widen the range to these values; repeatable",
                       &given->variations},
                      set_option(given->assignments),
                      force_option(given->force)},
          .examples = {"eddyline reduce flame.yaml -o small.yaml",
                       "eddyline reduce flame.yaml -o small.yaml --error 5% --keep NO,C2H2",
                       "eddyline reduce flame.yaml -o small.yaml --vary pressure=1bar,5bar"},
          .execute = [given] { return given->execute(); }};
}

}  // namespace eddyline::cli
