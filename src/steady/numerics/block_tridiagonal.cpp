#include "steady/numerics/block_tridiagonal.hpp"

#include <Eigen/LU>
#include <cmath>

namespace eddyline::steady {
namespace {

Eigen::Map<Eigen::MatrixXd> nth_block(std::vector<double>& storage, std::size_t index,
                                      Eigen::Index size) {
  return {&storage[index * size * size], size, size};
}

}  // namespace

void BlockTridiagonal::resize(std::size_t variables, std::size_t points) {
  variables_ = variables;
  points_ = points;
  blocks_.resize(3 * points * variables * variables);
  factors_.resize(2 * points * variables * variables);
  work_.resize((points + 1) * variables);
}

bool BlockTridiagonal::factor(double shift, gas::ConstRows diagonal) {
  const Eigen::Index n = variables_;
  Eigen::MatrixXd pivot(n, n);
  Eigen::VectorXd row_scale(n);
  Eigen::PartialPivLU<Eigen::MatrixXd> lu(n);
  determinant_sign_ = 1;
  for (std::size_t i = 0; i < points_; ++i) {
    pivot = nth_block(blocks_, 3 * i + 1, n);
    for (Eigen::Index k = 0; k < n; ++k) pivot(k, k) -= shift * diagonal[k][i];
    if (i > 0) pivot.noalias() -= nth_block(blocks_, 3 * i, n) * nth_block(factors_, 2 * i - 1, n);

    // The equations have unlike units, which would mislead the search for pivots.
    row_scale = pivot.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
    lu.compute(row_scale.asDiagonal() * pivot);
    if (lu.permutationP().determinant() < 0) determinant_sign_ = -determinant_sign_;
    for (const double value : lu.matrixLU().diagonal()) {
      if (!std::isnormal(value)) return false;
      if (value < 0.0) determinant_sign_ = -determinant_sign_;
    }

    auto inverse = nth_block(factors_, 2 * i, n);
    pivot = row_scale.asDiagonal();
    inverse = lu.solve(pivot);
    if (i + 1 < points_) {
      nth_block(factors_, 2 * i + 1, n).noalias() = inverse * nth_block(blocks_, 3 * i + 2, n);
    }
  }
  return true;
}

void BlockTridiagonal::solve(gas::Rows values) {
  const Eigen::Index n = variables_;
  Eigen::Map<Eigen::MatrixXd> x(work_.data(), n, points_ + 1);
  auto right = x.col(points_);
  for (std::size_t i = 0; i < points_; ++i) {
    for (Eigen::Index k = 0; k < n; ++k) right[k] = values[k][i];
    if (i > 0) right.noalias() -= nth_block(blocks_, 3 * i, n) * x.col(i - 1);
    x.col(i).noalias() = nth_block(factors_, 2 * i, n) * right;
  }
  for (std::size_t i = points_; i-- > 0;) {
    if (i + 1 < points_) x.col(i).noalias() -= nth_block(factors_, 2 * i + 1, n) * x.col(i + 1);
    for (Eigen::Index k = 0; k < n; ++k) values[k][i] = x(k, i);
  }
}

}  // namespace eddyline::steady
