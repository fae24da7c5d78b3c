#pragma once

#include "eddyline/odt/setup.hpp"
#include "odt/counterflow/closure.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// A laminar mixing layer in the closure's flow. Where the streams can burn, the layer is at
/// chemical equilibrium, which lights the flame.
[[nodiscard]] Line initial_line(const Setup& setup, const Closure& closure, double max_cell);

}  // namespace eddyline::odt
