#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/run/ensemble.hpp"
#include "eddyline/run/overview.hpp"

namespace eddyline::cli {

Command merge_command() {
  struct Arguments {
    std::vector<std::string> inputs;
    std::filesystem::path output;
    bool force = false;
  };
  const auto given = std::make_shared<Arguments>();
  return {.name = "merge",
          .summary = "Join the realizations of several runs of one case",
          .options = {{"RESULTS", "", "Results of 'eddyline run --only'", &given->inputs, true},
                      output_option(given->output),
                      force_option(given->force)},
          .examples = {"eddyline merge part-*.h5 -o flame.h5"},
          .execute = [given] {
            run::Console console(stderr);
            run::merge_results({given->inputs.begin(), given->inputs.end()}, given->output,
                               given->force, console);
            fmt::print("{}", run::format_overview(run::read_overview(given->output)));
            return exit_done;
          }};
}

}  // namespace eddyline::cli
