// What users get of a steady flame.

#include <algorithm>
#include <cmath>

#include "eddyline/gas/mixture_fraction.hpp"
#include "steady/flames/problems.hpp"

namespace eddyline::steady {
namespace {

double largest_compression(const OpposedJetFlame& flame, Values gradient, bool on_the_left) {
  const std::size_t last = flame.x.size() - 1, nozzle = on_the_left ? 0 : last;
  double largest = 0.0;
  for (std::size_t depth = 0; depth <= last; ++depth) {
    const std::size_t i = on_the_left ? depth : last - depth;
    if (std::abs(flame.density[i] / flame.density[nozzle] - 1.0) > 0.05) break;
    largest = std::max(largest, -gradient[i]);
    if ((flame.u[i] > 0.0) != on_the_left) break;
  }
  return largest;
}

StrainRates strain_rates_of(const OpposedJets& jets, const OpposedJetFlame& flame,
                            bool left_gains_more) {
  const gas::Gas& gas = *jets.gas;
  const std::vector<double>&left = jets.left.state.Y, &right = jets.right.state.Y;
  const std::vector<double> gradient = derivative(flame.x, flame.u);
  StrainRates rates{.bulk = 2.0 * jets.left.velocity / jets.length,
                    .left = largest_compression(flame, gradient, true),
                    .right = largest_compression(flame, gradient, false)};

  bool of_the_left = left_gains_more;
  constexpr double margin = 1e-3;  // burnt gas is often stoichiometric to within rounding
  const auto Z_st = gas::stoichiometric_mixture_fraction(gas.mechanism(), left, right);
  const auto bilger = gas::bilger_mixture_fraction(gas.mechanism(), left, right);
  if (bilger && Z_st && *Z_st > margin && *Z_st < 1.0 - margin) {
    of_the_left = gas::oxygen_demand(gas.mechanism(), left) < 0.0;
    std::vector<double> Z(flame.x.size());
    (*bilger)(flame.Y, Z);
    const double rate = std::abs(at_crossing(Z, *Z_st, gradient));
    if (std::isfinite(rate)) rates.stoichiometric = rate;
  }
  const auto root_density = [&](const Jet& jet) {
    return std::sqrt(gas.density(jet.state.T, jet.state.Y));
  };
  const double thrust =
      jets.left.velocity * root_density(jets.left) + jets.right.velocity * root_density(jets.right);
  rates.global = 2.0 * thrust / (jets.length * root_density(of_the_left ? jets.left : jets.right));
  return rates;
}

double conduction_into_nozzles(const OpposedJets& jets, const OpposedJetFlame& flame,
                               const GasFields& fields) {
  const std::vector<double> gradient = derivative(flame.x, flame.T);
  const double range = std::max(flame.T_max - std::ranges::min(flame.T), 1.0);
  const auto at = [&](std::size_t i) {
    const double convected = flame.density[i] * flame.u[i] * fields.thermo.cp[i] * range;
    return std::abs(fields.transport.conductivity[i] * gradient[i] / convected);
  };
  return jets.right.velocity > 0.0 ? std::max(at(0), at(flame.x.size() - 1)) : at(0);
}

}  // namespace

OpposedJetFlame describe_gas(FlameEquations& equations, const Flame& flame, FlameState state) {
  OpposedJetFlame out{.x = flame.x,
                      .T = copy_of(flame.state[equations.species_count()]),
                      .density = equations.gas_fields(flame.state).thermo.density,
                      .heat_release = equations.heat_release(flame),
                      .Y = flame.state,
                      .state = state};
  out.Y.resize(equations.species_count(), out.x.size());
  out.T_max = peak(out.x, out.T);
  out.peak_heat_release = peak(out.x, out.heat_release);
  out.heat_release_integral = integral(out.x, out.heat_release);
  out.cool = state == FlameState::burning && is_cool(equations, flame);
  if (state == FlameState::burning) {
    const gas::Table& rates = equations.reactions(flame.state).production_rates;
    for (std::size_t k = 0; k < rates.rows(); ++k)
      out.produced.push_back(integral(out.x, rates[k]));
  }
  return out;
}

OpposedJetFlame describe_jets(JetEquations& equations, const Flame& flame, FlameState state) {
  const JetRows row(equations.species_count());
  const OpposedJets jets = equations.jets_of(flame);
  OpposedJetFlame out = describe_gas(equations, flame, state);
  out.u = copy_of(flame.state[row.m]);
  for (std::size_t i = 0; i < out.x.size(); ++i) out.u[i] /= out.density[i];
  out.V = copy_of(flame.state[row.V]);
  out.pressure_curvature = flame.state[row.Lambda][0];
  out.stagnation_point = jets.right.velocity > 0.0 ? at_crossing(out.u, 0.0, out.x) : jets.length;
  out.nozzle_conduction = conduction_into_nozzles(jets, out, equations.gas_fields(flame.state));
  out.strain_rates = strain_rates_of(jets, out, equations.left_gains_more());
  return out;
}

}  // namespace eddyline::steady
