#include "steady/numerics/cold_start.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "steady/numerics/newton.hpp"

namespace eddyline::steady {
namespace {

constexpr std::size_t coarse_points = 50;
constexpr double coarse_tolerance = 1e-4;

bool try_steady(Newton& newton, Flame& flame, double tolerance) {
  Flame trial = flame;
  if (!newton.solve(trial, tolerance)) return false;
  flame = std::move(trial);
  return true;
}

/// Marches in time, with a grid that follows the flame, until Newton's method can finish.
bool march_to_steady(Newton& newton, Flame& flame, double flow_time, double tolerance) {
  constexpr int max_rounds = 400, steps_per_round = 8;
  double dt = 1e-3 * flow_time;
  for (int round = 0; round < max_rounds; ++round) {
    for (int step = 0; step < steps_per_round;) {
      Flame next = flame;
      if (newton.step_in_time(next, dt, step > 0)) {
        flame = std::move(next);
        ++step;
        if (newton.jacobians() <= 1) dt = std::min(2.0 * dt, 100.0 * flow_time);
      } else if ((dt /= 4.0) < 1e-13 * flow_time) {
        return false;
      }
    }
    // Earlier than this, Newton's method would leap to whichever root is nearest.
    if ((dt > 0.03 * flow_time || round % 4 == 3) && try_steady(newton, flame, tolerance)) {
      return true;
    }
    regrid(flame, flame.x.size());
  }
  return false;
}

bool solve_on_new_grid(Newton& newton, Flame& flame, std::size_t points, double flow_time,
                       double tolerance) {
  regrid(flame, points);
  return try_steady(newton, flame, tolerance) ||
         march_to_steady(newton, flame, flow_time, tolerance);
}

bool settle_coarsely(Newton& newton, Flame& flame, double flow_time, const SolverOptions& options) {
  const std::size_t points = std::min(coarse_points, options.points);
  regrid(flame, points);
  return march_to_steady(newton, flame, flow_time, coarse_tolerance) &&
         solve_on_new_grid(newton, flame, points, flow_time, coarse_tolerance);
}

/// The farthest that any point lies from its place in the other grid, in cells.
double grid_shift(Values from, Values to) {
  double shift = 0.0;
  for (std::size_t i = 1; i + 1 < from.size(); ++i) {
    shift = std::max(shift, 2.0 * std::abs(to[i] - from[i]) / (from[i + 1] - from[i - 1]));
  }
  return shift;
}

/// Doubles the points up to the full number. A free premixed flame moves with each new grid, so the
/// last one is adapted again and again, until it suits the flame that it gives.
bool refine(Newton& newton, Flame& flame, double flow_time, const SolverOptions& options) {
  while (flame.x.size() != options.points) {
    const std::size_t points = std::min(2 * flame.x.size(), options.points);
    if (!solve_on_new_grid(newton, flame, points, flow_time, coarse_tolerance)) return false;
  }
  for (int pass = 0; pass < 6; ++pass) {
    if (!solve_on_new_grid(newton, flame, options.points, flow_time, options.tolerance)) {
      return false;
    }
    const double shift = grid_shift(flame.x, adapted_grid(flame.x, flame.state, options.points));
    if (shift < 0.005 * options.points) break;
  }
  return true;
}

}  // namespace

void validate(const SolverOptions& options, std::size_t species) {
  if (options.points < SolverOptions::min_points || options.points > SolverOptions::max_points) {
    throw InputError(fmt::format("a steady flame needs from {} to {} grid points, not {}",
                                 SolverOptions::min_points, SolverOptions::max_points,
                                 options.points));
  }
  if (!(options.tolerance >= 1e-10 && options.tolerance <= 1e-3)) {
    throw InputError(fmt::format(
        "the tolerance of a steady flame must be from 1e-10 to 1e-3, not {}", options.tolerance));
  }
  // Three blocks of the Jacobian, two of its factors and one of the kinetics at each point.
  constexpr double max_gigabytes = 8.0;
  const double gigabytes = 6e-9 * sizeof(double) * options.points * std::pow(species + 4.0, 2);
  if (gigabytes > max_gigabytes) {
    throw InputError(fmt::format(
        "a steady flame of {} species on {} points needs {:.0f} GB, and the limit is {} GB: use "
        "fewer points or a smaller mechanism",
        species, options.points, gigabytes, max_gigabytes));
  }
}

bool is_burning(FlameEquations& equations, const Flame& flame, const FlameScales& scales) {
  const gas::ThermoFields& thermo = equations.gas_fields(flame.state).thermo;
  const std::vector<double> heat_release = equations.heat_release(flame);
  double heating_rate = 0.0;
  for (std::size_t i = 0; i < flame.x.size(); ++i) {
    heating_rate = std::max(heating_rate, heat_release[i] / (thermo.density[i] * thermo.cp[i]));
  }
  const double flow_time = scales.flow_time * std::exp(-flame.log_strain);
  return heating_rate * flow_time > 0.03 * scales.temperature_rise;
}

std::optional<Flame> settle(FlameEquations& equations, Flame guess, const FlameScales& scales,
                            const SolverOptions& options) {
  Newton newton(equations);
  if (settle_coarsely(newton, guess, scales.flow_time, options) &&
      refine(newton, guess, scales.flow_time, options)) {
    return guess;
  }
  return std::nullopt;
}

std::optional<Flame> on_half_the_points(FlameEquations& equations, Flame flame,
                                        const FlameScales& scales) {
  Newton newton(equations);
  const std::size_t points = flame.x.size() / 2;
  for (int pass = 0; pass < 2; ++pass) {
    if (!solve_on_new_grid(newton, flame, points, scales.flow_time, coarse_tolerance))
      return std::nullopt;
  }
  return flame;
}

std::optional<Flame> light(FlameEquations& equations, const Flame& guess, const FlameScales& scales,
                           const SolverOptions& options) {
  Newton newton(equations);
  int times_out = 0, failures = 0;
  // A weak flame can also be quenched by a nozzle, and then needs a higher strain rate to burn.
  for (const double slowdown : {1.0, 4.0, 20.0, 0.25, 100.0, 0.05, 1e3, 1e4, 1e6}) {
    Flame flame = guess;
    flame.log_strain -= std::log(slowdown);
    const bool settled =
        settle_coarsely(newton, flame, scales.flow_time, options) &&
        (!is_burning(equations, flame, scales) || refine(newton, flame, scales.flow_time, options));
    if (settled && !is_burning(equations, flame, scales)) {
      ++times_out;
    } else if (settled && !newton.is_saddle(flame, scales.flow_time)) {
      return flame;
    } else if (++failures == 3) {
      break;
    }
  }
  if (times_out >= 3) return std::nullopt;
  throw ComputationError(
      "no steady flame was found: neither Newton's method nor steps in time converged, at this "
      "strain rate or at others");
}

}  // namespace eddyline::steady
