#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>

namespace eddyline::steady {

[[nodiscard]] inline bool is_table_axis(std::span<const double> axis) {
  return axis.size() >= 2 && std::ranges::all_of(axis, [](double x) { return std::isfinite(x); }) &&
         std::ranges::adjacent_find(axis, std::greater_equal{}) == axis.end();
}

/// The interval of the axis that holds x, or is nearest to it, and how far along it x lies.
[[nodiscard]] inline std::pair<std::size_t, double> table_interval(std::span<const double> axis,
                                                                   double x) {
  const std::size_t i = std::upper_bound(axis.begin() + 1, axis.end() - 1, x) - axis.begin() - 1;
  return {i, std::clamp((x - axis[i]) / (axis[i + 1] - axis[i]), 0.0, 1.0)};
}

}  // namespace eddyline::steady
