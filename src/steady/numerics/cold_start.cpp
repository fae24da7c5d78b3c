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

/// Backward Euler steps that lengthen while they converge easily, on a grid that follows the flame.
class March {
 public:
  March(Newton& newton, double flow_time)
      : newton_(newton), flow_time_(flow_time), dt_(1e-3 * flow_time) {}

  /// A few steps on one grid. Returns false once the march has stalled, or has cost too much.
  bool round(Flame& flame) {
    constexpr int steps = 8, most_jacobians = 1200;
    if (rounds_++ > 0) newton_.equations().regrid(flame, flame.x.size());
    for (int step = 0; step < steps;) {
      Flame next = flame;
      const bool converged = newton_.step_in_time(next, dt_, step > 0);
      jacobians_ += newton_.jacobians();
      if (converged) {
        flame = std::move(next);
        elapsed_ += dt_;
        ++step;
        if (newton_.jacobians() <= 1) dt_ = std::min(2.0 * dt_, 100.0 * flow_time_);
      } else {
        dt_ /= 4.0;
      }
      if (dt_ < 1e-13 * flow_time_ || jacobians_ > most_jacobians) return false;
    }
    return true;
  }

  /// Earlier than this, Newton's method would leap to whichever root is nearest.
  [[nodiscard]] bool may_be_steady() const { return dt_ > 0.03 * flow_time_ || rounds_ % 4 == 0; }
  [[nodiscard]] double flow_times() const { return elapsed_ / flow_time_; }

 private:
  Newton& newton_;
  double flow_time_, dt_, elapsed_ = 0.0;
  int rounds_ = 0, jacobians_ = 0;
};

bool march_to_steady(Newton& newton, Flame& flame, double flow_time, double tolerance) {
  for (March march(newton, flow_time); march.round(flame);) {
    if (march.may_be_steady() && try_steady(newton, flame, tolerance)) return true;
  }
  return false;
}

bool solve_on_new_grid(Newton& newton, Flame& flame, std::size_t points, double flow_time,
                       double tolerance) {
  newton.equations().regrid(flame, points);
  return try_steady(newton, flame, tolerance) ||
         march_to_steady(newton, flame, flow_time, tolerance);
}

bool settle_coarsely(Newton& newton, Flame& flame, double flow_time, const SolverOptions& options) {
  const std::size_t points = std::min(coarse_points, options.points);
  newton.equations().regrid(flame, points);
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

/// A free premixed flame moves with each new grid, so the grid is adapted again and again, until it
/// suits the flame that it gives.
bool solve_until_the_grid_suits(Newton& newton, Flame& flame, double flow_time,
                                const SolverOptions& options, int most_passes) {
  const std::size_t points = options.points;
  for (int pass = 0; pass < most_passes; ++pass) {
    if (!solve_on_new_grid(newton, flame, points, flow_time, options.tolerance)) return false;
    if (grid_shift(flame.x, newton.equations().grid_for(flame, points)) < 0.005 * points) break;
  }
  return true;
}

/// Doubles the points up to the full number.
bool refine(Newton& newton, Flame& flame, double flow_time, const SolverOptions& options) {
  newton.equations().stage = "refining the grid";
  while (2 * flame.x.size() < options.points) {
    if (!solve_on_new_grid(newton, flame, 2 * flame.x.size(), flow_time, coarse_tolerance))
      return false;
  }
  return solve_until_the_grid_suits(newton, flame, flow_time, options, 7);
}

std::string lighting(double slowdown) {
  if (slowdown == 1.0) return "lighting the flame";
  return fmt::format("lighting the flame at {:g} times the strain rate", 1.0 / slowdown);
}

constexpr double max_gigabytes = 8.0;

/// One full block at each point, and about as much again for the rest.
double gigabytes(std::size_t points, std::size_t species) {
  return 2e-9 * sizeof(double) * points * std::pow(species + 16.0, 2);
}

/// The mass fraction of the species that hold both carbon and hydrogen.
double organic_share(const gas::Mechanism& mechanism, const Flame& flame, std::size_t point) {
  const auto C = mechanism.find_element("C"), H = mechanism.find_element("H");
  double share = 0.0;
  for (std::size_t k = 0; C && H && k < mechanism.species.size(); ++k) {
    const std::vector<double>& atoms = mechanism.species[k].atoms;
    if (atoms[*C] > 0.0 && atoms[*H] > 0.0) share += flame.state[k][point];
  }
  return share;
}

}  // namespace

bool fits_in_memory(std::size_t points, std::size_t species) {
  return gigabytes(points, species) <= max_gigabytes;
}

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
  if (!fits_in_memory(options.points, species)) {
    throw InputError(fmt::format(
        "a steady flame of {} species on {} points needs {:.0f} GB, and the limit is {} GB: use "
        "fewer points or a smaller mechanism",
        species, options.points, gigabytes(options.points, species), max_gigabytes));
  }
}

double vigour(FlameEquations& equations, const Flame& flame, const FlameScales& scales) {
  const gas::ThermoFields& thermo = equations.gas_fields(flame.state).thermo;
  const std::vector<double> heat_release = equations.heat_release(flame);
  double heating_rate = 0.0;
  for (std::size_t i = 0; i < flame.x.size(); ++i) {
    heating_rate = std::max(heating_rate, heat_release[i] / (thermo.density[i] * thermo.cp[i]));
  }
  const double flow_time = scales.flow_time * std::exp(-flame.log_strain);
  return heating_rate * flow_time / (0.03 * scales.temperature_rise);
}

bool is_cool(FlameEquations& equations, const Flame& flame) {
  constexpr double hottest = 1100.0, above_a_stream = 50.0;  // K
  const Values T = flame.state[equations.species_count()];
  const std::vector<double> heat_release = equations.heat_release(flame);
  const std::size_t zone = std::ranges::max_element(heat_release) - heat_release.begin();
  return T[zone] < hottest &&
         std::ranges::max(T) < std::max(hottest, std::max(T.front(), T.back()) + above_a_stream) &&
         organic_share(equations.evaluator().gas().mechanism(), flame, zone) > 1e-4;
}

std::optional<Flame> settle(FlameEquations& equations, Flame guess, const FlameScales& scales,
                            const SolverOptions& options) {
  Newton newton(equations);
  equations.stage = "settling from the guess";
  if (settle_coarsely(newton, guess, scales.flow_time, options) &&
      refine(newton, guess, scales.flow_time, options)) {
    return guess;
  }
  return std::nullopt;
}

Unlit settle_unlit(FlameEquations& equations, Flame guess, const FlameScales& scales,
                   const SolverOptions& options) {
  Newton newton(equations);
  equations.stage = "settling from the guess";
  const auto seeded = [&] {
    return !is_burning(equations, guess, scales) && newton.seed_if_explosive(guess);
  };
  for (const bool explodes : {false, true}) {
    if (!settle_coarsely(newton, guess, scales.flow_time, options)) return {{}, explodes};
    if (seeded()) continue;
    if (!refine(newton, guess, scales.flow_time, options)) return {{}, explodes};
    if (!seeded()) return {std::move(guess), explodes};
  }
  return {{}, true};
}

std::optional<Flame> adopt(FlameEquations& equations, const Flame& guess, const FlameScales& scales,
                           const SolverOptions& options) {
  {
    Newton newton(equations);
    Flame flame = guess;
    equations.stage = "converging from the guess";
    equations.regrid(flame, options.points);
    if (try_steady(newton, flame, coarse_tolerance) && !newton.is_saddle(flame, scales.flow_time) &&
        refine(newton, flame, scales.flow_time, options)) {
      return flame;
    }
  }
  return settle(equations, guess, scales, options);
}

std::optional<Flame> refined(FlameEquations& equations, Flame flame, const FlameScales& scales,
                             const SolverOptions& options) {
  Newton newton(equations);
  if (!refine(newton, flame, scales.flow_time, options)) return std::nullopt;
  return flame;
}

std::optional<Flame> on_half_the_points(FlameEquations& equations, Flame flame,
                                        const FlameScales& scales) {
  Newton newton(equations);
  equations.stage = "gauging the error of the grid";
  const SolverOptions half{.points = flame.x.size() / 2, .tolerance = coarse_tolerance};
  if (!solve_until_the_grid_suits(newton, flame, scales.flow_time, half, 2)) return std::nullopt;
  return flame;
}

std::optional<Flame> light(FlameEquations& equations, const Flame& guess, const FlameScales& scales,
                           const SolverOptions& options) {
  Newton newton(equations);
  int times_out = 0, failures = 0;
  std::optional<Flame> cool;
  // A weak flame can also be quenched by a nozzle, and then needs a higher strain rate to burn.
  for (const double slowdown : {1.0, 4.0, 20.0, 0.25, 100.0, 0.05, 1e3, 1e4, 1e6}) {
    Flame flame = guess;
    flame.log_strain -= std::log(slowdown);
    equations.stage = lighting(slowdown);
    const bool settled =
        settle_coarsely(newton, flame, scales.flow_time, options) &&
        (!is_burning(equations, flame, scales) || refine(newton, flame, scales.flow_time, options));
    if (settled && !is_burning(equations, flame, scales)) {
      ++times_out;
    } else if (settled && !newton.is_saddle(flame, scales.flow_time)) {
      if (!is_cool(equations, flame)) return flame;
      if (!cool) cool = std::move(flame);
    } else if (++failures == 3) {
      break;
    }
  }
  if (cool || times_out >= 3) return cool;
  throw no_convergence(equations, "a steady flame, at this strain rate or at others,");
}

std::optional<Flame> light_cool(FlameEquations& equations, const Flame& guess,
                                const FlameScales& scales, const SolverOptions& options) {
  constexpr double stride = 4.0, farthest = 1100.0, narrowest = 1.05;
  Newton newton(equations);
  const auto burns_cool = [&](const Flame& flame) {
    return is_burning(equations, flame, scales) && is_cool(equations, flame);
  };
  std::optional<double> too_quick, too_slow;  // the slowdowns between which a cool flame must lie
  for (double slowdown = 1.0; slowdown < farthest && slowdown > 1.0 / farthest;) {
    Flame flame = guess;
    flame.log_strain -= std::log(slowdown);
    equations.stage = lighting(slowdown) + ", as a cool one";
    equations.regrid(flame, std::min(coarse_points, options.points));
    newton.holds_temperature = true;
    for (March march(newton, scales.flow_time); march.round(flame) && march.flow_times() < 10.0;) {
    }
    newton.holds_temperature = false;
    const bool settled = settle_coarsely(newton, flame, scales.flow_time, options) &&
                         (!burns_cool(flame) || refine(newton, flame, scales.flow_time, options));
    if (settled && burns_cool(flame) && !newton.is_saddle(flame, scales.flow_time)) return flame;

    const bool is_hot = is_burning(equations, flame, scales) && !is_cool(equations, flame);
    (is_hot ? too_slow : too_quick) = slowdown;
    if (too_quick && too_slow) {
      if (*too_slow < narrowest * *too_quick) break;
      slowdown = std::sqrt(*too_quick * *too_slow);
    } else {
      slowdown *= is_hot ? 1.0 / stride : stride;
    }
  }
  return std::nullopt;
}

ComputationError no_convergence(const FlameEquations& equations, const std::string& what) {
  return ComputationError{fmt::format(
      "{} was not found: neither Newton's method nor steps in time converged. The solver stopped "
      "while {}. Try another number of grid points, or solve a milder case and give its result to "
      "--guess",
      what, equations.last_report())};
}

}  // namespace eddyline::steady
