#pragma once

#include <cstddef>
#include <vector>

#include "eddyline/gas/table.hpp"

namespace eddyline::steady {

/// The matrix of equations that couple the variables at a point to those at its two neighbours.
class BlockTridiagonal {
 public:
  /// The entries are unspecified afterwards.
  void resize(std::size_t variables, std::size_t points);

  /// The derivatives of all equations at `point` by one variable at `neighbour`, which is the point
  /// itself or next to it.
  [[nodiscard]] double* column(std::size_t point, std::size_t neighbour, std::size_t variable) {
    return &blocks_[((2 * point + neighbour + 1) * variables_ + variable) * variables_];
  }

  /// Factors this matrix less `shift` times a diagonal one, given as [variable][point], and keeps
  /// the entries. It pivots within blocks only. Returns false if a block is singular.
  [[nodiscard]] bool factor(double shift, gas::ConstRows diagonal);

  /// Replaces a right-hand side, [variable][point], with the solution.
  void solve(gas::Rows values);

  /// Of the matrix last factored: +1 or −1.
  [[nodiscard]] int determinant_sign() const { return determinant_sign_; }

 private:
  std::size_t variables_ = 0, points_ = 0;
  std::vector<double> blocks_;   ///< lower, diagonal and upper for each point, by columns
  std::vector<double> factors_;  ///< the inverse pivot block, and its product with the upper one
  std::vector<double> work_;
  int determinant_sign_ = 1;
};

}  // namespace eddyline::steady
