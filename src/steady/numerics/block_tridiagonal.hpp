#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "eddyline/gas/table.hpp"
#include "steady/numerics/dense.hpp"

namespace eddyline::steady {

/// The matrix of equations that couple the variables at a point to those at its two neighbours.
/// A few *leading* variables reach every equation there; each of the others reaches only its own.
/// So the one full block that is kept for a point is the inverse of its pivot.
class BlockTridiagonal {
 public:
  /// The entries are zero afterwards.
  void resize(std::size_t variables, std::size_t points, std::vector<std::size_t> leading);
  /// Every variable leads.
  void resize(std::size_t variables, std::size_t points);

  /// The derivatives of the equations at `point` by the variables at `neighbour`, which is the
  /// point itself or next to it: as [equation][place among the leading variables], and by each
  /// other variable in its own equation.
  [[nodiscard]] gas::Rows by_leading(std::size_t point, std::size_t neighbour) {
    return columns_[2 * point + neighbour + 1];
  }
  [[nodiscard]] std::span<double> by_own(std::size_t point, std::size_t neighbour) {
    return diagonals_[2 * point + neighbour + 1][0];
  }

  /// Adds to the block of a point any terms that couple its own variables alone.
  using LocalTerms = std::function<void(std::size_t point, gas::Rows block)>;

  /// Factors this matrix, plus the local terms, less `shift` times a diagonal one, given as
  /// [variable][point]. It pivots within blocks only. Returns false if a block is singular.
  [[nodiscard]] bool factor(double shift, gas::ConstRows diagonal, const LocalTerms& local = {});

  /// Both replace a right-hand side, [variable][point], with the solution.
  void solve(gas::Rows values);
  void solve_transposed(gas::Rows values);

  /// Of the matrix last factored: +1 or −1.
  [[nodiscard]] int determinant_sign() const { return determinant_sign_; }

  /// y = this, or its transpose, times x, without the local terms. Both are [variable][point].
  void multiply(gas::ConstRows x, gas::Rows y, bool transposed);
  [[nodiscard]] const std::vector<std::size_t>& leading() const { return leading_; }

  /// Σ_i weights[i] × the derivatives of one equation at point i, without the local terms.
  [[nodiscard]] gas::Table weighted_row(std::size_t equation, std::span<const double> weights);

 private:
  /// Matrices of one shape, padded as dense.hpp asks.
  class Blocks {
   public:
    void resize(std::size_t count, std::size_t rows, std::size_t columns);
    gas::Rows operator[](std::size_t index) {
      return {values_.data() + index * rows_ * stride_, rows_, columns_, stride_};
    }

   private:
    std::vector<double, boost::alignment::aligned_allocator<double, 64>> values_;
    std::size_t rows_ = 0, columns_ = 0, stride_ = 0;
  };

  void start_pivot(std::size_t point);
  /// y += factor × the block, or its transpose, times x.
  void couple(double factor, std::size_t point, std::size_t neighbour, const double* x, double* y);
  void couple_transposed(double factor, std::size_t point, std::size_t neighbour, const double* x,
                         double* y);
  void substitute(gas::Rows values, bool transposed);

  std::size_t variables_ = 0, points_ = 0;
  std::vector<std::size_t> leading_;
  Blocks columns_, diagonals_;  ///< lower, middle and upper for each point
  Blocks inverses_;
  Blocks pivot_, carried_columns_, carried_rows_, solution_, right_, leading_values_;
  gas::Scratch scratch_;
  int determinant_sign_ = 1;
};

}  // namespace eddyline::steady
