#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace eddyline::steady {

/// Is told, many times a second, what a solver is doing.
using ProgressListener = std::function<void(const std::string&)>;

/// The accuracy of a steady flame.
struct SolverOptions {
  /// Grid points, which the solver gathers where the profiles bend. The error goes as 1/points².
  std::size_t points = 200;
  /// Newton's method stops at a correction this small, relative to each variable's largest value.
  double tolerance = 1e-6;
  /// Optional. It must outlive the solve.
  const ProgressListener* progress = nullptr;
  /// Whether the points of a flame of laminar.hpp are doubled until its `grid_error` is below
  /// `small_grid_error`. Flamelets keep theirs.
  bool automatic_points = false;
  /// Of a free flame: from the inlet to the steepest temperature [m]. Zero is 100 α/S_L.
  double inlet_distance = 0.0;

  static constexpr std::size_t min_points = 32, max_points = 20000;
  static constexpr double small_grid_error = 0.005;
};

}  // namespace eddyline::steady
