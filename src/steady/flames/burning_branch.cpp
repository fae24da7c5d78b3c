#include "steady/flames/burning_branch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "steady/flames/jet_equations.hpp"
#include "steady/flames/jet_guess.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

constexpr double unlit = std::numeric_limits<double>::infinity();

/// ln of the factor by which the pace of the chemistry misses a flame.
double shortfall(const BranchEnd& end) { return std::abs(end.log_strain.value_or(unlit)); }

/// The shortfalls that are known, by ln of the factor on the velocities.
using Shortfalls = std::map<double, double>;

/// Strides outward until the least shortfall has a neighbour on each side, and then closes in on it
/// by golden sections. Nothing once it is clear that the shortfall stays above zero.
std::optional<double> next_log_factor(const Shortfalls& known) {
  constexpr double farthest = 15.0, narrowest = 0.01, golden = 0.382;
  const double stride = std::log(8.0);
  const auto best = std::ranges::min_element(known, {}, &Shortfalls::value_type::second);
  const auto [here, least] = *best;
  if (least == unlit) {
    for (const double strides : {-1.0, 1.0, -2.0, 2.0, 3.0}) {
      if (!known.contains(strides * stride)) return strides * stride;
    }
    return std::nullopt;
  }
  if (std::abs(here) > farthest) return std::nullopt;
  if (best == known.begin()) return here - stride;
  if (std::next(best) == known.end()) return here + stride;

  const auto [slower, of_slower] = *std::prev(best);
  const auto [quicker, of_quicker] = *std::next(best);
  const double below = here - slower, above = quicker - here;
  // A convex curve lies above its chords, where these are extended.
  const double most_gain =
      std::max((of_slower - least) * above / below, (of_quicker - least) * below / above);
  if (most_gain < 0.5 * least || below + above < narrowest) return std::nullopt;
  return below > above ? here - golden * below : here + golden * above;
}

/// At a high pressure a cool flame is warmer, and stands only in a flow that blows out a layer at
/// the usual temperature.
std::optional<Flame> light_cool_jets(JetEquations& equations, const OpposedJets& jets,
                                     const FlameScales& scales, const SolverOptions& options) {
  for (const double T : {cool_flame_temperature, 850.0}) {
    const Flame guess = guess_jets(jets, cool_flame_layer(jets, T));
    if (auto lit = light_cool(equations, guess, scales, options)) return lit;
  }
  return std::nullopt;
}

}  // namespace

BranchEnd follow_branch(const OpposedJets& jets, Branch branch, const SolverOptions& options) {
  using Event = Continuation::Event;
  JetEquations equations(jets, options);
  const PossibleFlames possible = possible_flames(jets);
  const FlameScales scales{flow_time(jets), possible.temperature_rise};
  const bool cool = branch == Branch::cool;
  std::optional<Flame> lit =
      cool ? light_cool_jets(equations, jets, scales, options)
           : light(equations, guess_jets(jets, possible.layer), scales, options);
  if (!lit || is_cool(equations, *lit) != cool) return {};
  if (lit->log_strain == 0.0) return {std::move(lit), 0.0};

  Continuation path(equations, *lit, lit->log_strain < 0.0, long_step, options.tolerance);
  for (;;) {
    const double before = path.flame().log_strain;
    const double strength_before = std::log(vigour(equations, path.flame(), scales));
    const Event event = path.advance(0.0);
    const Flame& flame = path.flame();
    if (event == Event::stalled) {
      throw ComputationError(fmt::format(
          "the burning flame was lost at {:.3g} of the strain rate; try more grid points",
          std::exp(flame.log_strain)));
    }
    if (const double now = vigour(equations, flame, scales); now <= 1.0) {  // it has faded
      const double share = strength_before / (strength_before - std::log(std::max(now, 1e-9)));
      return {.log_strain = std::lerp(before, flame.log_strain, share)};
    }
    if (is_cool(equations, flame) != cool) return {.log_strain = 0.5 * (before + flame.log_strain)};
    if (event == Event::turned) return {.log_strain = flame.log_strain};
    if (event == Event::arrived) return {flame, 0.0};
  }
}

std::optional<BurningJets> find_burning_jets(const OpposedJets& jets, Branch branch,
                                             const BranchEnd& own, const SolverOptions& options) {
  if (own.flame) return BurningJets{1.0, *own.flame};
  Shortfalls known{{0.0, shortfall(own)}};
  std::map<double, std::string> failures;
  while (const auto log_factor = next_log_factor(known)) {
    const double factor = std::exp(*log_factor);
    BranchEnd end;
    try {
      end = follow_branch(quickened(jets, factor), branch, options);
    } catch (const ComputationError& error) {
      failures[*log_factor] = error.what();
      if (failures.size() == 4) break;
    }
    if (end.flame) return BurningJets{factor, std::move(*end.flame)};
    known[*log_factor] = shortfall(end);
  }

  // A failure matters unless a known shortfall lies between it and the least.
  const auto best = std::ranges::min_element(known, {}, &Shortfalls::value_type::second);
  for (const auto& [log_factor, message] : failures) {
    const auto [low, high] = std::minmax(log_factor, best->first);
    const bool is_shielded = std::any_of(known.upper_bound(low), known.lower_bound(high),
                                         [](const auto& one) { return one.second != unlit; });
    if (failures.size() < 4 && best->second != unlit && is_shielded) continue;
    throw ComputationError(fmt::format(
        "no flame was found, but one cannot be ruled out: at {:.3g} times the velocities, {}",
        std::exp(log_factor), message));
  }
  return std::nullopt;
}

}  // namespace eddyline::steady
