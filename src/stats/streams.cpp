#include "stats/streams.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/mixture_fraction.hpp"

namespace eddyline::stats {

namespace {

double typical_strain_rate(const Context& context) {
  const double left = context.left_velocity, right = context.right_velocity;
  if (!context.jet) return (left + right) / context.length;
  constexpr double downstream = 20.0;  // diameters
  return std::max(std::abs(left - right), 0.05 * std::abs(left)) /
         (downstream * context.jet->diameter);
}

}  // namespace

Streams::Streams(const Context& context)
    : rich(context.left),
      lean(context.right),
      cold_T(std::min(context.left.T, context.right.T)),
      adiabatic_T_max(std::max(context.left.T, context.right.T)),
      strain_rate(typical_strain_rate(context)) {
  const gas::Gas& gas = *context.gas;
  const gas::Mechanism& mechanism = gas.mechanism();
  if (gas::bilger_mixture_fraction(mechanism, rich.Y, lean.Y) &&
      gas::oxygen_demand(mechanism, rich.Y) < gas::oxygen_demand(mechanism, lean.Y)) {
    std::swap(rich, lean);
  }
  if (!context.reacting) return;

  const auto stoichiometric = gas::stoichiometric_mixture_fraction(mechanism, rich.Y, lean.Y);
  for (int i = 0; i <= 20; ++i) mixtures.Z.push_back(i / 20.0);
  if (stoichiometric) mixtures.Z.push_back(*stoichiometric);
  std::ranges::sort(mixtures.Z);
  const gas::BurntMixtures states(gas, lean, rich, mixtures.Z);
  for (const gas::State& state : states.unburnt) mixtures.unburnt.push_back(state.T);
  for (const gas::State& state : states.burnt) mixtures.burnt.push_back(state.T);
  adiabatic_T_max = std::max(adiabatic_T_max, std::ranges::max(mixtures.burnt));
  temperature_rise = states.largest_rise();

  // A stream that is stoichiometric to within rounding, as burnt gas often is, makes no crossing.
  constexpr double margin = 1e-3;
  if (can_burn() && stoichiometric && *stoichiometric > margin && *stoichiometric < 1.0 - margin) {
    Z_st = stoichiometric;
  }
}

/// A strained flame releases about ρ cp ΔT √(α a) for each unit of area: the heat of burning, at
/// the speed of diffusion across its layer. Below a hundredth of that, there is no flame.
bool Streams::burn_on(const LineView& line) const {
  const auto effusivity = [&](std::size_t i) {
    return std::sqrt(line.conductivity[i] * line.rho[i] * line.cp[i]);
  };
  const double least = 0.01 * temperature_rise * std::sqrt(strain_rate) *
                       std::min(effusivity(0), effusivity(line.T.size() - 1));
  return can_burn() && total_heat_release(line) > least;
}

double total_heat_release(const LineView& line) {
  double sum = 0.0;
  for (std::size_t i = 0; i < line.T.size(); ++i) {
    sum += line.heat_release[i] * (line.faces[i + 1] - line.faces[i]);
  }
  return sum;
}

}  // namespace eddyline::stats
