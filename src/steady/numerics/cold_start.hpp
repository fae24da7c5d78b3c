#pragma once

#include <optional>

#include "eddyline/steady/options.hpp"
#include "steady/numerics/flame_equations.hpp"

/// From a rough guess to a steady flame: pseudo-time steps, Newton's method and finer grids.
namespace eddyline::steady {

/// Throws InputError for options out of range, or too large for a gas of this many species.
void validate(const SolverOptions& options, std::size_t species);

struct FlameScales {
  double flow_time = 1.0;         ///< the inverse strain rate of the model's flow [s]
  double temperature_rise = 0.0;  ///< the most that a mixture of the streams gains by burning [K]
};

/// Whether the chemistry, somewhere, heats the gas by a fair part of `temperature_rise` in one flow
/// time. Burning flames exceed the threshold, and extinguished ones miss it, by about ten times.
[[nodiscard]] bool is_burning(FlameEquations& equations, const Flame& flame,
                              const FlameScales& scales);

/// The steady flame to which the guess relaxes, burning or not; nothing if none is found.
[[nodiscard]] std::optional<Flame> settle(FlameEquations& equations, Flame guess,
                                          const FlameScales& scales, const SolverOptions& options);

/// A steady flame solved again, to gauge its grid error; nothing if that fails.
[[nodiscard]] std::optional<Flame> on_half_the_points(FlameEquations& equations, Flame flame,
                                                      const FlameScales& scales);

/// A stable burning flame at the strain rate of this hot guess or, if it goes out there, at
/// another, from twenty times that rate down to a millionth of it. Nothing if it goes out wherever
/// it settles. Throws ComputationError if it hardly ever does.
[[nodiscard]] std::optional<Flame> light(FlameEquations& equations, const Flame& guess,
                                         const FlameScales& scales, const SolverOptions& options);

}  // namespace eddyline::steady
