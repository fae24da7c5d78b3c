#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eddyline/gas/table.hpp"

/// Calculus on unevenly spaced points, and the choice of those points. x ascends strictly.
namespace eddyline::steady {

using Values = std::span<const double>;

[[nodiscard]] inline std::vector<double> copy_of(Values f) { return {f.begin(), f.end()}; }

[[nodiscard]] std::vector<double> even_grid(double first, double last, std::size_t points);

/// df/dx at each point: of second order inside, and one-sided at the ends.
[[nodiscard]] std::vector<double> derivative(Values x, Values f);

/// ∫ f dx by the trapezoidal rule. Here x may run back and forth.
[[nodiscard]] double integral(Values x, Values f);

/// The largest f, from the parabola through the highest point and its neighbours.
[[nodiscard]] double peak(Values x, Values f);

/// f where g first passes through `level`, by linear interpolation; NaN if it never does.
[[nodiscard]] double at_crossing(Values g, double level, Values f);

/// Each row of f at the points `to`, by cubics that add no new extremum.
[[nodiscard]] gas::Table interpolate(Values x, gas::ConstRows f, Values to);

/// Further points, spread evenly from the left end up to `until`. At a weight of one, they are
/// about as many as all the others.
struct EvenStretch {
  double until = 0.0, weight = 0.0;
};

/// A grid between the same ends that spreads the bends and slopes of the rows of f evenly over its
/// cells. The cell size is a smooth function of x times 1/points, which keeps second order.
[[nodiscard]] std::vector<double> adapted_grid(Values x, gas::ConstRows f, std::size_t points,
                                               EvenStretch stretch = {});

}  // namespace eddyline::steady
