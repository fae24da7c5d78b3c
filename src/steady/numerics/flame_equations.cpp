#include "steady/numerics/flame_equations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eddyline::steady {
namespace {

/// Exchanges the properties that the transport terms read, at every third point from `first` on.
void swap_every_third_point(GasFields& a, GasFields& b, std::size_t first) {
  const auto swap_row = [first](std::span<double> one, std::span<double> other) {
    for (std::size_t i = first; i < one.size(); i += 3) std::swap(one[i], other[i]);
  };
  const auto swap_table = [&](gas::Rows one, gas::Rows other) {
    for (std::size_t k = 0; k < one.rows; ++k) swap_row(one[k], other[k]);
  };
  swap_row(a.thermo.density, b.thermo.density);
  swap_row(a.thermo.molar_mass, b.thermo.molar_mass);
  swap_row(a.thermo.cp, b.thermo.cp);
  swap_table(a.thermo.species_cp, b.thermo.species_cp);
  swap_row(a.transport.viscosity, b.transport.viscosity);
  swap_row(a.transport.conductivity, b.transport.conductivity);
  swap_table(a.transport.diffusivities, b.transport.diffusivities);
}

}  // namespace

void regrid(Flame& flame, std::size_t points) {
  std::vector<double> grid = adapted_grid(flame.x, flame.state, points);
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

void FlameEquations::evaluate(gas::ConstRows state, GasFields& out) {
  const Values T = state[species_count()];
  const gas::ConstRows Y = state.slice(0, species_count());
  evaluator_.thermo(T, Y, out.thermo);
  if (needs_transport_properties_) evaluator_.transport(T, Y, out.transport);
}

const GasFields& FlameEquations::gas_fields(gas::ConstRows state) {
  evaluate(state, fields_);
  return fields_;
}

void FlameEquations::evaluate_reactions(gas::ConstRows state) {
  evaluator_.reactions(state[species_count()], state.slice(0, species_count()), reactions_);
}

std::vector<double> FlameEquations::heat_release(const Flame& flame) {
  if (flame.log_strain == infinite_strain) return {std::vector<double>(flame.x.size(), 0.0)};
  evaluate_reactions(flame.state);
  return reactions_.heat_release;
}

void FlameEquations::add_chemistry(double factor, gas::Rows out) const {
  const std::size_t species = species_count(), last = out.columns - 1;
  for (std::size_t k = 0; k <= species; ++k) {
    const Values source = k < species ? reactions_.production_rates[k] : reactions_.heat_release;
    const std::size_t skip = evolves(k, true) ? 0 : 1;
    for (std::size_t i = skip; i <= last - skip; ++i) out[k][i] += factor * source[i];
  }
}

void FlameEquations::residual(const Flame& flame, gas::Table& out) {
  out.resize(flame.state.rows(), flame.x.size());
  transport(flame.x, flame.state, gas_fields(flame.state), out);
  if (flame.log_strain == infinite_strain) return;
  evaluate_reactions(flame.state);
  add_chemistry(std::exp(-flame.log_strain), out);
}

bool FlameEquations::balances_heat(const Flame& flame) {
  if (flame.log_strain == infinite_strain) return true;
  residual(flame, terms_);
  const Values heat = reactions_.heat_release, imbalance = terms_[species_count()];
  const double strain = std::exp(flame.log_strain);
  const double allowed = 1e-3 * std::ranges::max(heat) + 1.0;  // [W/m³]
  for (std::size_t i = 1; i + 1 < heat.size(); ++i) {
    if (std::min(std::abs(heat[i]), strain * std::abs(imbalance[i])) > allowed) return false;
  }
  return true;
}

void FlameEquations::linearize(const Flame& flame, Linearization& out) {
  const std::size_t variables = flame.state.rows(), points = flame.x.size(), T = species_count();
  const gas::ThermoFields& thermo = gas_fields(flame.state).thermo;
  out.by_state.resize(variables, points);
  out.by_log_strain.resize(variables, points);
  out.capacity.resize(variables, points);
  for (std::size_t k = 0; k < variables; ++k) {
    std::ranges::fill(out.by_log_strain[k], 0.0);
    const double inside = evolves(k, false) ? 1.0 : 0.0, outside = evolves(k, true) ? 1.0 : 0.0;
    for (std::size_t i = 0; i < points; ++i) {
      out.capacity[k][i] = (i == 0 || i + 1 == points ? outside : inside) * thermo.density[i] *
                           (k == T ? thermo.cp[i] : 1.0);
    }
  }

  differentiate_transport(flame, out.by_state);
  if (flame.log_strain == infinite_strain) return;
  evaluator_.reactions(flame.state[T], flame.state.view().slice(0, T), reactions_,
                       rate_derivatives_);
  const double factor = std::exp(-flame.log_strain);
  differentiate_chemistry(factor, out.by_state);
  add_chemistry(-factor, out.by_log_strain);
}

/// By finite differences. No equation sees two points that are three apart, so every third point is
/// nudged at once.
void FlameEquations::differentiate_transport(const Flame& flame, BlockTridiagonal& out) {
  constexpr double trace = 1e-4;  // a mass fraction with too little effect on the gas properties
  const std::size_t variables = flame.state.rows(), points = flame.x.size(), T = species_count();
  const std::vector<double> scales = variable_scales(flame.state);
  terms_.resize(variables, points);
  nudged_terms_.resize(variables, points);
  transport(flame.x, flame.state, fields_, terms_);
  nudged_state_ = flame.state;

  for (std::size_t j = 0; j < variables; ++j) {
    // Smaller than usual: a fine grid magnifies the truncation error, and hardly the round-off.
    const double nudge = 1e-9 * std::max(1.0, scales[j]), per_nudge = 1.0 / nudge;
    const bool alters_gas = j <= T && scales[j] > trace;
    if (alters_gas) {
      for (double& value : nudged_state_[j]) value += nudge;
      evaluate(nudged_state_, nudged_fields_);
      std::ranges::copy(flame.state[j], nudged_state_[j].begin());
    }
    for (std::size_t first = 0; first < 3; ++first) {
      for (std::size_t i = first; i < points; i += 3) nudged_state_[j][i] += nudge;
      if (alters_gas) swap_every_third_point(fields_, nudged_fields_, first);
      transport(flame.x, nudged_state_, fields_, nudged_terms_);
      if (alters_gas) swap_every_third_point(fields_, nudged_fields_, first);
      for (std::size_t i = first; i < points; i += 3) {
        nudged_state_[j][i] = flame.state[j][i];
        for (std::size_t at = i == 0 ? 0 : i - 1; at < std::min(i + 2, points); ++at) {
          double* column = out.column(at, i, j);
          for (std::size_t k = 0; k < variables; ++k) {
            column[k] = (nudged_terms_[k][at] - terms_[k][at]) * per_nudge;
          }
        }
      }
    }
  }
}

/// From the analytic derivatives of the production rates ω_k, with the heat release −Σ h_k ω_k.
void FlameEquations::differentiate_chemistry(double factor, BlockTridiagonal& out) {
  const std::size_t T = species_count(), points = reactions_.heat_release.size();
  const gas::ThermoFields& thermo = fields_.thermo;
  for (std::size_t i = 0; i < points; ++i) {
    const bool at_boundary = i == 0 || i + 1 == points;
    const double on_species = evolves(0, at_boundary) ? factor : 0.0;
    const double on_energy = evolves(T, at_boundary) ? factor : 0.0;
    for (std::size_t j = 0; j <= T; ++j) {
      double* column = out.column(i, i, j);
      double heat = 0.0;
      for (std::size_t k = 0; k < T; ++k) {
        const double rate = rate_derivatives_[k * (T + 1) + j][i];
        column[k] += on_species * rate;
        heat -= thermo.species_enthalpy[k][i] * rate;
        if (j == T) heat -= thermo.species_cp[k][i] * reactions_.production_rates[k][i];
      }
      column[T] += on_energy * heat;
    }
  }
}

}  // namespace eddyline::steady
