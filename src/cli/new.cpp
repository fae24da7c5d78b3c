#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/shipped.hpp"

namespace eddyline::cli {
namespace {

struct NewArguments {
  std::string name;
  std::filesystem::path output;
  bool force = false;
};

/// The first line of a shipped file is a comment that says what it is.
std::string list_shipped(std::span<const io::ShippedFile> files) {
  std::string list;
  for (const io::ShippedFile& file : files) {
    const std::string_view line = file.text.substr(0, file.text.find('\n'));
    list += fmt::format("  {:<26}{}\n", file.name, line.starts_with("# ") ? line.substr(2) : "");
  }
  return list;
}

int write_example(const NewArguments& arguments) {
  const std::string catalogue =
      fmt::format("Cases:\n{}\nMechanisms, which a case may also name without a copy:\n{}",
                  list_shipped(io::shipped_cases()), list_shipped(io::shipped_mechanisms()));
  if (arguments.name.empty()) {
    if (!arguments.output.empty()) throw InputError("-o needs the NAME of one of\n" + catalogue);
    fmt::print("{}\nWrite one with 'eddyline new NAME'.\n", catalogue);
    return exit_done;
  }

  auto example = io::find_shipped(io::shipped_cases(), arguments.name);
  if (!example) example = io::find_shipped(io::shipped_mechanisms(), arguments.name);
  if (!example) {
    throw InputError(fmt::format("there is no example '{}'\n{}", arguments.name, catalogue));
  }
  std::filesystem::path path = arguments.output;
  if (path.empty() || std::filesystem::is_directory(path)) {
    path /= std::string(example->name) + ".yaml";
  }
  const io::OutputFile output(path, arguments.force);
  io::write_text_atomically(output.path(), example->text);
  fmt::print("Wrote {}\n", path.string());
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
          .execute = [arguments] { return write_example(*arguments); }};
}

}  // namespace eddyline::cli
