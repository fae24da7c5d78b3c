#pragma once

#include <Eigen/Core>

#include "steady/tables/flamelet_states.hpp"

namespace eddyline::steady {

/// Some flamelets on one grid in Z, to be averaged over many β-PDFs.
class FlameletMeans {
 public:
  /// A column for each PDF: the rows of favre_profiles(), for one flamelet after another.
  using Means = Eigen::MatrixXd;

  /// The grid divides the intervals of `axis` until it has at least `least_nodes`.
  FlameletMeans(const FlameletLibrary& library, const std::vector<const Flamelet*>& flamelets,
                std::span<const double> weights, const CfdTableOptions& options,
                std::span<const double> axis, std::size_t least_nodes);

  [[nodiscard]] std::size_t rows_of_a_flamelet() const { return rows_; }
  [[nodiscard]] std::size_t count() const { return profiles_.rows() / rows_; }
  [[nodiscard]] const std::vector<double>& nodes() const { return nodes_; }
  /// One row of one flamelet, at the nodes.
  [[nodiscard]] Eigen::MatrixXd::RowXpr profile(std::size_t flamelet, std::size_t row) {
    return profiles_.row(static_cast<Eigen::Index>(flamelet * rows_ + row));
  }
  [[nodiscard]] Eigen::MatrixXd::ConstRowXpr profile(std::size_t flamelet, std::size_t row) const {
    return profiles_.row(static_cast<Eigen::Index>(flamelet * rows_ + row));
  }
  /// Of every flamelet, at every node.
  [[nodiscard]] std::pair<double, double> range(std::size_t row) const;

  /// `variances` are on the axis of a table with these options.
  [[nodiscard]] Means over(double Z, std::span<const double> variances) const;

 private:
  std::vector<double> nodes_;
  std::size_t rows_;
  bool absolute_variance_;
  Eigen::MatrixXd profiles_;  ///< a column for each node
};

/// Runs on the threads that the options offer.
void for_each_index(const CfdTableOptions& options, std::size_t count,
                    const std::function<void(std::size_t)>& task);

}  // namespace eddyline::steady
