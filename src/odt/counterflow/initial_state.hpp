#pragma once

#include "eddyline/odt/setup.hpp"
#include "odt/counterflow/closure.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// A gas that would warm by less than this on burning holds no flame [K].
inline constexpr double least_flame_rise = 100.0;

/// How much a stream warms if it burns by itself [K].
[[nodiscard]] double own_temperature_rise(const Setup& setup, const gas::State& stream);

/// A laminar mixing layer in the closure's flow. Where the streams can burn, the layer is at
/// chemical equilibrium, which lights the flame.
[[nodiscard]] Line initial_line(const Setup& setup, const Closure& closure, double max_cell);

}  // namespace eddyline::odt
