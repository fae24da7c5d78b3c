#include "steady/numerics/flame_equations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eddyline::steady {

void FlameEquations::regrid(Flame& flame, std::size_t points) {
  std::vector<double> grid = grid_for(flame, points);
  flame.state = interpolate(flame.x, flame.state, grid);
  flame.x = std::move(grid);
}

std::vector<double> variable_scales(gas::ConstRows state) {
  std::vector<double> scales(state.rows, 1e-6);
  for (std::size_t k = 0; k < state.rows; ++k) {
    for (const double value : state[k]) scales[k] = std::max(scales[k], std::abs(value));
  }
  return scales;
}

FlameEquations::FlameEquations(std::shared_ptr<const gas::Gas> gas, bool needs_transport_properties)
    : evaluator_(std::move(gas)), needs_transport_properties_(needs_transport_properties) {}

void FlameEquations::evaluate(gas::ConstRows state, GasFields& out, double trace) {
  const Values T = state[species_count()];
  const gas::ConstRows Y = state.slice(0, species_count());
  evaluator_.thermo(T, Y, out.thermo);
  if (needs_transport_properties_)
    evaluator_.transport(T, Y, is_large() ? trace : 0.0, out.transport);
}

const GasFields& FlameEquations::gas_fields(gas::ConstRows state) {
  evaluate(state, fields_);
  return fields_;
}

const gas::ReactionFields& FlameEquations::reactions(gas::ConstRows state) {
  evaluator_.reactions(state[species_count()], state.slice(0, species_count()), reactions_);
  return reactions_;
}

std::vector<double> FlameEquations::heat_release(const Flame& flame) {
  if (flame.log_strain == infinite_strain) return {std::vector<double>(flame.x.size(), 0.0)};
  return reactions(flame.state).heat_release;
}

double FlameEquations::chemistry_factor(const Flame& flame) const {
  return strain_slows_chemistry() ? std::exp(-flame.log_strain) : 1.0;
}

void FlameEquations::add_chemistry(double factor, gas::ConstRows state, gas::Rows out) {
  const std::size_t species = species_count(), last = out.columns - 1;
  const gas::ReactionFields& rates = reactions(state);
  for (std::size_t k = 0; k <= species; ++k) {
    const Values source = k < species ? rates.production_rates[k] : rates.heat_release;
    const std::size_t skip = evolves(k, true) ? 0 : 1;
    for (std::size_t i = skip; i <= last - skip; ++i) out[k][i] += factor * source[i];
  }
}

void FlameEquations::all_but_chemistry(const Flame& flame, const GasFields& fields, gas::Rows out) {
  transport(flame, fields, out);
  const std::optional<gas::Radiation>& radiation = evaluator_.gas().radiation();
  if (!radiation) return;
  const std::size_t T = species_count();
  const double factor = radiation_factor(flame);
  radiation->losses(flame.state[T], flame.state.view().slice(0, T), fields.thermo.molar_mass,
                    radiated_);
  for (std::size_t i = 1; i + 1 < radiated_.size(); ++i) out[T][i] -= factor * radiated_[i];
}

void FlameEquations::residual(const Flame& flame, gas::Table& out) {
  out.resize(flame.state.rows(), flame.x.size());
  all_but_chemistry(flame, gas_fields(flame.state), out);
  if (flame.log_strain != infinite_strain) add_chemistry(chemistry_factor(flame), flame.state, out);
}

bool FlameEquations::balances_heat(const Flame& flame) {
  if (flame.log_strain == infinite_strain) return true;
  residual(flame, terms_);
  const Values heat = reactions_.heat_release, imbalance = terms_[species_count()];
  const double strain = 1.0 / chemistry_factor(flame);
  const auto [lowest, highest] = std::ranges::minmax(heat);
  const double allowed = 1e-3 * std::max(highest, -lowest) + 1.0;  // [W/m³]
  for (std::size_t i = 1; i + 1 < heat.size(); ++i) {
    if (std::min(std::abs(heat[i]), strain * std::abs(imbalance[i])) > allowed) return false;
  }
  return true;
}

void FlameEquations::report(const Flame& flame) {
  last_report_ = fmt::format("{}, at {:.0f} K on {} points", stage,
                             std::ranges::max(flame.state[species_count()]), flame.x.size());
  if (progress != nullptr) (*progress)(last_report_);
}

}  // namespace eddyline::steady
