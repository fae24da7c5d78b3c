#include "odt/line/medium.hpp"

#include <algorithm>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

std::vector<double> resting_cell(const std::shared_ptr<const gas::Gas>& gas,
                                 const gas::State& state) {
  const gas::Properties properties = gas::Evaluator(gas).properties(state);
  std::vector<double> cell(field::count(state.Y.size()));
  cell[field::density] = properties.density;
  cell[field::temperature] = state.T;
  cell[field::viscosity] = properties.viscosity;
  cell[field::enthalpy] = properties.enthalpy;
  std::ranges::copy(state.Y, cell.begin() + field::first_species);
  return cell;
}

gas::State burnt_state(const Medium& medium, const gas::State& mixture) {
  if (!medium.reacting || medium.gas->mechanism().reactions.empty()) return mixture;
  return gas::equilibrate(*medium.gas, mixture, gas::Hold::enthalpy_pressure);
}

std::vector<std::size_t> slow_species(const Medium& medium) {
  constexpr double major = 0.01;
  const gas::Mechanism& mechanism = medium.gas->mechanism();
  const auto nitrogen = mechanism.find_element("N"), N2 = gas::find_nitrogen(mechanism);
  std::vector<std::size_t> slow;
  for (std::size_t k = 0; nitrogen && k < mechanism.species.size(); ++k) {
    const bool is_reactant = std::max(medium.streams[0].Y[k], medium.streams[1].Y[k]) > major;
    if (mechanism.species[k].atoms[*nitrogen] > 0.0 && k != N2 && !is_reactant) slow.push_back(k);
  }
  return slow;
}

std::optional<gas::State> hottest_flame(const Medium& medium) {
  if (!medium.reacting || medium.gas->mechanism().reactions.empty()) return std::nullopt;
  // Crowded toward both ends: a stoichiometric mixture fraction can be as small as 0.01.
  const gas::BurntMixtures mixtures(
      *medium.gas, medium.streams[0], medium.streams[1],
      {0.0, 0.015, 0.03, 0.06, 0.12, 0.25, 0.5, 0.75, 0.88, 0.94, 0.97, 0.985, 1.0});
  if (!mixtures.can_burn()) return std::nullopt;
  return std::ranges::max(mixtures.burnt, {}, &gas::State::T);
}

}  // namespace eddyline::odt
