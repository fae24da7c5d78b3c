#pragma once

#include <optional>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/options.hpp"
#include "steady/numerics/flame_equations.hpp"

/// From a rough guess to a steady flame: pseudo-time steps, Newton's method and finer grids.
namespace eddyline::steady {

/// Throws InputError for options out of range, or too large for a gas of this many species.
void validate(const SolverOptions& options, std::size_t species);

/// Whether a flame of this many species and points is within the limit on memory.
[[nodiscard]] bool fits_in_memory(std::size_t points, std::size_t species);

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

/// Whether a burning flame lives on low-temperature chemistry: it releases its heat in a gas that
/// holds an organic fuel, below the temperature at which a hot flame of one can burn. A stream may
/// be hotter than that.
[[nodiscard]] bool is_cool(FlameEquations& equations, const Flame& flame);

/// The steady flame to which the guess relaxes, burning or not; nothing if none is found.
[[nodiscard]] std::optional<Flame> settle(FlameEquations& equations, Flame guess,
                                          const FlameScales& scales, const SolverOptions& options);

/// What unburnt gas relaxes to, if its radicals are free to grow from the least trace.
struct Unlit {
  std::optional<Flame> flame;
  bool explodes = false;  ///< they do; there is no flame if the solver could not follow them
};
[[nodiscard]] Unlit settle_unlit(FlameEquations& equations, Flame guess, const FlameScales& scales,
                                 const SolverOptions& options);

/// The same as settle() for a guess that may be all but right, which Newton's method then finishes
/// at once.
[[nodiscard]] std::optional<Flame> adopt(FlameEquations& equations, const Flame& guess,
                                         const FlameScales& scales, const SolverOptions& options);

/// A steady flame on the points of `options`, which are more than its own; nothing if that fails.
[[nodiscard]] std::optional<Flame> refined(FlameEquations& equations, Flame flame,
                                           const FlameScales& scales, const SolverOptions& options);

/// A steady flame solved again, to gauge its grid error; nothing if that fails.
[[nodiscard]] std::optional<Flame> on_half_the_points(FlameEquations& equations, Flame flame,
                                                      const FlameScales& scales);

/// A stable burning flame at the strain rate of this hot guess or, if it goes out there, at
/// another, from twenty times that rate down to a millionth of it. It is a cool one only if no
/// hot one is found. Nothing if it goes out wherever it settles. Throws ComputationError if it
/// hardly ever does.
[[nodiscard]] std::optional<Flame> light(FlameEquations& equations, const Flame& guess,
                                         const FlameScales& scales, const SolverOptions& options);

/// Low-temperature chemistry is at its quickest near this [K].
inline constexpr double cool_flame_temperature = 720.0;

/// A stable cool flame from this guess, whose temperature is held until its peroxides have built
/// up. The strain rate is lowered if it goes out and raised if it turns hot, up to a thousandfold,
/// and then bisected between the two. Nothing if none of that gives a cool flame.
[[nodiscard]] std::optional<Flame> light_cool(FlameEquations& equations, const Flame& guess,
                                              const FlameScales& scales,
                                              const SolverOptions& options);

/// Says how far the solver got with `what`, and what to try.
[[nodiscard]] ComputationError no_convergence(const FlameEquations& equations,
                                              const std::string& what);

}  // namespace eddyline::steady
