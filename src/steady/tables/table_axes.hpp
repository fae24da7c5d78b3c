#pragma once

#include <span>
#include <vector>

#include "eddyline/steady/s_curve.hpp"

namespace eddyline::steady {

[[nodiscard]] std::span<const Flamelet> stable_flamelets(const SCurve& curve);

/// From 0 to 1 through Z_st, gathered where the flamelets' temperature, density or heat release
/// bend.
[[nodiscard]] std::vector<double> table_mixture_fractions(std::span<const Flamelet> flamelets,
                                                          std::size_t points);

/// Over (Z, C) the most burnt flamelet is a crease, which needs points even where it is straight.
/// So half of them go in even steps of its temperature.
[[nodiscard]] std::vector<double> mixture_fractions_for_C(std::span<const Flamelet> flamelets,
                                                          std::size_t points);

/// The rows of a table in ε that a stable branch fills.
struct TableBranch {
  std::span<const Flamelet> flamelets;
  /// Of each flamelet and of each row: a coordinate in which the flamelets vary smoothly.
  std::vector<double> nodes, rows;
  std::vector<double> strain_rates;  ///< of the rows [1/s]
};

/// In ε, the row after an extinction lies so near it that any code's own linear interpolation sees
/// the jump that it is, and so far that single precision tells the two apart.
inline constexpr double extinction_jump = 1.0 + 1e-5;

/// The hot flames, and then the cool ones if they outlast those. Throws ComputationError if there
/// are too few flamelets.
[[nodiscard]] std::vector<TableBranch> table_branches(const SCurve& curve, std::size_t hot_rows);

}  // namespace eddyline::steady
