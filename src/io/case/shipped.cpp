#include "eddyline/io/shipped.hpp"

#include <fmt/format.h>

#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/output_file.hpp"
#include "io/case/names.hpp"

namespace eddyline::io {

// cmake/Shipped.cmake writes both lists.
std::span<const ShippedFile> shipped_cases() {
  static const std::vector<ShippedFile> files{
#include "shipped_cases.inc"
  };
  return files;
}

std::span<const ShippedFile> shipped_mechanisms() {
  static const std::vector<ShippedFile> files{
#include "shipped_mechanisms.inc"
  };
  return files;
}

std::optional<ShippedFile> find_shipped(std::span<const ShippedFile> files, std::string_view name) {
  for (const ShippedFile& file : files) {
    if (same_key(name, file.name) || same_key(name, std::string(file.name) + ".yaml")) return file;
  }
  return std::nullopt;
}

std::string shipped_catalogue() {
  const auto list = [](std::span<const ShippedFile> files) {
    std::string text;
    for (const ShippedFile& file : files) {  // its first line is a comment that says what it is
      const std::string_view line = file.text.substr(0, file.text.find('\n'));
      text += fmt::format("  {:<26}{}\n", file.name, line.starts_with("# ") ? line.substr(2) : "");
    }
    return text;
  };
  return fmt::format("Cases:\n{}\nMechanisms, which a case may also name without a copy:\n{}",
                     list(shipped_cases()), list(shipped_mechanisms()));
}

std::filesystem::path write_example(std::string_view name, std::filesystem::path path,
                                    bool may_replace) {
  auto example = find_shipped(shipped_cases(), name);
  if (!example) example = find_shipped(shipped_mechanisms(), name);
  if (!example)
    throw InputError(fmt::format("there is no example '{}'\n{}", name, shipped_catalogue()));
  if (path.empty() || std::filesystem::is_directory(path))
    path /= std::string(example->name) + ".yaml";
  const OutputFile output(path, may_replace);
  write_text_atomically(output.path(), example->text);
  return path;
}

LoadedMechanism find_mechanism(const MechanismFiles& files,
                               const std::filesystem::path& directory) {
  const std::filesystem::path folder = files.file.parent_path();
  std::error_code error;
  const bool may_be_shipped = !std::filesystem::is_regular_file(directory / files.file, error) &&
                              files.thermo.empty() && files.transport.empty() &&
                              (folder.empty() || folder == "mechanisms");
  if (const auto shipped = find_shipped(shipped_mechanisms(), files.file.filename().string());
      shipped && may_be_shipped) {
    return parse_yaml_mechanism(shipped->text, std::string(shipped->name) + ".yaml", files.phase);
  }
  const auto located = [&](const std::filesystem::path& path) {
    return locate_data_file(path, directory);
  };
  if (may_be_shipped && !files.file.has_extension() &&
      !std::filesystem::exists(located(files.file), error)) {
    std::string names;
    for (const ShippedFile& file : shipped_mechanisms()) names.append(" ").append(file.name);
    throw InputError(located(files.file).string() +
                     ": there is no such file, and the shipped mechanisms are:" + names);
  }
  return read_mechanism(
      {located(files.file), located(files.thermo), located(files.transport), files.phase});
}

}  // namespace eddyline::io
