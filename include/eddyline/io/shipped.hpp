#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "eddyline/io/mechanism_file.hpp"

/// The files of inputs/ are compiled in, so that they are found wherever the program is.
namespace eddyline::io {

struct ShippedFile {
  std::string_view name;  ///< without its folder and ".yaml": "h2_li2004"
  std::string_view text;
};

[[nodiscard]] std::span<const ShippedFile> shipped_cases();
[[nodiscard]] std::span<const ShippedFile> shipped_mechanisms();

/// Finds "NAME" or "NAME.yaml", in any letter case.
[[nodiscard]] std::optional<ShippedFile> find_shipped(std::span<const ShippedFile> files,
                                                      std::string_view name);

/// For people: the name of each case and mechanism, and what it is.
[[nodiscard]] std::string shipped_catalogue();

/// Writes a case or a mechanism to `path`; or to NAME.yaml, if that is empty or a folder. Returns
/// the file.
std::filesystem::path write_example(std::string_view name, std::filesystem::path path,
                                    bool may_replace);

/// Reads the files, whose relative paths start from `directory`. If there is no such mechanism
/// file, "NAME", "NAME.yaml" and "mechanisms/NAME.yaml" stand for a shipped mechanism.
[[nodiscard]] LoadedMechanism find_mechanism(const MechanismFiles& files,
                                             const std::filesystem::path& directory = {});

}  // namespace eddyline::io
