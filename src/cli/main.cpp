#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <new>
#include <type_traits>

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/simd.hpp"
#include "eddyline/io/program.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::cli {
namespace {

void declare_option(CLI::App& parser, const Option& option) {
  const bool positional = option.names.front() != '-';
  const auto declare = [&]<class Value>(Value* target) {
    if constexpr (std::is_same_v<Value, bool>) {
      return parser.add_flag(option.names, *target, option.help);
    } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
      // Word by word and as typed: CLI11 would split a word in brackets at its commas.
      return parser
          .add_option(
              option.names,
              [target](const CLI::results_t& words) {
                *target = words;
                return true;
              },
              option.help)
          ->expected(1, positional ? CLI::detail::expected_max_vector_size : 1)
          ->allow_extra_args(positional)
          ->take_all();
    } else if constexpr (std::is_same_v<Value, std::filesystem::path>) {
      return parser.add_option_function<std::string>(
          option.names, [target](const std::string& word) { *target = word; }, option.help);
    } else {
      return parser.add_option(option.names, *target, option.help);
    }
  };
  std::visit(declare, option.target)->required(option.required)->type_name(option.value);
}

std::string examples_footer(const std::vector<std::string>& examples) {
  std::string footer = "Examples:";
  for (const std::string& example : examples) footer += "\n  " + example;
  return footer;
}

std::string version_text() {
  const auto [version, commit] = io::this_program();
  return fmt::format("eddyline {}\nCommit: {}\nSIMD target: {} (available: {})", version,
                     commit.empty() ? "unknown" : commit, gas::simd_target(),
                     fmt::join(gas::simd_targets(), ", "));
}

void refuse_unknown_command(const std::vector<Command>& commands, std::string_view word) {
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.emplace_back(command.name);
  if (word.empty() || word.front() == '-' || std::ranges::count(names, word) > 0) return;
  throw InputError(fmt::format("unknown command {}{}\nThe commands are {}.", io::in_quotes(word),
                               io::suggestion(word, names), fmt::join(names, ", ")));
}

int dispatch(int argc, char** argv) {
  const std::vector<Command> commands = all_commands();
  CLI::App program("Turbulent counterflow and jet flames by one-dimensional turbulence",
                   "eddyline");
  program.set_version_flag("--version", version_text, "Print the version, commit and SIMD target");
  program.require_subcommand(0, 1);
  program.footer(examples_footer(
                     {"eddyline new h2_counterflow", "eddyline run h2_counterflow.yaml -o flame.h5",
                      "eddyline report flame.h5 -o flame.html", "eddyline run --help"}) +
                 "\n\nExit status: 0 done, 2 bad input, 1 failed, 128+n stopped by signal n.");
  for (const Command& command : commands) {
    if (command.forward && argc > 1 && command.name == argv[1]) {
      return command.forward({argv + 2, argv + argc});
    }
    CLI::App* parser = program.add_subcommand(command.name, command.summary);
    parser->group("Commands")->footer(examples_footer(command.examples));
    for (const Option& option : command.options) declare_option(*parser, option);
  }
  refuse_unknown_command(commands, argc > 1 ? argv[1] : "");

  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {  // --help or --version
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = program.get_subcommands();
    throw InputError(fmt::format("{}\nSee 'eddyline {}--help'.", error.what(),
                                 chosen.empty() ? "" : chosen.front()->get_name() + " "));
  }
  for (const Command& command : commands) {
    if (program.got_subcommand(command.name) && command.execute) return command.execute();
  }
  fmt::print(stderr, "{}", program.help());
  return exit_bad_input;
}

int report_error(const char* message, int status) {
  std::fflush(stdout);
  std::fprintf(stderr, "eddyline: error: %s\n", message);
  return status;
}

}  // namespace
}  // namespace eddyline::cli

int main(int argc, char** argv) {
  namespace cli = eddyline::cli;
  try {
    const int status = cli::dispatch(argc, argv);
    if (std::fflush(stdout) == 0 || status != cli::exit_done) return status;
    return cli::report_error("cannot write to standard output", cli::exit_failed);
  } catch (const eddyline::InputError& error) {
    return cli::report_error(error.what(), cli::exit_bad_input);
  } catch (const std::bad_alloc&) {
    return cli::report_error("out of memory", cli::exit_failed);
  } catch (const std::exception& error) {
    return cli::report_error(error.what(), cli::exit_failed);
  }
}
