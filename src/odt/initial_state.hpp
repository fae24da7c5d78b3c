#pragma once

#include "eddyline/odt/setup.hpp"
#include "odt/line.hpp"

namespace eddyline::odt {

/// A laminar mixing layer around `stagnation_point`, in a linear counterflow. Where the streams can
/// burn, the layer is at chemical equilibrium, which lights the flame.
[[nodiscard]] Line initial_line(const Setup& setup, double stagnation_point, double max_cell);

}  // namespace eddyline::odt
