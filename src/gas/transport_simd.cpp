// Runs the formulas of transport over rows of cells.

#include <stdexcept>

#include "eddyline/gas/evaluator.hpp"
#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gas/transport_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::gas::HWY_NAMESPACE {

void transport_kernel(const Tables& tables, const TransportBands::Band& band, Scratch& scratch,
                      std::span<const double> T, ConstRows Y, double trace, TransportFields& out) {
  const bool multicomponent = tables.transport.model == TransportModel::multicomponent;
  Mixture<Pack> mixture(tables, scratch);
  MixtureTransport<Pack, TransportFits> transport(tables, band.fits, trace, scratch);
  for (std::size_t i = 0; i < T.size(); i += lanes<Pack>) {
    const Temperature<Pack> temperature(load(T, i));
    mixture.load_mass_fractions(Y, i);
    transport.update(temperature.value, fit_argument(band, temperature), mixture.moles);
    if (tables.transport.model == TransportModel::unity_lewis) {
      mixture.equation_of_state(temperature);
      mixture.caloric_state(temperature);
      transport.set_unity_lewis_number(mixture.density * mixture.cp);
    }
    store(transport.viscosity, out.viscosity, i);
    store(transport.conductivity, out.conductivity, i);
    store(transport.diffusivity, out.diffusivities, i);
    if (!tables.transport.soret || multicomponent) continue;
    transport.add_soret();
    store(transport.thermal_diffusion, out.thermal_diffusion, i);
  }
  if (!multicomponent) return;

  MulticomponentHeat<Pack> heat(tables, band, scratch);
  for (std::size_t i = 0; i < T.size(); i += lanes<Pack>) {
    const Temperature<Pack> temperature(load(T, i));
    mixture.load_mass_fractions(Y, i);
    mixture.caloric_state(temperature);
    heat.update(temperature, mixture);
    store(heat.conductivity, out.conductivity, i);
    store(heat.thermal_diffusion, out.thermal_diffusion, i);
  }
}

/// Only the ratios of the binary diffusivities count here, so one band serves every temperature.
void stefan_maxwell_kernel(const Tables& tables, Scratch& scratch, std::span<const double> T,
                           ConstRows Y, Rows fluxes) {
  Mixture<Pack> mixture(tables, scratch);
  StefanMaxwell<Pack> equations(tables, tables.transport.bands->main(), scratch);
  Pack* const moles = scratch.take<Pack>(Y.rows);
  for (std::size_t i = 0; i < T.size(); i += lanes<Pack>) {
    mixture.load_mass_fractions(Y, i);
    equations.update(Temperature<Pack>(load(T, i)), mixture);
    for (std::size_t k = 0; k < Y.rows; ++k)
      moles[k] = load(fluxes[k], i) * tables.thermo.inverse_molar_mass[k];
    equations.solve(moles);
    for (std::size_t k = 0; k < Y.rows; ++k)
      store(moles[k] * tables.thermo.molar_mass[k], fluxes[k], i);
  }
}

}  // namespace eddyline::gas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::gas {

HWY_EXPORT(transport_kernel);
HWY_EXPORT(stefan_maxwell_kernel);

void Evaluator::transport(std::span<const double> T, ConstRows Y, TransportFields& out) {
  transport(T, Y, 0.0, out);
}

void Evaluator::transport(std::span<const double> T, ConstRows Y, double trace,
                          TransportFields& out) {
  if (gas_->transport_model() == TransportModel::none) {
    throw std::invalid_argument("Evaluator: this gas has no transport model");
  }
  const auto evaluate = [&](const TransportBands::Band& band, TransportFields& fields) {
    fields.viscosity.resize(Y.columns);
    fields.conductivity.resize(Y.columns);
    fields.diffusivities.resize(Y.rows, Y.columns);
    fields.thermal_diffusion.resize(gas_->has_soret() ? Y.rows : 0, Y.columns);
    HWY_DYNAMIC_DISPATCH(transport_kernel)
    (gas_->tables(), band, prepare(T, Y), T, Y, trace, fields);
  };
  const TransportBands& bands = *gas_->tables().transport.bands;
  evaluate(bands.main(), out);
  if (T.empty()) return;

  const auto [coldest, hottest] = std::ranges::minmax(T);
  for (const auto side : {TransportBands::cold, TransportBands::hot}) {
    if (!(bands.share(side, side == TransportBands::cold ? coldest : hottest) > 0.0)) continue;
    evaluate(bands.beyond(side), beyond_);
    for (std::size_t i = 0; i < T.size(); ++i) {
      const double share = bands.share(side, T[i]);
      if (share == 0.0) continue;
      const auto blend = [&](std::span<double> row, std::span<const double> other) {
        row[i] += share * (other[i] - row[i]);
      };
      blend(out.viscosity, beyond_.viscosity);
      blend(out.conductivity, beyond_.conductivity);
      for (std::size_t k = 0; k < Y.rows; ++k) {
        blend(out.diffusivities[k], beyond_.diffusivities[k]);
        if (gas_->has_soret()) blend(out.thermal_diffusion[k], beyond_.thermal_diffusion[k]);
      }
    }
  }
}

void Evaluator::to_multicomponent(std::span<const double> T, ConstRows Y, Rows fluxes) {
  if (gas_->transport_model() == TransportModel::none || fluxes.rows != Y.rows ||
      fluxes.columns != Y.columns) {
    throw std::invalid_argument("Evaluator: fluxes need a transport model, and the shape of Y");
  }
  HWY_DYNAMIC_DISPATCH(stefan_maxwell_kernel)(gas_->tables(), prepare(T, Y), T, Y, fluxes);
}

}  // namespace eddyline::gas
#endif
