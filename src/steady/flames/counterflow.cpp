#include "steady/flames/counterflow.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/diffusive_flux.hpp"

namespace eddyline::steady {
namespace {

/// How much of a central difference to keep, the rest being upwind. It is 1 − O(h⁴), and always
/// below 2/Pe, beyond which a profile could oscillate.
double central_share(double cell_peclet) {
  const double square = 0.25 * cell_peclet * cell_peclet;
  return 1.0 / std::sqrt(std::sqrt(1.0 + square * square));
}

}  // namespace

void CounterflowTerms::set_stencils(Values widths, const GasFields& fields) {
  const std::size_t points = widths.size() + 1;
  for (auto* row : {&per_width_, &per_volume_, &before_, &after_, &least_conductance_}) {
    row->resize(points);
  }
  // One stencil serves all variables, so that the mass fractions keep their sum.
  const gas::Table& diffusivities = fields.transport.diffusivities;
  std::ranges::copy(diffusivities[0], least_conductance_.begin());
  for (std::size_t k = 1; k < diffusivities.rows() && !unity_lewis_; ++k) {
    const Values D = diffusivities[k];
    for (std::size_t i = 0; i < points; ++i) {
      least_conductance_[i] = std::min(least_conductance_[i], D[i]);
    }
  }
  for (std::size_t i = 0; i < points; ++i) least_conductance_[i] *= fields.thermo.density[i];
  for (std::size_t i = 0; i + 1 < points; ++i) per_width_[i] = 1.0 / widths[i];

  for (std::size_t i = 1; i + 1 < points; ++i) {
    per_volume_[i] = 2.0 / (widths[i - 1] + widths[i]);
    const bool rightward = mass_flux_[i] > 0.0;
    const double upwind_width = widths[rightward ? i - 1 : i];
    const double downwind = 0.5 * upwind_width * per_volume_[i] *
                            central_share(mass_flux_[i] * upwind_width / least_conductance_[i]);
    before_[i] = (rightward ? 1.0 - downwind : downwind) * per_width_[i - 1];
    after_[i] = (rightward ? downwind : 1.0 - downwind) * per_width_[i];
  }
}

void CounterflowTerms::make_multicomponent(gas::ConstRows state) {
  const std::size_t T = fluxes_.rows(), gaps = fluxes_.columns();
  midpoints_.resize(T + 1, gaps);
  for (std::size_t k = 0; k <= T; ++k) {
    for (std::size_t i = 0; i < gaps; ++i) midpoints_[k][i] = 0.5 * (state[k][i] + state[k][i + 1]);
  }
  evaluator_.to_multicomponent(midpoints_[T], midpoints_.view().slice(0, T), fluxes_);
}

void CounterflowTerms::add_soret(gas::ConstRows state, gas::ConstRows theta) {
  const Values T = state[theta.rows];
  log_T_slope_.resize(fluxes_.columns());
  for (std::size_t i = 0; i < log_T_slope_.size(); ++i) {
    log_T_slope_[i] = 2.0 * (T[i + 1] - T[i]) / (T[i + 1] + T[i]) * per_width_[i];
  }
  for (std::size_t k = 0; k < theta.rows; ++k) {
    const Values y = state[k], own = theta[k];
    const std::span<double> flux = fluxes_[k];
    for (std::size_t i = 0; i < flux.size(); ++i) {
      flux[i] += gas::soret_flux(0.5 * (own[i] + own[i + 1]), y[i], y[i + 1], log_T_slope_[i]);
    }
  }
}

void CounterflowTerms::set_fluxes(gas::ConstRows state, const GasFields& fields) {
  const gas::Gas& gas = evaluator_.gas();
  const gas::ConstRows Y = state.slice(0, gas.species_count());
  const std::size_t gaps = Y.columns - 1;
  const Values rho = fields.thermo.density, W = fields.thermo.molar_mass;
  fluxes_.resize(Y.rows, gaps);
  molar_mass_jump_.assign(gaps, 0.0);
  excess_flux_.assign(gaps, 0.0);
  for (std::size_t i = 0; i < gaps && !unity_lewis_; ++i) {
    molar_mass_jump_[i] = 2.0 * (W[i + 1] - W[i]) / (W[i + 1] + W[i]);
  }
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const Values y = Y[k], D = fields.transport.diffusivities[k];
    const std::span<double> flux = fluxes_[k];
    for (std::size_t i = 0; i < gaps; ++i) {
      const double conductance = 0.5 * (rho[i] * D[i] + rho[i + 1] * D[i + 1]) * per_width_[i];
      flux[i] = gas::fickian_flux(conductance, y[i], y[i + 1], molar_mass_jump_[i]);
    }
  }
  if (unity_lewis_) return;
  if (gas.transport_model() == gas::TransportModel::multicomponent) make_multicomponent(state);
  if (gas.has_soret()) add_soret(state, fields.transport.thermal_diffusion);
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const Values y = Y[k], flux = fluxes_[k];
    // The second term sums to zero where Σ Y = 1. It lets an error in that sum diffuse away, as it
    // must at the stagnation point, where no flow carries it off.
    for (std::size_t i = 0; i < gaps; ++i) {
      excess_flux_[i] += flux[i] - least_conductance_[i] * per_width_[i] * (y[i] - y[i + 1]);
    }
  }
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const Values y = Y[k];
    const std::span<double> flux = fluxes_[k];
    for (std::size_t i = 0; i < gaps; ++i) {
      flux[i] = gas::corrected_flux(flux[i], y[i], y[i + 1], excess_flux_[i]);
    }
  }
}

double CounterflowTerms::diffusion(Values coefficient, Values f, std::size_t i) const {
  return 0.5 * per_volume_[i] *
         ((coefficient[i] + coefficient[i + 1]) * (f[i + 1] - f[i]) * per_width_[i] -
          (coefficient[i] + coefficient[i - 1]) * (f[i] - f[i - 1]) * per_width_[i - 1]);
}

void CounterflowTerms::scalars(Values widths, Values mass_flux, gas::ConstRows state,
                               const GasFields& fields, gas::Rows out) {
  const std::size_t species = fields.thermo.species_cp.rows(), last = widths.size();
  mass_flux_ = mass_flux;
  set_stencils(widths, fields);
  set_fluxes(state, fields);

  heat_capacity_flux_.assign(last, 0.0);
  for (std::size_t k = 0; k < species; ++k) {
    const Values Y = state[k], flux = fluxes_[k], cp = fields.thermo.species_cp[k];
    const std::span<double> terms = out[k];
    for (std::size_t i = 1; i < last; ++i) {
      terms[i] = (flux[i - 1] - flux[i]) * per_volume_[i] - mass_flux[i] * slope(Y, i);
    }
    for (std::size_t i = 1; i < last; ++i) {
      heat_capacity_flux_[i] += 0.5 * (flux[i - 1] + flux[i]) * cp[i];
    }
  }
  const Values T = state[species];
  for (std::size_t i = 1; i < last; ++i) {
    out[species][i] = diffusion(fields.transport.conductivity, T, i) -
                      (mass_flux[i] * fields.thermo.cp[i] + heat_capacity_flux_[i]) * slope(T, i);
  }
}

void CounterflowTerms::momentum(Values U, const GasFields& fields, std::span<double> out) const {
  for (std::size_t i = 1; i + 1 < U.size(); ++i) {
    out[i] = diffusion(fields.transport.viscosity, U, i) - mass_flux_[i] * slope(U, i) -
             fields.thermo.density[i] * U[i] * U[i];
  }
}

double CounterflowTerms::species_at_nozzle(End end, std::size_t species, Values Y, double inflow,
                                           double Y_in) const {
  const bool left = end == End::left;
  const std::size_t i = left ? 0 : Y.size() - 1, inner = left ? 1 : i - 1, gap = left ? 0 : inner;
  const double share = central_share(inflow / (per_width_[gap] * least_conductance_[i]));
  const double Y_out = Y[i] + 0.5 * share * (Y[inner] - Y[i]);
  const double diffusing_out = left ? fluxes_[species][gap] : -fluxes_[species][gap];
  return 2.0 * per_width_[gap] * (inflow * (Y_in - Y_out) - diffusing_out);
}

}  // namespace eddyline::steady
