#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/run/overview.hpp"

namespace eddyline::cli {

Command info_command() {
  struct Arguments {
    std::filesystem::path path;
    bool json = false;
  };
  const auto given = std::make_shared<Arguments>();
  return {.name = "info",
          .summary = "Say what a result or a sweep holds, and give its headline numbers",
          .options = {{"RESULT", "", "A result file, or the folder of a sweep", &given->path, true},
                      json_option(given->json)},
          .examples = {"eddyline info flame.h5", "eddyline info flame.h5 --json",
                       "eddyline info study"},
          .execute = [given] {
            fmt::print("{}", run::describe_output(given->path, given->json));
            return exit_done;
          }};
}

}  // namespace eddyline::cli
