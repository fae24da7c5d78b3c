// The flame between two nozzles, at their own velocities.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "steady/flames/jet_guess.hpp"
#include "steady/flames/problems.hpp"
#include "steady/numerics/adjoint.hpp"

namespace eddyline::steady {
namespace {

double bulk_strain_rate(const OpposedJets& jets) { return 2.0 * jets.left.velocity / jets.length; }

std::string why_it_is_out(const OpposedJets& jets, const BranchEnd& end,
                          const SolverOptions& options) {
  std::optional<BurningJets> found;
  try {
    found = find_burning_jets(jets, Branch::hot, end, with_usual_points_at_most(options));
  } catch (const ComputationError&) {
    return "these streams have no steady burning solution at this strain rate, and the solver "
           "could not tell whether they have one at another";
  }
  if (!found) return "between these nozzles, these streams hold no hot flame at any velocity";
  const std::string cause =
      found->factor < 1.0 ? "too quick for it"
                          : fmt::format("too slow for it, so it loses its heat to the nozzles{}",
                                        jets.gas->radiation() ? " or by radiation" : "");
  return fmt::format(
      "the jets are {}. It burns at a bulk strain rate of {:.4g} 1/s, and --extinction finds the "
      "highest at which it does",
      cause, found->factor * bulk_strain_rate(jets));
}

}  // namespace

NoFlame no_cool_flame(const OpposedJets& jets, const BranchEnd& end) {
  if (!end.log_strain) {
    return NoFlame{
        "no cool flame was found from a thousandth to a thousand times this strain rate. It needs "
        "a mechanism with low-temperature chemistry, and mostly streams above 450 K"};
  }
  const bool too_quick = *end.log_strain < 0.0;
  return NoFlame{fmt::format(
      "the jets are too {} for a cool flame: these streams hold one, but it {} a bulk strain rate "
      "of about {:.3g} 1/s",
      too_quick ? "quick" : "slow", too_quick ? "dies away above" : "turns hot below",
      std::exp(*end.log_strain) * bulk_strain_rate(jets))};
}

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
  const Branch branch = branch_of(task);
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
  }
  const MixingLayer unburnt{jets.left.state, jets.right.state};
  if (!flame && branch == Branch::cold && can_burn) {
    Unlit cold = settle_unlit(equations, guess_jets(jets, unburnt), scales, options);
    flame = std::move(cold.flame);
    if (!flame && cold.explodes) flame = follow_branch(jets, Branch::hot, options).flame;
    if (!flame) throw no_convergence(equations, "the steady flow between the nozzles");
  }
  if (!flame && branch != Branch::cold) {
    solution.sought = can_burn ? follow_branch(jets, branch, options) : BranchEnd{};
    flame = solution.sought->flame;
  }
  if (!flame) flame = settle(equations, with_chemistry(guess_jets(jets, unburnt)), scales, options);
  if (!flame) throw no_convergence(equations, "the steady flow between the nozzles");

  if (can_burn) {
    solution.state =
        is_burning(equations, *flame, scales) ? FlameState::burning : FlameState::extinguished;
  }
  if (branch == Branch::cold && solution.state == FlameState::burning) {
    solution.warnings.push_back(
        fmt::format("these streams ignite by themselves, so they have no cold solution{}",
                    is_cool(equations, *flame) ? "; this is their cool flame" : ""));
  }
  solution.flame = std::move(*flame);
  return solution;
}

LaminarResults opposed_jets(const OpposedJets& jets, const LaminarTask& task,
                            const SolverOptions& options) {
  auto [flame, state, scales, warnings, sought] = solve_jets(jets, task, options);
  const bool is_missed = sought && !sought->flame;
  if (is_missed && branch_of(task) == Branch::cool) throw no_cool_flame(jets, *sought);
  JetEquations equations(jets, options);
  LaminarResults results{.flame = describe_jets(equations, flame, state),
                         .warnings = std::move(warnings)};
  if (is_missed && task.explains_extinction &&
      (state == FlameState::extinguished || results.flame.cool)) {
    results.warnings.push_back(fmt::format("the {}flame is extinguished: {}",
                                           results.flame.cool ? "hot " : "",
                                           why_it_is_out(jets, *sought, options)));
  }
  if (state != FlameState::burning) {
    if (task.sensitivity)
      results.warnings.emplace_back("nothing burns, so there are no sensitivities");
    return results;
  }

  if (!task.brief) results.flame.grid_error = 1.0;
  const auto half = task.brief ? std::nullopt : on_half_the_points(equations, flame, scales);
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
