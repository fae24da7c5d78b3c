#include "odt/chemistry/positivity.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "odt/line/accuracy.hpp"

namespace eddyline::odt {

Positivity::Positivity(const gas::Mechanism& mechanism) : elements_(mechanism.elements.size()) {
  for (const gas::Species& species : mechanism.species) {
    std::vector<Part>& parts = parts_.emplace_back();
    for (std::size_t e = 0; e < elements_; ++e) {
      const double mass = species.atoms[e] * mechanism.elements[e].atomic_mass;
      if (mass != 0.0) parts.push_back({e, mass / species.molar_mass});
    }
  }
}

/// The least change in the norm Σ ΔY²/Y is ΔY_k = −Y_k Σ_e a_ke λ_e, with a_ke the share of element
/// e in species k. It may overdraw a trace in its turn, so it is repeated.
bool Positivity::by_reaction(std::span<double> Y) {
  constexpr int most_rounds = 5;
  trial_.assign(Y.begin(), Y.end());
  for (int round = 0; round < most_rounds; ++round) {
    set_equations();
    if (!solve_equations()) return false;
    double lowest = 0.0;
    for (std::size_t k = 0; k < trial_.size(); ++k) {
      double loss = 0.0;
      for (const auto& [e, share] : parts_[k]) loss += share * multipliers_[e];
      trial_[k] = std::max(trial_[k], 0.0) * (1.0 - loss);
      lowest = std::min(lowest, trial_[k]);
    }
    if (lowest > -negative_round_off) {
      std::ranges::transform(trial_, Y.begin(), [](double value) { return std::max(value, 0.0); });
      return true;
    }
  }
  return false;
}

/// Σ_f (Σ_k Y_k a_ke a_kf) λ_f = the mass of element e that the negative species owe.
void Positivity::set_equations() {
  matrix_.assign(elements_ * elements_, 0.0);
  multipliers_.assign(elements_, 0.0);
  for (std::size_t k = 0; k < trial_.size(); ++k) {
    for (const auto& [e, share] : parts_[k]) {
      if (trial_[k] < 0.0) {
        multipliers_[e] -= share * trial_[k];
        continue;
      }
      for (const auto& [f, other] : parts_[k])
        matrix_[e * elements_ + f] += share * other * trial_[k];
    }
  }
}

/// Gaussian elimination. The matrix is singular where an element is absent, or comes only in fixed
/// proportion to others; its equation must then hold by itself.
bool Positivity::solve_equations() {
  const std::size_t n = elements_;
  const auto M = [&](std::size_t e, std::size_t f) -> double& { return matrix_[e * n + f]; };
  std::vector<double>& x = multipliers_;
  scale_.resize(n);
  for (std::size_t e = 0; e < n; ++e) scale_[e] = M(e, e);
  for (std::size_t e = 0; e < n; ++e) {
    if (!(M(e, e) > 1e-14 * scale_[e])) {
      if (std::abs(x[e]) > negative_round_off) return false;
      M(e, e) = std::numeric_limits<double>::infinity();
    }
    for (std::size_t f = e + 1; f < n; ++f) {
      const double factor = M(f, e) / M(e, e);
      for (std::size_t g = e + 1; g < n; ++g) M(f, g) -= factor * M(e, g);
      x[f] -= factor * x[e];
    }
  }
  for (std::size_t e = n; e-- > 0;) {
    for (std::size_t f = e + 1; f < n; ++f) x[e] -= M(e, f) * x[f];
    x[e] /= M(e, e);
  }
  constexpr double largest = 100.0;  // beyond this, round-off would break the balance of atoms
  return std::ranges::all_of(x, [](double value) { return std::abs(value) < largest; });
}

void Positivity::by_exchange(gas::Rows Y, std::span<const double> masses, std::size_t i) {
  const auto nearest_with = [&](std::size_t k, double mass) -> std::optional<std::size_t> {
    for (std::size_t distance = 1; distance < Y.columns; ++distance) {
      for (const std::size_t j : {i - distance, i + distance}) {
        if (j < Y.columns && Y[k][j] * masses[j] >= mass) return j;
      }
    }
    return std::nullopt;
  };
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const double debt = -Y[k][i];
    if (!(debt > 0.0)) continue;
    const auto lender = nearest_with(k, debt * masses[i]);
    Y[k][i] = 0.0;
    if (!lender) continue;  // the whole line holds next to nothing of it
    const double ratio = masses[i] / masses[*lender];
    Y[k][*lender] = std::max(Y[k][*lender] - debt * ratio, 0.0);
    double gas = 0.0;
    for (std::size_t other = 0; other < Y.rows; ++other) gas += std::max(Y[other][i], 0.0);
    for (std::size_t other = 0; other < Y.rows; ++other) {
      const double returned = debt / gas * std::max(Y[other][i], 0.0);
      Y[other][i] -= returned;
      Y[other][*lender] += returned * ratio;
    }
  }
}

}  // namespace eddyline::odt
