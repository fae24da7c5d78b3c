#pragma once

#include <vector>

#include "odt/line/line.hpp"

/// Strict bounds on the rates of eddies, each for a small part of a line.
///
/// The cells are joined in tiles of 1, 2, 4 and so on. Every eddy has its two ends in exactly one
/// pair of tiles that are a few apart, and each such pair has a bound of its own. With σ² the
/// variance of the velocities in an eddy, weighted as in its kernel integrals, the inequality of
/// Cauchy and Schwarz gives
///
///     1/τ ≤ C (c σ/l) √(1 − 27 Z ν²/(4 κ σ² l²)),   ν = μ̄/ρ̄.
namespace eddyline::odt {

/// The largest over all weights, which they reach when the weight lies at two points.
inline constexpr double c_of_eddy_bound = 0.26, kappa_of_eddy_bound = 2.0 / 3.0;

/// The rows of the tiles of one size. w is ρ times the pace.
namespace tile {
enum : std::size_t {
  // Two tiles join in the lesser of these,
  least_u1,
  least_u2,
  least_u3,
  least_viscosity,
  least_pace,
  left,
  // in the greater of these,
  most_u1,
  most_u2,
  most_u3,
  most_density,
  right,
  // and in the sum of these integrals over r.
  mass,
  flux,
  w_u1,
  w_u2,
  w_u3,
  w_u_squared,
  rows
};
}  // namespace tile

struct EddyBounds {
  /// The pairs whose first tiles follow one another, with their second ones equally far on.
  struct Run {
    std::size_t level = 0, first = 0, apart = 0;
    std::size_t begin = 0, end = 0;  ///< in `strength` and `rate`
    double cumulative_rate = 0.0;    ///< of this run and those before it
  };

  std::vector<PaddedTable> levels;  ///< of tiles of 1, 2, 4 … cells
  std::vector<Run> runs;            ///< but for those in which no eddy can be
  std::vector<double> strength;     ///< of each pair: l times its bound on 1/(Cτũ)
  std::vector<double> rate;         ///< ∬ strength/l³ over both tiles
};

/// For the eddies up to this size that overlap three cells or more.
void find_eddy_bounds(const Line& line, double Z, double largest, EddyBounds& bounds);

}  // namespace eddyline::odt
