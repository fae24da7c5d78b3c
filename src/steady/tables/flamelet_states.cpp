#include "steady/tables/flamelet_states.hpp"

#include "steady/flamelets/resampling.hpp"
#include "steady/tables/axis.hpp"

namespace eddyline::steady {
namespace {

std::vector<double> on_nodes(std::span<const double> row, const std::vector<std::size_t>& nodes) {
  std::vector<double> values;
  values.reserve(nodes.size());
  for (const std::size_t i : nodes) values.push_back(row[i]);
  return values;
}

gas::Table on_nodes(gas::ConstRows rows, const std::vector<std::size_t>& nodes) {
  gas::Table values(rows.rows, nodes.size());
  for (std::size_t k = 0; k < rows.rows; ++k)
    std::ranges::copy(on_nodes(rows[k], nodes), values[k].begin());
  return values;
}

/// Without those so near the fuel that a file with seven digits would give two of them one Z.
std::vector<std::size_t> distinct_nodes(const Flamelet& flamelet) {
  std::vector<std::size_t> nodes = nodes_along_Z(flamelet), distinct{nodes.back()};
  double above = 1.0;
  for (std::size_t j = nodes.size() - 2; j > 0; --j) {
    if (flamelet.Z[nodes[j]] > (1.0 - 2e-6) * above) continue;
    distinct.push_back(nodes[j]);
    above = flamelet.Z[nodes[j]];
  }
  distinct.push_back(nodes.front());
  std::ranges::reverse(distinct);
  return distinct;
}

std::vector<double> Z_on_nodes(const Flamelet& flamelet, const std::vector<std::size_t>& nodes) {
  std::vector<double> Z = on_nodes(flamelet.Z, nodes);
  Z.front() = 0.0;
  Z.back() = 1.0;
  return Z;
}

gas::Table linear_between(std::span<const double> x, gas::ConstRows f, std::span<const double> to) {
  gas::Table values(f.rows, to.size());
  for (std::size_t j = 0; j < to.size(); ++j) {
    const auto [i, along] = table_interval(x, to[j]);
    for (std::size_t row = 0; row < f.rows; ++row)
      values[row][j] = std::lerp(f[row][i], f[row][i + 1], along);
  }
  return values;
}

}  // namespace

FlameletLibrary::FlameletLibrary(const FlameletProblem& problem, SCurve traced,
                                 const KolmogorovScaling& to_epsilon)
    : gas(for_grids(problem.gas, problem.fuel, problem.oxidizer)),
      curve(std::move(traced)),
      unburnt(solve_frozen_flamelet(problem,
                                    curve.flamelets.at(curve.extinction.value_or(0)).strain_rate,
                                    {.points = curve.flamelets.front().T.size()})),
      scaling(to_epsilon),
      unity_lewis(problem.model == FlameletModel::classical ||
                  gas->transport_model() == gas::TransportModel::unity_lewis) {}

std::vector<const Flamelet*> FlameletLibrary::by_progress() const {
  const std::vector<Flamelet>& hot = curve.flamelets;
  std::vector<const Flamelet*> order;
  auto next = gas->radiation() ? std::ranges::max_element(hot, {}, &Flamelet::T_max) : hot.begin();
  for (; next != hot.end(); ++next) order.push_back(&*next);
  for (const Flamelet& cool : curve.cool) {
    if (cool.T_max < order.back()->T_max) order.push_back(&cool);
  }
  order.push_back(&unburnt);
  return order;
}

FlameletStates::FlameletStates(const FlameletLibrary& library, const Flamelet& flamelet) {
  const std::vector<std::size_t> nodes = distinct_nodes(flamelet);
  Z = Z_on_nodes(flamelet, nodes);
  T = on_nodes(flamelet.T, nodes);
  chi = on_nodes(flamelet.chi, nodes);
  Y = on_nodes(flamelet.Y.view(), nodes);
  gas::Evaluator evaluator(library.gas);
  evaluator.thermo(T, Y, thermo);
  evaluator.transport(T, Y, transport);
  if (&flamelet == &library.unburnt) {
    reactions = {gas::Table(Y.rows(), Z.size()), std::vector<double>(Z.size())};
  } else {
    evaluator.reactions(T, Y, reactions);
  }
}

std::vector<double> FlameletStates::weighted(std::span<const double> weights, gas::ConstRows rows) {
  std::vector<double> sum(rows.columns);
  for (std::size_t k = 0; k < rows.rows; ++k) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weights[k] * rows[k][i];
  }
  return sum;
}

gas::Table mass_fractions_over_Z(const Flamelet& flamelet, std::span<const double> Z) {
  const std::vector<std::size_t> nodes = distinct_nodes(flamelet);
  return linear_between(Z_on_nodes(flamelet, nodes), on_nodes(flamelet.Y.view(), nodes), Z);
}

gas::Table favre_profiles(const FlameletStates& states, std::span<const double> weights,
                          std::span<const std::size_t> species, std::span<const double> Z) {
  const gas::ThermoFields& thermo = states.thermo;
  const std::vector<double> C = FlameletStates::weighted(weights, states.Y);
  const std::vector<double> source =
      FlameletStates::weighted(weights, states.reactions.production_rates);
  gas::Table rows(first_Y_row + species.size(), states.Z.size());
  for (std::size_t i = 0; i < states.Z.size(); ++i) {
    const double volume = 1.0 / thermo.density[i];
    rows[CfdTable::T][i] = states.T[i];
    rows[CfdTable::rho][i] = volume;
    rows[CfdTable::source][i] = source[i] * volume;
    rows[CfdTable::viscosity][i] = states.transport.viscosity[i];
    rows[CfdTable::rho_D][i] = states.transport.conductivity[i] / thermo.cp[i];
    rows[CfdTable::heat_release][i] = states.reactions.heat_release[i] * volume;
    rows[CfdTable::cp][i] = thermo.cp[i];
    rows[CfdTable::molar_mass][i] = 1.0 / thermo.molar_mass[i];
    rows[row_of_C][i] = C[i];
    for (std::size_t j = 0; j < species.size(); ++j)
      rows[first_Y_row + j][i] = std::max(states.Y[species[j]][i], 0.0);
  }
  return linear_between(states.Z, rows, Z);
}

void from_favre_means(std::span<double> means) {
  means[CfdTable::rho] = 1.0 / means[CfdTable::rho];
  means[CfdTable::source] *= means[CfdTable::rho];
  means[CfdTable::heat_release] *= means[CfdTable::rho];
  means[CfdTable::molar_mass] = 1.0 / means[CfdTable::molar_mass];
}

}  // namespace eddyline::steady
