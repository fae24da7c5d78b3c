// The weights of a progress variable, by optimization as in Ihme, Shunn and Zhang (2012).

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "eddyline/gas/chemical_formula.hpp"
#include "steady/tables/flamelet_states.hpp"
#include "steady/tables/table_axes.hpp"

namespace eddyline::steady {
namespace {

/// The mass fractions along the curve, at each of many mixture fractions.
class CompositionPaths {
 public:
  explicit CompositionPaths(const FlameletLibrary& library)
      : Z_(table_mixture_fractions(stable_flamelets(library.curve), CfdTableOptions().Z_points)) {
    for (const Flamelet* flamelet : library.by_progress())
      Y_.push_back(mass_fractions_over_Z(*flamelet, Z_));
    mixed_ = Y_.back();
    for (std::size_t k = 0; k < mixed_.rows(); ++k) {
      for (std::size_t i = 0; i < Z_.size(); ++i)
        mixed_[k][i] = std::lerp(Y_.back()[k].front(), Y_.back()[k].back(), Z_[i]);
    }
  }

  [[nodiscard]] bool is_in_a_stream(std::size_t k) const {
    return std::max(Y_.back()[k].front(), Y_.back()[k].back()) > 1e-6;
  }

  /// The most by which a flamelet's Y_k differs from the unburnt one's.
  [[nodiscard]] double reach(std::size_t k) const {
    double most = 0.0;
    for (const gas::Table& Y : Y_) {
      for (std::size_t i = 0; i < Z_.size(); ++i)
        most = std::max(most, std::abs(Y[k][i] - Y_.back()[k][i]));
    }
    return most;
  }

  [[nodiscard]] ProgressVariable judge(std::vector<double> weights) const {
    ProgressVariable found{std::move(weights)};
    std::vector<double> lowest = FlameletStates::weighted(found.weights, Y_.front()),
                        highest = lowest;
    double fall = 0.0, size = 0.0;
    for (const gas::Table& Y : Y_) {
      std::vector<double> C = FlameletStates::weighted(found.weights, Y);
      if (&Y == &Y_.back()) {  // as in raise_to_mixing_line()
        std::ranges::transform(C, FlameletStates::weighted(found.weights, mixed_), C.begin(),
                               std::ranges::max);
      }
      for (std::size_t i = 0; i < Z_.size(); ++i) {
        if (C[i] - lowest[i] > found.rise) {
          found.rise = C[i] - lowest[i];
          found.Z_of_rise = Z_[i];
        }
        lowest[i] = std::min(lowest[i], C[i]);
        highest[i] = std::max(highest[i], C[i]);
        fall = std::max(fall, highest[i] - C[i]);
        size = std::max(size, std::abs(C[i]));
      }
    }
    if (found.rise < 1e-12) found.rise = 0.0;  // round-off
    constexpr double noise = 1e-5;  // of a conserved scalar, from the flamelets' own error
    found.rise = fall > std::max(found.rise, noise * size) ? found.rise / fall : 1.0;
    return found;
  }

  /// How these species fall from each flamelet to the next: a row for each such step at each Z.
  /// If a stream holds one of them, the step from the weakest flamelet to the mixed streams counts
  /// too.
  [[nodiscard]] Eigen::MatrixXd steps(const std::vector<std::size_t>& species) const {
    const std::size_t weakest = Y_.size() - 2;
    const bool to_mixed = std::ranges::any_of(species, [&](auto k) { return is_in_a_stream(k); });
    Eigen::MatrixXd steps((weakest + (to_mixed ? 2 : 1)) * Z_.size(), species.size());
    for (Eigen::Index j = 0; j < steps.cols(); ++j) {
      const std::size_t k = species[j];
      for (Eigen::Index row = 0; row < steps.rows(); ++row) {
        const std::size_t f = row / Z_.size(), i = row % Z_.size();
        steps(row, j) =
            f <= weakest ? Y_[f][k][i] - Y_[f + 1][k][i] : Y_[weakest][k][i] - mixed_[k][i];
      }
    }
    return steps;
  }

 private:
  std::vector<double> Z_;
  std::vector<gas::Table> Y_;
  gas::Table mixed_;  ///< the streams, as a CFD code mixes them: without differential diffusion
};

std::vector<double> usual_weights(const gas::Mechanism& mechanism, const CompositionPaths& paths) {
  std::vector<double> weights(mechanism.species.size());
  for (const auto& [formula, burns] :
       {std::pair{"CO2", false}, {"CO", true}, {"H2O", false}, {"H2", true}}) {
    const auto k = gas::find_by_formula(mechanism, formula);
    if (k && !(burns && paths.is_in_a_stream(*k)) && paths.reach(*k) > 1e-9) weights[*k] = 1.0;
  }
  return weights;
}

/// The species that change most, with those of the usual weights first.
std::vector<std::size_t> candidate_species(const CompositionPaths& paths,
                                           const std::vector<double>& usual, bool with_streams) {
  constexpr std::size_t most = 10;
  constexpr double least_reach = 1e-4;
  std::vector<std::size_t> species;
  std::vector<double> reach;
  for (std::size_t k = 0; k < usual.size(); ++k) {
    reach.push_back(paths.reach(k) + usual[k]);
    if (usual[k] > 0.0 || (reach[k] > least_reach && (with_streams || !paths.is_in_a_stream(k))))
      species.push_back(k);
  }
  std::ranges::stable_sort(species, std::greater(), [&](std::size_t k) { return reach[k]; });
  species.resize(std::min(species.size(), most));
  return species;
}

/// Minimizes Σ shortfall² + stiffness |w − usual|², where a step falls short if C falls by less
/// than a small share of its length. That is convex, and quadratic while the same steps fall short.
Eigen::VectorXd fit_weights(const Eigen::MatrixXd& steps, const Eigen::VectorXd& usual,
                            double stiffness, Eigen::VectorXd w) {
  constexpr double least_fall = 0.02;
  const Eigen::ArrayXd wanted = least_fall * steps.rowwise().norm();
  const double spring = stiffness * steps.squaredNorm();
  const auto shortfall = [&](const Eigen::VectorXd& trial) -> Eigen::ArrayXd {
    return (wanted - (steps * trial).array()).max(0.0);
  };
  const auto cost = [&](const Eigen::VectorXd& trial) {
    return shortfall(trial).square().sum() + spring * (trial - usual).squaredNorm();
  };
  for (int iteration = 0; iteration < 50; ++iteration) {
    const Eigen::ArrayXd missing = shortfall(w);
    const Eigen::MatrixXd short_steps =
        (missing > 0.0).cast<double>().matrix().asDiagonal() * steps;
    Eigen::MatrixXd hessian = short_steps.transpose().lazyProduct(short_steps);
    hessian.diagonal().array() += spring;
    Eigen::VectorXd change =
        hessian.ldlt().solve(steps.transpose() * missing.matrix() - spring * (w - usual));
    for (const double before = cost(w); change.norm() > 1e-6 && cost(w + change) > before;)
      change *= 0.5;
    w += change;
    if (change.norm() < 1e-5) break;
  }
  return w;
}

/// To two decimals, so that a user can type them, and with the largest at one.
std::vector<double> rounded_weights(const Eigen::VectorXd& w,
                                    const std::vector<std::size_t>& species, std::size_t count) {
  const double scale = 100.0 / std::max(w.maxCoeff(), 0.1 * w.cwiseAbs().maxCoeff());
  std::vector<double> weights(count);
  for (Eigen::Index j = 0; j < w.size(); ++j)
    weights[species[j]] = std::round(scale * w[j]) / 100.0;
  return weights;
}

}  // namespace

ProgressVariable check_progress_variable(const FlameletLibrary& library,
                                         std::vector<double> weights) {
  return CompositionPaths(library).judge(std::move(weights));
}

ProgressVariable choose_progress_variable(const FlameletLibrary& library) {
  const CompositionPaths paths(library);
  const ProgressVariable usual = paths.judge(usual_weights(library.gas->mechanism(), paths));
  ProgressVariable best = usual;
  // Without the species of the streams, C stays zero at the inlets. That is worth a slight rise.
  for (const bool with_streams : {false, true}) {
    const std::vector<std::size_t> species = candidate_species(paths, usual.weights, with_streams);
    const double tolerable = (with_streams ? 5.0 : 1.0) * ProgressVariable::harmless_rise;
    if (best.rise <= tolerable || species.empty()) continue;
    const Eigen::MatrixXd steps = paths.steps(species);
    Eigen::VectorXd start(species.size());
    for (Eigen::Index j = 0; j < start.size(); ++j) start[j] = usual.weights[species[j]];
    Eigen::VectorXd w = start;
    for (int third = 6; third <= 24 && best.rise > ProgressVariable::harmless_rise; ++third) {
      w = fit_weights(steps, start, std::pow(10.0, -third / 3.0), w);
      ProgressVariable trial = paths.judge(rounded_weights(w, species, usual.weights.size()));
      if (trial.rise < (with_streams ? 0.5 : 1.0) * best.rise ||
          trial.rise <= ProgressVariable::harmless_rise)
        best = std::move(trial);
    }
  }
  if (usual.rise > ProgressVariable::harmless_rise) best.usual_rise = usual.rise;
  return best;
}

}  // namespace eddyline::steady
