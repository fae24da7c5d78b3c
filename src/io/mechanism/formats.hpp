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

/// Cantera takes no orders on a reversible reaction. So a stored mechanism has them under a key
/// that Cantera ignores, and then two reactions for Cantera alone, which give it the same rates.
inline constexpr std::string_view forward_orders_key = "forward-orders",
                                  for_cantera_key = "for-cantera-alone";

/// Takes the first phase if `phase` is empty. Other files that the phase refers to are sought in
/// `directory`, and refused if there is none.
[[nodiscard]] LoadedMechanism read_yaml(const Source& source, const std::string& phase,
                                        const std::optional<std::filesystem::path>& directory);

[[nodiscard]] bool is_chemkin(const Source& source);

/// `thermo` and `transport` may be null.
[[nodiscard]] LoadedMechanism read_chemkin(const Source& source, const Source* thermo,
                                           const Source* transport);

/// The key under which a skeletal mechanism keeps its gas::Validity, in SI units.
inline constexpr const char* validity_key = "eddyline-validity";

}  // namespace eddyline::io::mechanism
