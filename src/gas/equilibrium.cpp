#include "eddyline/gas/equilibrium.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "eddyline/gas/errors.hpp"

namespace eddyline::gas {
namespace {

/// Minimizes the Gibbs energy at given temperatures by the method of element potentials. At the
/// minimum ln X_k = Σ_e a_ek λ_e − g_k/RT. The unknowns are λ and the logarithms of the amounts
/// n_k [kmol/kg], so that amounts stay positive and trace species are exact; a Newton step needs
/// only a linear system with one row for each element. Each solution starts from the last.
class GibbsMinimizer {
 public:
  GibbsMinimizer(const Gas& gas, std::vector<double> Y, std::span<const std::size_t> frozen)
      : gas_(gas) {
    for (const std::size_t k : frozen) {
      frozen_.push_back({k, std::exchange(Y[k], 0.0) / gas.mechanism().species[k].molar_mass});
      frozen_moles_ += frozen_.back().moles;
    }
    select_elements_and_species(Y);
    const auto count = atoms_.cols();
    log_moles_ = log_ceiling_ - std::log(static_cast<double>(count));
    moles_ = log_moles_.exp();
    potentials_.setZero(atoms_.rows());
    cp_R_.resize(count);
    h_RT_.resize(count);
    g_RT_.resize(count);
  }

  void solve(double T) {
    evaluate_thermo(T);
    for (int iteration = 0; iteration < 1000; ++iteration) {
      // In a nearly pure compound, round-off in its own elements shifts the species of a trace one.
      const double noise = iteration < 100 ? 0.0 : 1e-15 * iteration * elements_.maxCoeff();
      if (newton_step(noise)) return;
    }
    throw ComputationError(fmt::format("the equilibrium composition at {:g} K was not found", T));
  }

  /// [J/kg]
  [[nodiscard]] double enthalpy() const {
    return gas_constant * T_ * ((moles_ * h_RT_).sum() + frozen_h_RT_);
  }

  /// dh/dT [J/kg/K] as the composition shifts to stay in equilibrium.
  [[nodiscard]] double shifting_cp() const {
    const Eigen::ArrayXd shift = respond(h_RT_, Eigen::VectorXd::Zero(atoms_.rows())).log_moles;
    return gas_constant * ((moles_ * (cp_R_ + h_RT_ * shift)).sum() + frozen_cp_R_);
  }

  [[nodiscard]] State state() const {
    std::vector<double> X(gas_.species_count());
    for (Eigen::Index k = 0; k < moles_.size(); ++k) X[species_[k]] = moles_[k];
    for (const Frozen& one : frozen_) X[one.species] = one.moles;
    return {.T = T_, .Y = gas_.mass_fractions(X)};
  }

 private:
  using ByElement = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

  struct Frozen {
    std::size_t species = 0;
    double moles = 0.0;
  };

  struct Change {
    Eigen::ArrayXd log_moles;
    Eigen::VectorXd potentials;
  };

  /// Keeps the elements that are present, and the free species made of those alone.
  void select_elements_and_species(std::span<const double> Y) {
    const Mechanism& mechanism = gas_.mechanism();
    std::vector<double> amounts(mechanism.elements.size());
    for (std::size_t k = 0; k < Y.size(); ++k) {
      const Species& species = mechanism.species[k];
      for (std::size_t e = 0; e < amounts.size(); ++e) {
        amounts[e] += species.atoms[e] * Y[k] / species.molar_mass;
      }
    }
    constexpr double absent = 1e-30;  // [kmol/kg]
    std::vector<double> ceilings;
    for (std::size_t k = 0; k < Y.size(); ++k) {
      const std::vector<double>& atoms = mechanism.species[k].atoms;
      double ceiling = 1.0 / mechanism.species[k].molar_mass;
      for (std::size_t e = 0; e < amounts.size(); ++e) {
        if (atoms[e] == 0.0) continue;
        ceiling = std::min(ceiling, amounts[e] > absent ? amounts[e] / std::abs(atoms[e]) : 0.0);
      }
      if (ceiling == 0.0 || std::ranges::count(frozen_, k, &Frozen::species) > 0) continue;
      species_.push_back(k);
      ceilings.push_back(ceiling);
    }
    const auto count = std::ssize(species_);
    log_ceiling_ = Eigen::Map<Eigen::ArrayXd>(ceilings.data(), count).log();

    atoms_.resize(std::ranges::count_if(amounts, [](double b) { return b > absent; }), count);
    elements_.resize(atoms_.rows());
    Eigen::Index row = 0;
    for (std::size_t e = 0; e < amounts.size(); ++e) {
      if (amounts[e] <= absent) continue;
      for (Eigen::Index k = 0; k < count; ++k) {
        atoms_(row, k) = mechanism.species[species_[k]].atoms[e];
      }
      elements_[row++] = amounts[e];
    }
  }

  void evaluate_thermo(double T) {
    T_ = T;
    for (Eigen::Index k = 0; k < g_RT_.size(); ++k) {
      const SpeciesThermo& thermo = gas_.thermo(species_[k]);
      const StandardState standard = standard_state(thermo, T);
      cp_R_[k] = standard.cp_R;
      h_RT_[k] = standard.h_RT;
      g_RT_[k] =
          standard.h_RT - standard.s_R + std::log(gas_.pressure() / thermo.reference_pressure);
    }
    frozen_cp_R_ = frozen_h_RT_ = 0.0;
    for (const Frozen& one : frozen_) {
      const StandardState standard = standard_state(gas_.thermo(one.species), T);
      frozen_cp_R_ += one.moles * standard.cp_R;
      frozen_h_RT_ += one.moles * standard.h_RT;
    }
  }

  /// Solves Δln n_k = drive_k + Σ_e a_ek Δλ_e + Δln N, with N = Σ n_k, such that the amounts of the
  /// elements grow by `deficit`, to first order.
  [[nodiscard]] Change respond(const Eigen::ArrayXd& drive, const Eigen::VectorXd& deficit) const {
    const ByElement held = atoms_ * moles_.matrix().asDiagonal();
    const Eigen::VectorXd totals = held.rowwise().sum();
    // The matrix is singular where fewer species than elements matter, as in pure water or with a
    // one-step mechanism. A ridge just above round-off leaves the idle potentials where they are.
    Eigen::MatrixXd hessian = held.lazyProduct(atoms_.transpose());
    hessian.diagonal() *= 1.0 + 1e-14;
    const Eigen::LDLT<Eigen::MatrixXd> factors(hessian);
    const Eigen::VectorXd at_fixed_total =
        factors.solve(Eigen::VectorXd(deficit - held.lazyProduct(drive.matrix())));
    const Eigen::VectorXd per_log_total = factors.solve(totals);
    const double log_total = ((moles_ * drive).sum() + totals.dot(at_fixed_total)) /
                             (totals.dot(per_log_total) + frozen_moles_);

    Change change{.potentials = at_fixed_total - log_total * per_log_total};
    change.log_moles =
        drive + log_total + atoms_.transpose().lazyProduct(change.potentials).array();
    return change;
  }

  /// The share of a step to take: no species that matters grows more than e²-fold, and no trace
  /// species leaps past 1e-4 of the most that the elements could make of it.
  [[nodiscard]] double damping(const Eigen::ArrayXd& step) const {
    const double log_trace = std::log(1e-4);
    double share = 1.0;
    for (Eigen::Index k = 0; k < step.size(); ++k) {
      const double room = std::max(2.0, log_ceiling_[k] + log_trace - log_moles_[k]);
      if (step[k] > room) share = std::min(share, room / step[k]);
    }
    return share;
  }

  /// Returns whether the amounts have stopped changing, but for this much [kmol/kg].
  bool newton_step(double noise) {
    const Eigen::ArrayXd affinity = atoms_.transpose().lazyProduct(potentials_).array() - g_RT_ -
                                    log_moles_ + std::log(moles_.sum() + frozen_moles_);
    const Change change = respond(affinity, elements_ - atoms_.lazyProduct(moles_.matrix()));
    const double share = damping(change.log_moles);
    potentials_ += share * change.potentials;
    log_moles_ += share * change.log_moles;

    const Eigen::ArrayXd before = moles_;
    moles_ = log_moles_.max(log_ceiling_ - 300.0).exp();
    const Eigen::ArrayXd moved = atoms_.lazyProduct((moles_ - before).abs().matrix());
    const Eigen::ArrayXd missing = elements_ - atoms_.lazyProduct(moles_.matrix());
    return share == 1.0 && (moved + missing.abs() < 1e-11 * elements_.array() + noise).all();
  }

  const Gas& gas_;
  std::vector<std::size_t> species_;  ///< indices in the mechanism
  ByElement atoms_;                   ///< a_ek
  Eigen::VectorXd elements_;          ///< [kmol/kg]
  Eigen::ArrayXd log_ceiling_;        ///< of the most of each species that the elements could make
  Eigen::VectorXd potentials_;        ///< λ_e, in units of RT
  Eigen::ArrayXd log_moles_, moles_;
  double T_ = 0.0;
  Eigen::ArrayXd cp_R_, h_RT_, g_RT_;
  std::vector<Frozen> frozen_;
  double frozen_moles_ = 0.0, frozen_cp_R_ = 0.0, frozen_h_RT_ = 0.0;  ///< sums over those
};

/// The equilibrium enthalpy rises with temperature, so Newton's method is kept within a bracket.
/// That also ends the search where the thermodynamic fits jump across the enthalpy sought.
State equilibrium_with_enthalpy(GibbsMinimizer& minimizer, double enthalpy, double T) {
  double low = 0.0;
  double high = std::numeric_limits<double>::infinity();
  double last_step = high;
  for (int iteration = 0; iteration < 200 && T > 1.0 && T < 1e5; ++iteration) {
    minimizer.solve(T);
    const double excess = minimizer.enthalpy() - enthalpy;
    (excess > 0.0 ? high : low) = T;
    double step = std::clamp(-excess / std::abs(minimizer.shifting_cp()), -0.5 * T, 0.25 * T);
    if (std::abs(step) < 1e-10 * T || high - low < 1e-10 * T) return minimizer.state();
    const bool bracketed = low > 0.0 && std::isfinite(high);
    if (bracketed && (T + step <= low || T + step >= high || std::abs(step) > 0.7 * last_step)) {
      step = 0.5 * (low + high) - T;
    }
    last_step = std::abs(step);
    T += step;
  }
  throw ComputationError(fmt::format("no equilibrium state has the enthalpy {:g} J/kg", enthalpy));
}

}  // namespace

State equilibrate(const Gas& gas, const State& initial, Hold hold) {
  return equilibrate(gas, initial, hold, {});
}

State equilibrate(const Gas& gas, const State& initial, Hold hold,
                  std::span<const std::size_t> frozen) {
  std::vector<double> Y = initial.Y;
  for (double& fraction : Y) fraction = std::max(fraction, 0.0);
  const double sum = std::accumulate(Y.begin(), Y.end(), 0.0);
  if (!(sum > 0.0 && initial.T > 0.0 && std::isfinite(sum + initial.T))) {
    throw ComputationError(fmt::format(
        "cannot equilibrate a state at {:g} K whose mass fractions sum to {:g}", initial.T, sum));
  }
  for (double& fraction : Y) fraction /= sum;

  GibbsMinimizer minimizer(gas, Y, frozen);
  if (hold == Hold::temperature_pressure) {
    minimizer.solve(initial.T);
    return minimizer.state();
  }
  return equilibrium_with_enthalpy(minimizer, gas.enthalpy(initial.T, Y),
                                   std::max(initial.T, 1800.0));
}

BurntMixtures::BurntMixtures(const Gas& gas, const State& first, const State& second,
                             std::vector<double> shares)
    : Z(std::move(shares)) {
  for (const double share : Z) {
    unburnt.push_back(gas.mix(first, second, share));
    burnt.push_back(equilibrate(gas, unburnt.back(), Hold::enthalpy_pressure));
  }
}

double BurntMixtures::largest_rise() const {
  double rise = 0.0;
  for (std::size_t i = 0; i < Z.size(); ++i) rise = std::max(rise, burnt[i].T - unburnt[i].T);
  return rise;
}

}  // namespace eddyline::gas
