// The speed of a free flame, and whether it is the mixture's own.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "steady/flames/free_equations.hpp"
#include "steady/flames/problems.hpp"
#include "steady/numerics/adjoint.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

/// How long the stream takes to warm by 5 K on its own [s]; zero if that is well over `longest`.
double induction_time(const OpposedJets& stream, double longest) {
  const auto start = induction(stream.gas, stream.left.state, 5.0, longest);
  return start ? start->time : 0.0;
}

/// From a cold start, with this share of its radiation.
std::optional<Flame> light_free_flame(FreeEquations& equations, double radiated_share,
                                      const SolverOptions& options) {
  for (const double factor : {1.0, 0.1, 5.0}) {
    Flame guess = equations.guess(factor);
    guess.log_strain = std::log(radiated_share);
    if (auto flame = settle(equations, guess, equations.scales(guess), options)) return flame;
  }
  return std::nullopt;
}

/// A slower flame radiates for longer, which slows it further, so its branch turns back at a
/// certain loss. The radiation is raised from almost none, to see which comes first.
std::optional<Flame> light_radiating_flame(FreeEquations& equations, const SolverOptions& options) {
  for (const double share : {1e-2, 1e-5}) {
    const std::optional<Flame> lit = light_free_flame(equations, share, options);
    if (!lit) continue;
    Continuation branch(equations, *lit, true, long_step, options.tolerance);
    const Continuation::Event event = branch.run_to(0.0);
    if (event == Continuation::Event::turned) {
      throw NoFlame(fmt::format(
          "radiation puts this flame out: the mixture is beyond its flammability limit. The flame "
          "bears at most {:.3g} % of the loss, which slows it from {:.3g} to {:.3g} m/s. "
          "'radiation: none' gives the adiabatic flame",
          100.0 * equations.radiation_factor(branch.flame()), equations.speed(*lit),
          equations.speed(branch.flame())));
    }
    if (event == Continuation::Event::arrived) return branch.flame();
    break;
  }
  return light_free_flame(equations, 1.0, options);
}

/// An inlet that keeps 100 α/S from a front of autoignition never comes to rest, since S is that
/// distance over the induction time τ. So it is fixed where both hold, at √(100 α τ).
std::optional<Flame> light_igniting_flame(FreeEquations& equations, const OpposedJets& stream,
                                          const SolverOptions& options) {
  const double tau = equations.induction_time = induction_time(stream, 1.0);
  if (tau == 0.0) return std::nullopt;
  const Flame usual = equations.guess(1.0);
  const double speed = equations.speed(usual), alpha = speed * equations.thickness(usual);
  equations.inlet_distance = std::sqrt(FreeEquations::upstream * alpha * tau);
  const Flame guess = equations.guess(equations.inlet_distance / (tau * speed));
  return settle(equations, guess, equations.scales(guess), options);
}

Flame first_free_flame(FreeEquations& equations, const OpposedJets& stream, const LaminarTask& task,
                       const SolverOptions& options, std::vector<std::string>& warnings) {
  if (const auto* earlier = std::get_if<OpposedJetFlame>(&task.guess)) {
    const Flame guess = equations.guess(*earlier);
    if (auto flame = adopt(equations, guess, equations.scales(guess), options))
      return std::move(*flame);
    warnings.emplace_back("the guess did not converge, so the solver started afresh");
  }
  std::optional<Flame> flame = stream.gas->radiation() ? light_radiating_flame(equations, options)
                                                       : light_free_flame(equations, 1.0, options);
  if (!flame) flame = light_igniting_flame(equations, stream, options);
  if (!flame) throw no_convergence(equations, "the free flame");
  return std::move(*flame);
}

/// The same flame with its inlet at this distance, to which it moves by factors of two at most.
std::optional<Flame> with_inlet_at(FreeEquations& equations, Flame flame, double distance,
                                   const SolverOptions& options) {
  const double start = equations.way_in(flame);
  const int moves = std::max(1, static_cast<int>(std::ceil(std::abs(std::log2(distance / start)))));
  for (int move = 1; move <= moves; ++move) {
    equations.inlet_distance = distance * std::pow(start / distance, 1.0 - 1.0 * move / moves);
    std::optional<Flame> next = adopt(equations, flame, equations.scales(flame), options);
    if (!next) return std::nullopt;
    flame = std::move(*next);
  }
  return flame;
}

/// A warning, if the gas reacts before it reaches the flame, or if a longer way in would change the
/// speed by 1 %.
std::optional<std::string> autoignition_warning(FreeEquations& equations, const Flame& flame,
                                                const SolverOptions& options) {
  if (equations.induction_time == 0.0) return std::nullopt;
  const double distance = equations.inlet_distance, speed = equations.speed(flame);
  const std::optional<Flame> farther = with_inlet_at(equations, flame, 2.0 * distance, options);
  equations.inlet_distance = distance;
  if (farther && std::abs(farther->mass_flux / flame.mass_flux - 1.0) < 0.01 &&
      distance / speed < equations.induction_time) {
    return std::nullopt;
  }
  return fmt::format(
      "the mixture reacts by itself ahead of the flame, so autoignition sets this speed, and it "
      "depends on laminar.inlet_distance. The gas starts to ignite in {:.2g} s, and takes {:.2g} s "
      "over the {:.3g} mm from the inlet{}",
      equations.induction_time, distance / speed, 1e3 * distance,
      farther ? fmt::format("; twice that distance gives {:.3g} m/s", equations.speed(*farther))
              : "");
}

OpposedJetFlame describe_free_flame(FreeEquations& equations, const Flame& flame) {
  OpposedJetFlame out = describe_gas(equations, flame, FlameState::burning);
  for (const double density : out.density) out.u.push_back(flame.mass_flux / density);
  out.heat_release_integral = equations.total_heat_release(flame);
  out.V.assign(out.x.size(), 0.0);
  const double way =
      equations.inlet_distance > 0.0 ? equations.inlet_distance : equations.way_in(flame);
  for (double& x : out.x) x = (x - flame.x.front()) - way;
  return out;
}

}  // namespace

LaminarResults free_flame(const OpposedJets& jets, const LaminarTask& task,
                          const SolverOptions& options) {
  constexpr double least_rise = 200.0;     // K
  constexpr double harmless_delay = 30.0;  // times the way in: such a gas arrives unchanged
  if (branch_of(task) != Branch::hot) {
    throw InputError("a free flame is hot; give --guess an earlier free flame, or leave it out");
  }
  FreeEquations equations(jets, options);
  if (equations.temperature_rise() < least_rise) {
    throw NoFlame(fmt::format("the mixture does not burn: by itself it would gain only {:.0f} K",
                              std::max(equations.temperature_rise(), 0.0)));
  }
  // A first flame settles where the inlet is, so that a finer grid solves the same problem.
  LaminarResults results;
  const SolverOptions rough = with_usual_points_at_most(options);
  std::optional<Flame> flame = first_free_flame(equations, jets, task, rough, results.warnings);
  const double distance =
      options.inlet_distance > 0.0 ? options.inlet_distance : equations.way_in(*flame);
  equations.induction_time =
      induction_time(jets, harmless_delay * distance / equations.speed(*flame));
  if (options.inlet_distance > 0.0 || equations.induction_time > 0.0) {
    flame = with_inlet_at(equations, std::move(*flame), distance, rough);
    if (!flame) {
      throw no_convergence(equations,
                           fmt::format("a free flame with laminar.inlet_distance at {:.3g} mm",
                                       1e3 * equations.inlet_distance));
    }
  }
  const std::optional<std::string> autoignition = autoignition_warning(equations, *flame, rough);
  if (options.points > rough.points)
    flame = refined(equations, *flame, equations.scales(*flame), options);
  if (!flame) throw no_convergence(equations, "the free flame");

  results.flame_speed = equations.speed(*flame);
  results.flame = describe_free_flame(equations, *flame);
  if (autoignition) {
    results.warnings.push_back(*autoignition);
  } else if (const double loss = equations.inlet_loss(*flame); loss > 1e-3) {
    results.warnings.push_back(fmt::format(
        "the flame loses {:.2g} % of its heat to the inlet, which changes its speed; raise "
        "laminar.inlet_distance",
        100.0 * loss));
  }
  if (!task.brief) {
    const auto half = on_half_the_points(equations, *flame, equations.scales(*flame));
    // Nothing diffuses across the cells of an induction zone, so there the differences are upwind.
    const int order = autoignition ? 1 : 2;
    results.flame.grid_error = half ? grid_error(flame->mass_flux, half->mass_flux, order) : 1.0;
  }
  if (task.sensitivity) {
    Adjoint adjoint(equations, *flame);
    results.sensitivities = {{"flame_speed", adjoint.first_shift().by_reaction},
                             {"T_max", adjoint.peak_temperature().by_reaction},
                             {"heat_release_integral", adjoint.heat_release().by_reaction}};
  }
  return results;
}

}  // namespace eddyline::steady
