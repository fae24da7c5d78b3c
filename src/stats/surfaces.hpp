#pragma once

#include <span>
#include <vector>

/// Where a quantity on the line passes a level. It is linear between the centres of the cells.
namespace eddyline::stats {

/// From left to right [m].
[[nodiscard]] std::vector<double> crossings_of(std::span<const double> faces,
                                               std::span<const double> values, double level);

/// Turns each value into the distance from its cell to the nearest crossing, which is positive
/// where the value is above the level. With no crossing, that distance is `none`.
void to_signed_distances(std::span<const double> faces, std::span<double> values, double level,
                         double none);

}  // namespace eddyline::stats
