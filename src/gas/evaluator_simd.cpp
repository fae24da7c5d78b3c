// Runs the formulas over rows of cells, on the instruction set chosen at run time.

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/simd.hpp"
#include "gas/reactor_equations.hpp"
#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gas/evaluator_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::gas::HWY_NAMESPACE {

/// With an empty `enthalpy`, T is an input and `solved_T` is unused.
void thermo_kernel(const Tables& tables, Scratch& scratch, std::span<const double> enthalpy,
                   std::span<const double> T, std::span<double> solved_T, ConstRows Y,
                   ThermoFields& out) {
  Mixture<Pack> mixture(tables, scratch);
  const Rows species_cp = out.species_cp, species_enthalpy = out.species_enthalpy;
  for (std::size_t i = 0; i < T.size(); i += lanes<Pack>) {
    mixture.load_mass_fractions(Y, i);
    Pack value = load(T, i);
    if (enthalpy.empty()) {
      mixture.caloric_state(Temperature<Pack>(value, tables.thermo.nine_coefficients));
    } else {
      value = mixture.solve_temperature(load(enthalpy, i), value);
      store(value, solved_T, i);
    }
    mixture.equation_of_state(Temperature<Pack>(value, false));
    store(mixture.density, out.density, i);
    store(mixture.molar_mass, out.molar_mass, i);
    store(mixture.cp, out.cp, i);
    store(mixture.enthalpy, out.enthalpy, i);
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const double R = gas_constant * tables.thermo.inverse_molar_mass[k];
      store(R * mixture.cp_R[k], species_cp[k], i);
      store(R * value * mixture.h_RT[k], species_enthalpy[k], i);
    }
  }
}

/// Calls use(first cell, temperature, mixture, kinetics) for each pack of cells.
template <bool Derivatives, class Use>
HWY_INLINE void for_each_pack(const Tables& tables, Scratch& scratch, std::span<const double> T,
                              ConstRows Y, bool caloric, const Use& use) {
  Mixture<Pack> mixture(tables, scratch);
  Kinetics<Pack, Derivatives> kinetics(tables, scratch);
  for (std::size_t i = 0; i < T.size(); i += lanes<Pack>) {
    const Temperature<Pack> temperature(load(T, i));
    mixture.load_mass_fractions(Y, i);
    mixture.equation_of_state(temperature);
    if (caloric) mixture.caloric_state(temperature);
    kinetics.update(temperature, mixture);
    use(i, temperature, mixture, kinetics);
  }
}

/// Leaves out the heat release, or the rates of progress, if they have no place.
void reaction_kernel(const Tables& tables, Scratch& scratch, std::span<const double> T, ConstRows Y,
                     Rows rates, std::span<double> heat, Rows progress) {
  const auto use = [&](std::size_t i, const auto& temperature, const auto& mixture,
                       const auto& kinetics) HWY_ATTR {
    for (std::size_t k = 0; k < rates.rows; ++k) {
      store(tables.thermo.molar_mass[k] * kinetics.production[k], rates[k], i);
    }
    if (!heat.empty())
      store(heat_release(Y.rows, temperature, mixture, kinetics.production), heat, i);
    store(kinetics.progress, progress, i);
  };
  for_each_pack<false>(tables, scratch, T, Y, !heat.empty(), use);
}

void derivative_kernel(const Tables& tables, Scratch& scratch, std::span<const double> T,
                       ConstRows Y, RateDerivatives& out) {
  SparseJacobian<Pack> jacobian(tables, scratch);
  const auto use = [&](std::size_t i, const auto&... state) HWY_ATTR {
    jacobian.update(state...);
    store(jacobian.entries, out.entries, i);
    store(jacobian.dilution, out.dilution, i);
    store(jacobian.by_T, out.by_T, i);
  };
  for_each_pack<true>(tables, scratch, T, Y, true, use);
}

/// See reactor_equations.hpp.
template <bool Derivatives>
void reactor_state(const Tables& tables, Scratch& scratch, const double* state,
                   const double* forcing, double* rate, [[maybe_unused]] double* jacobian) {
  const std::size_t n = tables.species_count;
  const double* const inverse_W = tables.thermo.inverse_molar_mass.data();
  Mixture<double> mixture(tables, scratch);
  Kinetics<double, Derivatives> kinetics(tables, scratch);
  const Temperature<double> T(state[n]);
  for (std::size_t k = 0; k < n; ++k) mixture.moles[k] = state[k] * inverse_W[k];
  mixture.equation_of_state(T);
  mixture.caloric_state(T);
  kinetics.update(T, mixture);

  // cp dT/dt = dh/dt − Σ h_k dY_k/dt
  const double volume = 1.0 / mixture.density, RT = gas_constant * T.value;
  double heating = forcing[n];
  for (std::size_t k = 0; k < n; ++k) {
    rate[k] = tables.thermo.molar_mass[k] * kinetics.production[k] * volume + forcing[k];
    heating -= RT * mixture.h_RT[k] * inverse_W[k] * rate[k];
  }
  rate[n] = heating / mixture.cp;

  if constexpr (Derivatives) {
    DenseJacobian<double> dense(tables, scratch);
    dense.update(T, mixture, kinetics);
    for (std::size_t j = 0; j <= n; ++j) {
      double* const column = jacobian + j * (n + 1);
      const double expansion = j < n ? mixture.molar_mass * inverse_W[j] : T.inverse;  // −∂ln ρ
      double heating_change =
          j < n ? -gas_constant * mixture.cp_R[j] * inverse_W[j] * rate[n] : 0.0;
      for (std::size_t k = 0; k < n; ++k) {
        column[k] = dense.matrix[k * (n + 1) + j] * volume + (rate[k] - forcing[k]) * expansion;
        heating_change -= RT * mixture.h_RT[k] * inverse_W[k] * column[k];
        if (j == n) heating_change -= gas_constant * mixture.cp_R[k] * inverse_W[k] * rate[k];
      }
      column[n] = heating_change / mixture.cp;
    }
  }
}

void reactor_kernel(const Tables& tables, Scratch& scratch, const double* state,
                    const double* forcing, double* rate, double* jacobian) {
  if (jacobian == nullptr) {
    reactor_state<false>(tables, scratch, state, forcing, rate, jacobian);
  } else {
    reactor_state<true>(tables, scratch, state, forcing, rate, jacobian);
  }
}

StandardState standard_state_kernel(const std::array<double, 9>& a, double value) {
  const Temperature<double> T(value);
  return {nasa_polynomial(a, heat_capacity_basis(T)), nasa_polynomial(a, enthalpy_basis(T)),
          nasa_polynomial(a, entropy_basis(T))};
}

}  // namespace eddyline::gas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::gas {

HWY_EXPORT(thermo_kernel);
HWY_EXPORT(reaction_kernel);
HWY_EXPORT(derivative_kernel);
HWY_EXPORT(reactor_kernel);

StandardState standard_state(const SpeciesThermo& thermo, double T) {
  const NasaRange* range = thermo.ranges.data();
  while (
      range != &thermo.ranges.back() &&
      (thermo.boundary_in_upper_range ? T >= range->max_temperature : T > range->max_temperature)) {
    ++range;
  }
  return HWY_STATIC_DISPATCH(standard_state_kernel)(range->a, T);
}

void reactor_equations(const Gas& gas, Scratch& scratch, std::span<const double> state,
                       std::span<const double> forcing, std::span<double> rate, double* jacobian) {
  scratch.reset();
  HWY_DYNAMIC_DISPATCH(reactor_kernel)
  (gas.tables(), scratch, state.data(), forcing.data(), rate.data(), jacobian);
}

namespace {

void resize(ThermoFields& fields, ConstRows Y) {
  for (auto* field : {&fields.density, &fields.molar_mass, &fields.cp, &fields.enthalpy}) {
    field->resize(Y.columns);
  }
  fields.species_cp.resize(Y.rows, Y.columns);
  fields.species_enthalpy.resize(Y.rows, Y.columns);
}

void resize(ReactionFields& fields, ConstRows Y) {
  fields.production_rates.resize(Y.rows, Y.columns);
  fields.heat_release.resize(Y.columns);
}

}  // namespace

Evaluator::Evaluator(std::shared_ptr<const Gas> gas)
    : gas_(std::move(gas)), scratch_(std::make_unique<Scratch>()) {}
Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

Scratch& Evaluator::prepare(std::span<const double> T, ConstRows Y) {
  if (Y.rows != gas_->species_count() || Y.columns != T.size()) {
    throw std::invalid_argument(
        "Evaluator: Y needs a row for each species, and a column for each T");
  }
  scratch_->reset();
  return *scratch_;
}

void Evaluator::thermo(std::span<const double> T, ConstRows Y, ThermoFields& out) {
  resize(out, Y);
  HWY_DYNAMIC_DISPATCH(thermo_kernel)(gas_->tables(), prepare(T, Y), {}, T, {}, Y, out);
}

void Evaluator::thermo_from_enthalpy(std::span<const double> enthalpy, ConstRows Y,
                                     std::span<double> T, ThermoFields& out) {
  resize(out, Y);
  HWY_DYNAMIC_DISPATCH(thermo_kernel)(gas_->tables(), prepare(T, Y), enthalpy, T, T, Y, out);
}

void Evaluator::production_rates(std::span<const double> T, ConstRows Y, Table& rates) {
  rates.resize(Y.rows, Y.columns);
  HWY_DYNAMIC_DISPATCH(reaction_kernel)(gas_->tables(), prepare(T, Y), T, Y, rates, {}, {});
}

void Evaluator::reactions(std::span<const double> T, ConstRows Y, ReactionFields& out) {
  resize(out, Y);
  HWY_DYNAMIC_DISPATCH(reaction_kernel)
  (gas_->tables(), prepare(T, Y), T, Y, out.production_rates, out.heat_release, {});
}

void Evaluator::reactions(std::span<const double> T, ConstRows Y, ReactionFields& out,
                          Table& jacobian) {
  reactions(T, Y, out);
  RateDerivatives sparse;
  rate_derivatives(T, Y, sparse);
  const std::size_t n = Y.rows;
  jacobian.resize(n * (n + 1), Y.columns);
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t j = 0; j < n; ++j) {
      const double scale = -gas_->tables().thermo.inverse_molar_mass[j];
      std::ranges::transform(sparse.dilution[k], jacobian[k * (n + 1) + j].begin(),
                             [scale](double dilution) { return scale * dilution; });
    }
    std::ranges::copy(sparse.by_T[k], jacobian[k * (n + 1) + n].begin());
  }
  for (std::size_t e = 0; e < sparse.places.size(); ++e) {
    const auto sum = jacobian[sparse.places[e].rate * (n + 1) + sparse.places[e].species];
    std::ranges::transform(sum, sparse.entries[e], sum.begin(), std::plus());
  }
}

void Evaluator::rate_derivatives(std::span<const double> T, ConstRows Y, RateDerivatives& out) {
  out.places.clear();
  for (const auto& [k, j] : gas_->tables().kinetics.derivative_pattern)
    out.places.push_back({k, j});
  out.entries.resize(out.places.size(), Y.columns);
  out.dilution.resize(Y.rows, Y.columns);
  out.by_T.resize(Y.rows, Y.columns);
  HWY_DYNAMIC_DISPATCH(derivative_kernel)(gas_->tables(), prepare(T, Y), T, Y, out);
}

void Evaluator::progress_rates(std::span<const double> T, ConstRows Y, Table& rates) {
  rates.resize(gas_->mechanism().reactions.size(), Y.columns);
  HWY_DYNAMIC_DISPATCH(reaction_kernel)(gas_->tables(), prepare(T, Y), T, Y, {}, {}, rates);
}

void correct_thermal_diffusion(ConstRows Y, Rows theta) {
  for (std::size_t i = 0; i < theta.columns; ++i) {
    double mean = 0.0;
    for (std::size_t k = 0; k < theta.rows; ++k) mean += theta[k][i] * Y[k][i];
    for (std::size_t k = 0; k < theta.rows; ++k) theta[k][i] = Y[k][i] * (theta[k][i] - mean);
  }
}

Properties Evaluator::properties(const State& state) {
  const std::span<const double> T(&state.T, 1);
  const ConstRows Y{state.Y.data(), state.Y.size(), 1, 1};
  ThermoFields caloric;
  thermo(T, Y, caloric);
  ReactionFields chemistry;
  reactions(T, Y, chemistry);
  Properties result{.density = caloric.density[0],
                    .cp = caloric.cp[0],
                    .enthalpy = caloric.enthalpy[0],
                    .heat_release = chemistry.heat_release[0],
                    .diffusivities = std::vector<double>(Y.rows),
                    .production_rates = chemistry.production_rates.column(0)};
  if (gas_->transport_model() != TransportModel::none) {
    TransportFields molecular;
    transport(T, Y, molecular);
    result.viscosity = molecular.viscosity[0];
    result.conductivity = molecular.conductivity[0];
    result.diffusivities = molecular.diffusivities.column(0);
    correct_thermal_diffusion(Y, molecular.thermal_diffusion);
    result.thermal_diffusion = molecular.thermal_diffusion.column(0);
  }
  return result;
}

}  // namespace eddyline::gas
#endif
