#include "odt/counterflow/initial_state.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/odt/realization.hpp"
#include "eddyline/odt/scales.hpp"
#include "odt/counterflow/line_scales.hpp"

namespace eddyline::odt {

bool can_burn(const Setup& setup) { return hottest_flame(medium_of(setup)).has_value(); }

Line initial_line(const Setup& setup, const Closure& closure, double max_cell) {
  const double stagnation_point = closure.initial_stagnation_point();
  const double min_cell = finest_flow_cell(setup);
  const gas::Gas& gas = *setup.gas;
  const Medium medium = medium_of(setup);
  const std::optional<gas::State> flame =
      setup.ignition_temperature ? std::nullopt : hottest_flame(medium);
  const Nozzle& warmer = setup.left.state.T > setup.right.state.T ? setup.left : setup.right;

  // The thickness √(2α/a) of a strained layer of the hottest gas, within what the domain allows.
  const gas::Properties hot = gas::Evaluator(setup.gas).properties(flame.value_or(warmer.state));
  const double strain_rate = (setup.left.velocity + setup.right.velocity) / setup.length;
  const double room = std::min(stagnation_point, setup.length - stagnation_point);
  const double thickness =
      std::min(std::max(std::sqrt(2.0 * hot.conductivity / (hot.density * hot.cp * strain_rate)),
                        4.0 * min_cell),
               room / 5.0);

  const double spacing = std::clamp(thickness / 12.0, 1.25 * min_cell, 0.7 * max_cell);
  const auto cells = std::max<std::size_t>(3, static_cast<std::size_t>(setup.length / spacing));
  Line line(gas.species_count(), cells);
  for (std::size_t f = 0; f <= cells; ++f)
    line.faces[f] = setup.length * (static_cast<double>(f) / cells);

  const std::vector<double> left = resting_cell(setup.gas, setup.left.state);
  const std::vector<double> right = resting_cell(setup.gas, setup.right.state);
  for (std::size_t i = 0; i < cells; ++i) {
    const double x = line.centre(i), eta = (x - stagnation_point) / thickness;
    if (std::abs(eta) > 5.0) {
      line.set_cell(i, eta < 0.0 ? left : right);
    } else {
      gas::State state = gas.mix(setup.left.state, setup.right.state, 0.5 * std::erfc(-eta));
      if (flame) {
        const double burnt_share = 0.5 * std::erfc(3.0 * (std::abs(eta) - 2.5));
        state = gas.mix(state, burnt_state(medium, state), burnt_share);
      }
      line.set_cell(i, resting_cell(setup.gas, state));
    }
  }
  closure.set_initial_flow(line);
  return line;
}

}  // namespace eddyline::odt
