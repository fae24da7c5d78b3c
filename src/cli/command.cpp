#include "cli/command.hpp"

#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"

namespace eddyline::cli {

Option case_argument(std::filesystem::path& file) {
  return {"CASE", "", "The case file", &file, true};
}

Option set_option(std::vector<std::string>& assignments) {
  return {"--set", "KEY=VALUE", "Change a key of the case, such as eddies.C=10; repeatable",
          &assignments};
}

Option output_option(std::filesystem::path& output, const std::string& value) {
  return {"-o,--output", value, "Where to write", &output, true};
}

Option force_option(bool& force) { return {"--force", "", "Replace an existing output", &force}; }

Option json_option(bool& json) { return {"--json", "", "Print JSON, for scripts", &json}; }

int checked_threads(std::optional<int> threads) {
  constexpr int most_threads = 4096;
  if (threads && (*threads < 1 || *threads > most_threads)) {
    throw InputError(fmt::format("--threads {}: expected 1 to {}", *threads, most_threads));
  }
  return threads.value_or(0);
}

void warn(const std::string& message) { fmt::print(stderr, "eddyline: warning: {}\n", message); }

void warn(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

}  // namespace eddyline::cli
