#include "steady/tables/flamelet_means.hpp"

#include "steady/tables/beta_pdf.hpp"

namespace eddyline::steady {

void for_each_index(const CfdTableOptions& options, std::size_t count,
                    const std::function<void(std::size_t)>& task) {
  if (options.for_each) return options.for_each(count, task);
  for (std::size_t i = 0; i < count; ++i) task(i);
}

FlameletMeans::FlameletMeans(const FlameletLibrary& library,
                             const std::vector<const Flamelet*>& flamelets,
                             std::span<const double> weights, const CfdTableOptions& options,
                             std::span<const double> axis, std::size_t least_nodes)
    : rows_(first_Y_row + options.species.size()), absolute_variance_(options.absolute_variance) {
  const std::size_t parts = (least_nodes - 2) / (axis.size() - 1) + 1;
  for (std::size_t i = 0; i + 1 < axis.size(); ++i) {
    for (std::size_t part = 0; part < parts; ++part) {
      nodes_.push_back(
          std::lerp(axis[i], axis[i + 1], static_cast<double>(part) / static_cast<double>(parts)));
    }
  }
  nodes_.push_back(axis.back());

  profiles_.resize(static_cast<Eigen::Index>(flamelets.size() * rows_), std::ssize(nodes_));
  for_each_index(options, flamelets.size(), [&](std::size_t f) {
    const gas::Table own =
        favre_profiles(FlameletStates(library, *flamelets[f]), weights, options.species, nodes_);
    for (Eigen::Index node = 0; node < profiles_.cols(); ++node) {
      std::ranges::copy(own.column(node), profiles_.col(node).data() + f * rows_);
    }
  });
}

std::pair<double, double> FlameletMeans::range(std::size_t row) const {
  const auto values =
      profiles_.reshaped(rows_, Eigen::AutoSize).row(static_cast<Eigen::Index>(row));
  return {values.minCoeff(), values.maxCoeff()};
}

FlameletMeans::Means FlameletMeans::over(double Z, std::span<const double> variances) const {
  Eigen::MatrixXd weights(profiles_.cols(), variances.size());
  for (Eigen::Index j = 0; j < weights.cols(); ++j) {
    const double unmixedness =
        absolute_variance_ ? variances[j] / std::max(Z * (1.0 - Z), 1e-300) : variances[j];
    beta_weights(nodes_, Z, std::min(unmixedness, 1.0), {weights.col(j).data(), nodes_.size()});
  }
  return profiles_ * weights;
}

}  // namespace eddyline::steady
