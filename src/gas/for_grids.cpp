#include <algorithm>
#include <cmath>
#include <limits>

#include "eddyline/gas/gas.hpp"
#include "gas/tables.hpp"

namespace eddyline::gas {
namespace {

/// How far the reaction can go in the mixture of the two streams that suits it best [kmol/kg].
double largest_extent(const Gas& gas, const std::vector<Term>& net, const State& a,
                      const State& b) {
  constexpr int mixtures = 200;
  double largest = 0.0;
  for (int i = 0; i <= mixtures; ++i) {
    double extent = std::numeric_limits<double>::infinity();
    for (const auto& [k, nu] : net) {
      const double Y = std::lerp(a.Y[k], b.Y[k], static_cast<double>(i) / mixtures);
      if (nu < 0.0) extent = std::min(extent, Y / (-nu * gas.mechanism().species[k].molar_mass));
    }
    largest = std::max(largest, extent);
  }
  return largest;
}

}  // namespace

/// A reaction zone holds about a tenth of the reactant that its flame burns. Spread over the last
/// 4 %, the spike is wider than a cell, and the flame speed changes by about 0.1 %.
std::shared_ptr<const Gas> for_grids(std::shared_ptr<const Gas> gas, const State& a,
                                     const State& b) {
  constexpr double share = 0.04, flame_temperature = 2000.0;
  constexpr double of_an_intermediate = 1e-3;  // a mole fraction
  const double density =
      0.5 * (gas->density(flame_temperature, a.Y) + gas->density(flame_temperature, b.Y));
  std::vector<double> spreads;
  for (const KineticsTables::General& reaction : gas->tables().kinetics.general) {
    for (const KineticsTables::Order& order : reaction.forward) {
      const auto used = std::ranges::find(reaction.net, order.species, &Term::species);
      if (order.value >= 0.0 || used == reaction.net.end() || used->value > 0.0) continue;
      const double burnt = -used->value * largest_extent(*gas, reaction.net, a, b) * density;
      const double spread = burnt > order.trace ? share * burnt
                                                : of_an_intermediate * gas->pressure() /
                                                      (gas_constant * flame_temperature);
      spreads.resize(gas->species_count());
      spreads[order.species] = std::max({spreads[order.species], spread, order.trace});
    }
  }
  if (spreads.empty()) return gas;
  auto spread = std::make_shared<Gas>(*gas);
  spread->tables_ = std::make_shared<const Tables>(
      make_tables(gas->mechanism_, gas->pressure_, gas->transport_, gas->soret_, spreads));
  return spread;
}

}  // namespace eddyline::gas
