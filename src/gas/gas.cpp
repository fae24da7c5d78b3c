#include "eddyline/gas/gas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/simd.hpp"
#include "gas/tables.hpp"

namespace eddyline::gas {
namespace {

/// Σ (Y_k/W_k) R × a dimensionless property of each species.
double specific_property(const Gas& gas, double T, std::span<const double> Y,
                         double StandardState::*property) {
  double sum = 0.0;
  for (std::size_t k = 0; k < Y.size(); ++k) {
    const double molar_mass = gas.mechanism().species[k].molar_mass;
    if (Y[k] != 0.0) sum += Y[k] / molar_mass * standard_state(gas.thermo(k), T).*property;
  }
  return gas_constant * sum;
}

std::vector<double> weighted_fractions(std::span<const double> values,
                                       const std::vector<double>& weights) {
  const double sum = std::inner_product(values.begin(), values.end(), weights.begin(), 0.0);
  std::vector<double> fractions(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) fractions[k] = values[k] * weights[k] / sum;
  return fractions;
}

}  // namespace

Gas::Gas(Mechanism mechanism, double pressure, TransportModel transport, const Effects& effects)
    : mechanism_(std::move(mechanism)),
      pressure_(pressure),
      transport_(transport),
      soret_(effects.soret),
      tables_(
          std::make_shared<const Tables>(make_tables(mechanism_, pressure, transport, soret_))) {
  if (soret_ && (transport == TransportModel::unity_lewis || transport == TransportModel::none)) {
    throw InputError("the Soret effect needs mixture-averaged or multicomponent transport");
  }
  if (effects.surroundings_temperature) {
    radiation_.emplace(mechanism_, pressure, *effects.surroundings_temperature);
  }
  static_cast<void>(simd_target());  // settles the instruction set before any kernel runs
}

const SpeciesThermo& Gas::thermo(std::size_t species) const {
  return tables_->thermo.species[species];
}

double Gas::molar_mass(std::span<const double> Y) const {
  return 1.0 /
         std::inner_product(Y.begin(), Y.end(), tables_->thermo.inverse_molar_mass.begin(), 0.0);
}

double Gas::density(double T, std::span<const double> Y) const {
  return pressure_ * molar_mass(Y) / (gas_constant * T);
}

double Gas::cp(double T, std::span<const double> Y) const {
  return specific_property(*this, T, Y, &StandardState::cp_R);
}

double Gas::enthalpy(double T, std::span<const double> Y) const {
  return T * specific_property(*this, T, Y, &StandardState::h_RT);
}

double Gas::temperature(double enthalpy, std::span<const double> Y, double guess) const {
  // Newton's method inside a shrinking bracket, which also settles on a jump between two fits.
  constexpr double coldest = 1.0, hottest = 2e4;
  double T = guess, low = coldest, high = hottest;
  for (int iteration = 0; iteration < 200; ++iteration) {
    const double excess = this->enthalpy(T, Y) - enthalpy;
    const double newton = T - excess / cp(T, Y);
    if (std::abs(newton - T) < 1e-9 * T) return newton;
    (excess > 0.0 ? high : low) = T;
    if (high - low < 1e-10 * T && low > coldest && high < hottest) return T;
    const double limited = std::clamp(newton, 0.5 * T, 1.5 * T);
    T = limited > low && limited < high ? limited : 0.5 * (low + high);
  }
  throw ComputationError(fmt::format("no temperature gives the enthalpy {:g} J/kg", enthalpy));
}

std::vector<double> Gas::mass_fractions(std::span<const double> X) const {
  return weighted_fractions(X, tables_->thermo.molar_mass);
}

std::vector<double> Gas::mole_fractions(std::span<const double> Y) const {
  return weighted_fractions(Y, tables_->thermo.inverse_molar_mass);
}

State Gas::mix(const State& a, const State& b, double fraction) const {
  State mixed{.Y = std::vector<double>(a.Y.size())};
  for (std::size_t k = 0; k < a.Y.size(); ++k) mixed.Y[k] = std::lerp(a.Y[k], b.Y[k], fraction);
  const double h = std::lerp(enthalpy(a.T, a.Y), enthalpy(b.T, b.Y), fraction);
  mixed.T = temperature(h, mixed.Y, std::lerp(a.T, b.T, fraction));
  return mixed;
}

}  // namespace eddyline::gas
