#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "eddyline/io/mechanism_file.hpp"

namespace eddyline::io::mechanism {

/// Decoded text, with its name for messages.
struct Source {
  std::string_view text;
  std::string origin;
};

/// Takes the first phase if `phase` is empty. Other files that the phase refers to are sought in
/// `directory`, and refused if there is none.
[[nodiscard]] LoadedMechanism read_yaml(const Source& source, const std::string& phase,
                                        const std::optional<std::filesystem::path>& directory);

[[nodiscard]] bool is_chemkin(const Source& source);

/// `thermo` and `transport` may be null.
[[nodiscard]] LoadedMechanism read_chemkin(const Source& source, const Source* thermo,
                                           const Source* transport);

}  // namespace eddyline::io::mechanism
