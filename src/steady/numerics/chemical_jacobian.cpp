#include "steady/numerics/chemical_jacobian.hpp"

namespace eddyline::steady {
namespace {

/// y += a x, point by point.
void add_products(Values a, Values x, std::span<double> y) {
  for (std::size_t i = 0; i < y.size(); ++i) y[i] += a[i] * x[i];
}

}  // namespace

/// From the derivatives of the production rates ω_k, with the heat release −Σ h_k ω_k.
void ChemicalJacobian::evaluate(const Flame& flame, const GasFields& fields) {
  factor_ = equations_.chemistry_factor(flame);
  points_ = flame.x.size();
  if (factor_ == 0.0) return;
  const std::size_t T = equations_.species_count(), points = points_;
  inverse_molar_masses_.clear();
  for (const gas::Species& species : equations_.evaluator().gas().mechanism().species) {
    inverse_molar_masses_.push_back(1.0 / species.molar_mass);
  }
  equations_.evaluator().rate_derivatives(flame.state[T], flame.state.view().slice(0, T), rates_);
  const gas::ConstRows h = fields.thermo.species_enthalpy, cp = fields.thermo.species_cp;
  const gas::ConstRows omega = equations_.reactions(flame.state).production_rates;

  heat_ = gas::Table(T + 1, points);
  std::vector<double> dilution(points);
  for (std::size_t k = 0; k < T; ++k) {
    for (std::size_t i = 0; i < points; ++i) {
      dilution[i] += h[k][i] * rates_.dilution[k][i];
      heat_[T][i] -= h[k][i] * rates_.by_T[k][i] + cp[k][i] * omega[k][i];
    }
  }
  for (std::size_t j = 0; j < T; ++j) {
    for (std::size_t i = 0; i < points; ++i) heat_[j][i] = dilution[i] * inverse_molar_masses_[j];
  }
  for (std::size_t e = 0; e < rates_.places.size(); ++e) {
    const Values enthalpy = h[rates_.places[e].rate], entry = rates_.entries[e];
    const std::span<double> sum = heat_[rates_.places[e].species];
    for (std::size_t i = 0; i < points; ++i) sum[i] -= enthalpy[i] * entry[i];
  }
}

void ChemicalJacobian::add_to(std::size_t point, gas::Rows block) const {
  const std::size_t T = equations_.species_count();
  if (const double factor = weight(T, point); factor != 0.0) {
    for (std::size_t j = 0; j <= T; ++j) block[T][j] += factor * heat_[j][point];
  }
  const double factor = weight(0, point);
  if (factor == 0.0) return;
  for (std::size_t k = 0; k < T; ++k) {
    const std::span<double> row = block[k];
    const double dilution = factor * rates_.dilution[k][point];
    for (std::size_t j = 0; j < T; ++j) row[j] -= dilution * inverse_molar_masses_[j];
    row[T] += factor * rates_.by_T[k][point];
  }
  const gas::ConstRows entries = rates_.entries;
  for (std::size_t e = 0; e < entries.rows; ++e) {
    block[rates_.places[e].rate][rates_.places[e].species] += factor * entries[e][point];
  }
}

void ChemicalJacobian::multiply(gas::ConstRows x, gas::Rows y, bool transposed) const {
  if (factor_ == 0.0) return;
  const std::size_t T = equations_.species_count();
  gas::Table weights(2, points_), sources(T + 1, points_);
  for (std::size_t i = 0; i < points_; ++i) {
    weights[0][i] = weight(0, i);
    weights[1][i] = weight(T, i);
  }
  const auto weigh = [&](gas::ConstRows from, gas::Rows to) {
    for (std::size_t k = 0; k <= T; ++k) add_products(weights[k / T], from[k], to[k]);
  };
  if (transposed) weigh(x, sources);
  const auto couple = [&](Values entry, std::size_t equation, std::size_t variable) {
    transposed ? add_products(entry, sources[equation], y[variable])
               : add_products(entry, x[variable], sources[equation]);
  };
  for (std::size_t e = 0; const auto& [rate, species] : rates_.places)
    couple(rates_.entries[e++], rate, species);
  for (std::size_t k = 0; k < T; ++k) couple(rates_.by_T[k], k, T);
  for (std::size_t j = 0; j <= T; ++j) couple(heat_[j], T, j);

  // The dilution is of rank one, so it passes through one sum at each point.
  std::vector<double> sum(points_);
  const auto by_moles = [&](std::size_t j, Values from, std::span<double> to) {
    for (std::size_t i = 0; i < points_; ++i) to[i] -= inverse_molar_masses_[j] * from[i];
  };
  for (std::size_t k = 0; k < T; ++k)
    transposed ? add_products(rates_.dilution[k], sources[k], sum) : by_moles(k, x[k], sum);
  for (std::size_t k = 0; k < T; ++k)
    transposed ? by_moles(k, sum, y[k]) : add_products(rates_.dilution[k], sum, sources[k]);
  if (!transposed) weigh(sources, y);
}

std::vector<gas::RateDerivatives::Place> ChemicalJacobian::places() const {
  const std::size_t T = equations_.species_count();
  std::vector<gas::RateDerivatives::Place> all = rates_.places;
  if (all.empty()) return all;
  for (std::size_t k = 0; k < T; ++k) all.push_back({k, T});
  for (std::size_t j = 0; j <= T; ++j) all.push_back({T, j});
  return all;
}

}  // namespace eddyline::steady
