#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

/// A command is plain data; main.cpp alone knows the library that parses the command line.
namespace eddyline::cli {

/// Exit statuses. main turns InputError into exit_bad_input and any other exception into
/// exit_failed, after it prints the message.
inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;
constexpr int exit_stopped_by(int signal) { return 128 + signal; }

struct Option {
  /// Where the value goes. A bool makes a flag. A vector makes an option repeatable, or lets a
  /// positional argument take many words. Read a number with a unit as text, with io/quantity.hpp.
  using Target = std::variant<bool*, int*, std::optional<int>*, std::string*,
                              std::filesystem::path*, std::vector<std::string>*>;

  std::string names;  ///< "-o,--output"; or, without a dash, a positional argument: "CASE"
  std::string value;  ///< what --help calls the value: "FILE"; empty for flags and positionals
  std::string help;
  Target target;
  bool required = false;
};

struct Command {
  std::string name;
  std::string summary;  ///< one line
  std::vector<Option> options;
  std::vector<std::string> examples;  ///< whole command lines, for --help
  /// Runs once the targets are filled, and returns the exit status. It must own the targets.
  std::function<int()> execute;
  /// If set, gets the words after the command's name, --help included, and nothing is parsed.
  std::function<int(const std::vector<std::string>&)> forward;
};

/// Options that several commands share.
Option case_argument(std::filesystem::path& file);         ///< CASE
Option set_option(std::vector<std::string>& assignments);  ///< --set KEY=VALUE
Option output_option(std::filesystem::path& output, const std::string& value = "OUT.h5");  ///< -o
Option force_option(bool& force);  ///< --force
Option json_option(bool& json);    ///< --json

/// The value of --threads, or zero if it was not given. Throws InputError if it is out of range.
[[nodiscard]] int checked_threads(std::optional<int> threads);

/// Prints "eddyline: warning: ..." to stderr.
void warn(const std::string& message);
void warn(const std::vector<std::string>& messages);

}  // namespace eddyline::cli
