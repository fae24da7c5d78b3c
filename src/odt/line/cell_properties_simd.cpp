#include "odt/line/cell_properties.hpp"

#include "eddyline/gas/errors.hpp"
#include "gas/targets.hpp"
#include "odt/chemistry/chemistry.hpp"
#include "odt/line/row_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/line/cell_properties_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

/// A cell that has no temperature keeps its last one, for the report. Its density is NaN.
HWY_INLINE void store_temperature(Pack T, Section& cells, std::size_t i) {
  const std::span<double> row = cells[field::temperature];
  store(select(T > 0.0, T, load(row, i)), row, i);
}

void cell_properties_kernel(const gas::Tables& tables, double trace, gas::Scratch& scratch,
                            Section& cells, CellProperties& out) {
  const gas::Rows h = out.species_enthalpy, rho_D = out.rho_D, theta = out.thermal_diffusion;
  [[maybe_unused]] const gas::FlushToZero flush;
  Mixture<Pack> mixture(tables, scratch);
  const gas::TransportBands& bands = *tables.transport.bands;
  MixtureTransport<Single, gas::SingleFits> transport(tables, bands.single(), trace, scratch);
  Single* const moles = scratch.take<Single>(h.rows);
  for (std::size_t i = 0; i < cells.size(); i += lanes<Pack>) {
    mixture.load_mass_fractions(cells.Y(), i);
    const Temperature<Pack> T(mixture.solve_temperature(load(cells[field::enthalpy], i),
                                                        load(cells[field::temperature], i)));
    store_temperature(T.value, cells, i);
    mixture.equation_of_state(T);
    const Pack density = mixture.density, RT = gas::gas_constant * T.value;
    store(density, out.density.at(i));
    store(mixture.molar_mass, out.molar_mass.at(i));
    store(mixture.cp, out.cp.at(i));
    for (std::size_t k = 0; k < h.rows; ++k) {
      fetch_ahead(h, k, i);
      store(tables.thermo.inverse_molar_mass[k] * RT * mixture.h_RT[k], at(h, k, i));
      moles[k] = narrow(mixture.moles[k]);
    }
    if (trace == 0.0) continue;  // the exact transport follows

    transport.update(narrow(T.value),
                     narrow(fit_argument(bands.main(), T) - gas::SingleFits::centre), moles);
    if (out.unity_lewis) transport.set_unity_lewis_number(narrow(density * mixture.cp));
    store(widen(transport.viscosity), cells[field::viscosity], i);
    store(widen(transport.conductivity), out.conductivity.at(i));
    for (std::size_t k = 0; k < rho_D.rows; ++k) {
      fetch_ahead(rho_D, k, i);
      store(density * widen(transport.diffusivity[k]), at(rho_D, k, i));
    }
    if (theta.rows == 0) continue;
    transport.add_soret();
    for (std::size_t k = 0; k < theta.rows; ++k)
      store(widen(transport.thermal_diffusion[k]), at(theta, k, i));
  }
}

/// One step of Newton's method with the old cp is nearly always enough: if it is a hundredth of the
/// change of T, it leaves some ten-thousandths.
void follow_step_kernel(const gas::Tables& tables, gas::Scratch& scratch, Section& cells,
                        const CellProperties& before, std::span<const double> heating, double dt) {
  Mixture<Pack> mixture(tables, scratch);
  for (std::size_t i = 0; i < cells.size(); i += lanes<Pack>) {
    mixture.load_mass_fractions(cells.Y(), i);
    const Pack per_cp = reciprocal(load(before.cp.at(i))), change = dt * load(heating, i) * per_cp;
    const Pack guess = load(cells[field::temperature], i) + change;
    const Pack enthalpy = load(cells[field::enthalpy], i);
    const Pack correction = (enthalpy - mixture.enthalpy_at(Temperature<Pack>(
                                            guess, tables.thermo.nine_coefficients))) *
                            per_cp;
    Pack T = guess + correction;
    if (any(abs(correction) > 0.05 + 0.01 * abs(change)))
      T = mixture.solve_temperature(enthalpy, guess);
    store_temperature(T, cells, i);

    // Θ compares two densities from the equation of state, so remeshing adds nothing to it.
    mixture.equation_of_state(Temperature<Pack>(T, false));
    store(mixture.density, cells[field::density], i);
    store((load(before.density.at(i)) - mixture.density) * reciprocal(mixture.density * dt),
          cells[field::expansion], i);
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(cell_properties_kernel);
HWY_EXPORT(follow_step_kernel);

CellEvaluator::CellEvaluator(std::shared_ptr<const gas::Gas> gas, double trace)
    : evaluator_(std::move(gas)), trace_(trace) {
  const gas::TransportModel model = evaluator_.gas().transport_model();
  if (model == gas::TransportModel::none) throw InputError("the ODT line needs a transport model");
  if (model == gas::TransportModel::multicomponent) {
    throw InputError("the ODT line has no multicomponent transport");
  }
}

void CellEvaluator::evaluate(Section& cells, CellProperties& properties) {
  const std::size_t n = cells.size(), species = cells.species();
  for (PaddedRow* row :
       {&properties.density, &properties.molar_mass, &properties.cp, &properties.conductivity}) {
    row->resize(n);
  }
  properties.species_enthalpy.resize(species, n);
  properties.rho_D.resize(species, n);
  properties.thermal_diffusion.resize(gas().has_soret() ? species : 0, n);
  properties.unity_lewis = gas().transport_model() == gas::TransportModel::unity_lewis;
  scratch_.reset();
  HWY_DYNAMIC_DISPATCH(cell_properties_kernel)(gas().tables(), trace_, scratch_, cells, properties);
  require_temperatures(cells, properties.density);

  const gas::TransportBands& bands = *gas().tables().transport.bands;
  const auto [coldest, hottest] = extremes(cells[field::temperature]);
  if (trace_ == 0.0 || bands.share(gas::TransportBands::cold, coldest) > 0.0 ||
      bands.share(gas::TransportBands::hot, hottest) > 0.0) {
    evaluate_exact_transport(cells, properties);
  }
}

/// The kernel rounds to single precision, and knows the main band of fits alone.
void CellEvaluator::evaluate_exact_transport(Section& cells, CellProperties& properties) {
  evaluator_.transport(cells[field::temperature], cells.Y(), exact_);
  std::ranges::copy(exact_.viscosity, cells[field::viscosity].begin());
  std::ranges::copy(exact_.conductivity, properties.conductivity.at(0));
  const std::span<const double> density = properties.density;
  for (std::size_t k = 0; k < cells.species(); ++k) {
    std::ranges::transform(exact_.diffusivities[k], density, properties.rho_D[k].begin(),
                           std::multiplies());
    if (gas().has_soret())
      std::ranges::copy(exact_.thermal_diffusion[k], properties.thermal_diffusion[k].begin());
  }
}

void CellEvaluator::follow_step(Section& cells, const CellProperties& before,
                                std::span<const double> heating, double dt) {
  scratch_.reset();
  HWY_DYNAMIC_DISPATCH(follow_step_kernel)(gas().tables(), scratch_, cells, before, heating, dt);
  require_temperatures(cells, cells[field::density]);
}

void CellEvaluator::require_temperatures(const Section& cells,
                                         std::span<const double> density) const {
  const auto lost = std::ranges::find_if(density, [](double value) { return !(value > 0.0); });
  if (lost == density.end()) return;
  throw ComputationError("no temperature fits the enthalpy of " +
                         describe_cell(gas(), cells, lost - density.begin()));
}

}  // namespace eddyline::odt
#endif
