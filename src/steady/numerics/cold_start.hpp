#pragma once

#include <optional>

#include "eddyline/gas/errors.hpp"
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

/// The most that the chemistry heats the gas in one flow time, over 3 % of `temperature_rise`.
/// Burning flames exceed one, and extinguished ones miss it, by about ten times.
[[nodiscard]] double vigour(FlameEquations& equations, const Flame& flame,
                            const FlameScales& scales);

[[nodiscard]] inline bool is_burning(FlameEquations& equations, const Flame& flame,
                                     const FlameScales& scales) {
  return vigour(equations, flame, scales) > 1.0;
}

/// The steady flame to which the guess relaxes, burning or not; nothing if none is found.
[[nodiscard]] std::optional<Flame> settle(FlameEquations& equations, Flame guess,
                                          const FlameScales& scales, const SolverOptions& options);

/// The same for a guess that may be all but right, which Newton's method then finishes at once.
[[nodiscard]] std::optional<Flame> adopt(FlameEquations& equations, const Flame& guess,
                                         const FlameScales& scales, const SolverOptions& options);

/// A steady flame solved again, to gauge its grid error; nothing if that fails.
[[nodiscard]] std::optional<Flame> on_half_the_points(FlameEquations& equations, Flame flame,
                                                      const FlameScales& scales);

/// A stable burning flame at the strain rate of this hot guess or, if it goes out there, at
/// another, from twenty times that rate down to a millionth of it. Nothing if it goes out wherever
/// it settles. Throws ComputationError if it hardly ever does.
[[nodiscard]] std::optional<Flame> light(FlameEquations& equations, const Flame& guess,
                                         const FlameScales& scales, const SolverOptions& options);

/// Low-temperature chemistry is at its quickest near this [K].
inline constexpr double cool_flame_temperature = 720.0;

/// A stable cool flame near the strain rate of this guess, whose temperature is held until its
/// peroxides have built up. Nothing if it goes out, or turns hot, wherever it is tried.
[[nodiscard]] std::optional<Flame> light_cool(FlameEquations& equations, const Flame& guess,
                                              const FlameScales& scales,
                                              const SolverOptions& options);

/// Says how far the solver got with `what`, and what to try.
[[nodiscard]] ComputationError no_convergence(const FlameEquations& equations,
                                              const std::string& what);

}  // namespace eddyline::steady
