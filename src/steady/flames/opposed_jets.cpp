// The flame between two nozzles, at their own velocities.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "steady/flames/jet_guess.hpp"
#include "steady/flames/problems.hpp"
#include "steady/numerics/adjoint.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

/// Follows a flame that was lit at another strain rate to the jets' own, unless it ends first.
std::optional<Flame> at_own_strain(JetEquations& equations, std::optional<Flame> lit,
                                   const SolverOptions& options) {
  if (!lit || lit->log_strain == 0.0) return lit;
  const bool rising = lit->log_strain < 0.0;
  Continuation branch(equations, std::move(*lit), rising, long_step, options.tolerance);
  const Continuation::Event event = branch.run_to(0.0);
  if (event == Continuation::Event::stalled) {
    throw ComputationError(
        fmt::format("the burning flame was lost at {:.3g} of the strain rate; try more grid points",
                    std::exp(branch.flame().log_strain)));
  }
  return event == Continuation::Event::arrived ? std::optional(branch.flame()) : std::nullopt;
}

Flame cool_flame(JetEquations& equations, const OpposedJets& jets, const FlameScales& scales,
                 const SolverOptions& options) {
  const Flame guess = guess_jets(
      jets, warm_layer(*jets.gas, jets.left.state, jets.right.state, cool_flame_temperature));
  const std::optional<Flame> lit = light_cool(equations, guess, scales, options);
  std::optional<Flame> flame = at_own_strain(equations, lit, options);
  if (flame && is_burning(equations, *flame, scales)) return std::move(*flame);
  throw ComputationError(
      lit ? fmt::format("these streams hold a cool flame at {:.2g} times the strain rate, but its "
                        "branch ends before it reaches theirs",
                        std::exp(lit->log_strain))
          : "no cool flame was found from a twentieth to four times this strain rate. It needs a "
            "mechanism with low-temperature chemistry, and mostly streams above 450 K");
}

}  // namespace

JetSolution solve_jets(const OpposedJets& jets, const LaminarTask& task,
                       const SolverOptions& options) {
  JetEquations equations(jets, options);
  const PossibleFlames possible = possible_flames(jets);
  const bool can_burn = possible.temperature_rise > 0.0;
  JetSolution solution{.scales = {flow_time(jets), possible.temperature_rise}};
  const FlameScales& scales = solution.scales;
  const auto with_chemistry = [&](Flame guess) {
    if (!jets.reacting) guess.log_strain = infinite_strain;
    return guess;
  };

  std::optional<Flame> flame;
  Branch branch = Branch::hot;
  if (const auto* earlier = std::get_if<OpposedJetFlame>(&task.guess)) {
    flame = adopt(equations, with_chemistry(guess_jets(jets, *earlier)), scales, options);
    // A flame can go out on its way from a guess that is far off, where it could have burnt.
    if (flame && can_burn && earlier->state == FlameState::burning &&
        !is_burning(equations, *flame, scales)) {
      flame.reset();
    }
    if (!flame)
      solution.warnings.emplace_back(
          "the guess led to no flame like itself, so the solver started afresh");
  } else {
    branch = std::get<Branch>(task.guess);
  }
  if (!flame && branch == Branch::cool) flame = cool_flame(equations, jets, scales, options);
  if (!flame && branch == Branch::hot && can_burn) {
    flame = at_own_strain(
        equations, light(equations, guess_jets(jets, possible.layer), scales, options), options);
  }
  if (!flame) {
    const MixingLayer unburnt{jets.left.state, jets.right.state};
    flame = settle(equations, with_chemistry(guess_jets(jets, unburnt)), scales, options);
  }
  if (!flame) throw no_convergence(equations, "the steady flow between the nozzles");

  if (can_burn) {
    solution.state =
        is_burning(equations, *flame, scales) ? FlameState::burning : FlameState::extinguished;
  }
  if (branch == Branch::cold && solution.state == FlameState::burning) {
    solution.warnings.emplace_back(
        "these streams ignite by themselves, so they have no cold solution");
  }
  solution.flame = std::move(*flame);
  return solution;
}

LaminarResults opposed_jets(const OpposedJets& jets, const LaminarTask& task,
                            const SolverOptions& options) {
  auto [flame, state, scales, warnings] = solve_jets(jets, task, options);
  JetEquations equations(jets, options);
  LaminarResults results{.flame = describe_jets(equations, flame, state),
                         .warnings = std::move(warnings)};
  if (state != FlameState::burning) {
    if (task.sensitivity)
      results.warnings.emplace_back("nothing burns, so there are no sensitivities");
    return results;
  }

  results.flame.grid_error = 1.0;
  const std::optional<Flame> half = on_half_the_points(equations, flame, scales);
  if (half && is_burning(equations, *half, scales)) {
    const OpposedJetFlame &fine = results.flame, coarse = describe_gas(equations, *half, state);
    results.flame.grid_error =
        std::max(grid_error(fine.peak_heat_release, coarse.peak_heat_release),
                 grid_error(fine.heat_release_integral, coarse.heat_release_integral));
  }
  if (task.sensitivity) {
    Adjoint adjoint(equations, flame);
    results.sensitivities = {{"T_max", adjoint.peak_temperature().by_reaction},
                             {"heat_release_integral", adjoint.heat_release().by_reaction}};
  }
  return results;
}

}  // namespace eddyline::steady
