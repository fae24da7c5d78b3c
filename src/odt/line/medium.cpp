#include "odt/line/medium.hpp"

#include <algorithm>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

std::vector<double> resting_cell(const std::shared_ptr<const gas::Gas>& gas,
                                 const gas::State& state) {
  const gas::Properties properties = gas::Evaluator(gas).properties(state);
  std::vector<double> cell(field::first_species + 2 * state.Y.size());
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

BurningRange survey_mixtures(const Medium& medium) {
  const auto& [first, second] = medium.streams;
  BurningRange range{.hottest = first.T > second.T ? first : second};
  if (!medium.reacting || medium.gas->mechanism().reactions.empty()) return range;
  // Crowded toward both ends: a stoichiometric mixture fraction can be as small as 0.01.
  for (const double fraction :
       {0.0, 0.015, 0.03, 0.06, 0.12, 0.25, 0.5, 0.75, 0.88, 0.94, 0.97, 0.985, 1.0}) {
    const gas::State mixture = medium.gas->mix(first, second, fraction);
    const gas::State burnt = burnt_state(medium, mixture);
    range.largest_rise = std::max(range.largest_rise, burnt.T - mixture.T);
    if (burnt.T > range.hottest.T) range.hottest = burnt;
  }
  return range;
}

}  // namespace eddyline::odt
