#pragma once

#include <span>
#include <vector>

/// The loops of remeshing over the faces of the line, in SIMD lanes.
namespace eddyline::odt {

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
