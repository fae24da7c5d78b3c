#pragma once

#include <span>
#include <vector>

#include "odt/line/line.hpp"

/// The loops of advection and remeshing over the faces of the line, in SIMD lanes.
namespace eddyline::odt {

struct Straining {
  double quickest = 0.0;  ///< the largest |∂u1/∂x| or 2|V| [1/s]
  double in_flame = 0.0;  ///< the mean of 2|V|, weighted by the heat release [1/s]
};
[[nodiscard]] Straining measure_straining(const Line& line);

/// Moves the faces, and sets the advecting velocity. A cell keeps the heat that it released in the
/// step, whatever its width becomes. Returns whether any faces have crossed.
[[nodiscard]] bool advect_faces(Line& line, std::span<const double> velocity, double dt);

/// What a cell may measure against its target size.
struct SizeLimits {
  double smallest = 0.0, largest = 0.0;  ///< [m]
  double merge_below = 0.0;              ///< for a pair, in targets
  double split_above = 0.0;              ///< in targets
  double least_split = 0.0;              ///< [m]
};

/// The cells that are too small, too large, or small enough to merge with the next.
void find_misfits(std::span<const double> faces, std::span<const double> target,
                  const SizeLimits& limits, std::vector<std::size_t>& cells);

/// At each inner face, the size that takes this many cells to cross a range, within the limits.
void size_by_steepness(std::span<const double> faces, std::span<const double> steepness,
                       double cells_per_range, double smallest, double largest,
                       std::span<double> target);

}  // namespace eddyline::odt
