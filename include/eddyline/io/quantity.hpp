#pragma once

#include <array>
#include <string_view>

/// Numbers with units. Each fault is an InputError, to which the caller adds the file and the key.
namespace eddyline::io {

struct Unit {
  double factor = 1.0;             ///< its size in SI units, with kmol
  std::array<double, 5> powers{};  ///< of kg, m, s, K and kmol

  [[nodiscard]] bool measures_same_as(const Unit& other) const;
};

/// A product of units with prefixes and powers: "mm", "1/s", "m2/s3", "cm^3/mol/s", "kg/(m2 s)".
[[nodiscard]] Unit parse_unit(std::string_view text);

/// The value in `unit` of a text such as "12 mm", "1atm", "20 degC" or "35 %". A bare number is in
/// `unit` already. `unit` is empty for a pure number.
[[nodiscard]] double parse_quantity(std::string_view text, std::string_view unit);

}  // namespace eddyline::io
