#include "steady/numerics/block_tridiagonal.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace eddyline::steady {
namespace {

void set_to_zero(gas::Rows block) { std::fill_n(block.data, block.rows * block.stride, 0.0); }

}  // namespace

void BlockTridiagonal::Blocks::resize(std::size_t count, std::size_t rows, std::size_t columns) {
  const std::size_t size = count * rows * dense::padded(columns);
  if (size > values_.capacity()) values_ = decltype(values_)();  // growing would hold both at once
  if (columns != columns_) values_.clear();
  rows_ = rows;
  columns_ = columns;
  stride_ = dense::padded(columns);
  values_.resize(size);
}

void BlockTridiagonal::resize(std::size_t variables, std::size_t points,
                              std::vector<std::size_t> leading) {
  variables_ = variables;
  points_ = points;
  leading_ = std::move(leading);
  columns_.resize(3 * points, variables, leading_.size());
  diagonals_.resize(3 * points, 1, variables);
  for (std::size_t block = 0; block < 3 * points; ++block) {
    set_to_zero(columns_[block]);
    set_to_zero(diagonals_[block]);
  }
  carried_columns_.resize(1, variables, leading_.size());
  carried_rows_.resize(1, leading_.size(), variables);
  solution_.resize(1, points, variables);
  right_.resize(1, 1, variables);
  leading_values_.resize(1, 1, leading_.size());
}

void BlockTridiagonal::resize(std::size_t variables, std::size_t points) {
  std::vector<std::size_t> all(variables);
  std::iota(all.begin(), all.end(), 0);
  resize(variables, points, std::move(all));
}

/// −L P⁻¹ U, with P the pivot before this one.
void BlockTridiagonal::start_pivot(std::size_t point) {
  const gas::Rows pivot = pivot_[0];
  if (point == 0) return set_to_zero(pivot);
  const gas::Rows inverse = inverses_[point - 1], columns = carried_columns_[0],
                  rows = carried_rows_[0];
  const double *lower = by_own(point, point - 1).data(), *upper = by_own(point - 1, point).data();
  set_to_zero(columns);
  dense::multiply_add(inverse, by_leading(point - 1, point), columns);

  dense::negative_scaled(lower, inverse, upper, pivot);
  for (std::size_t k = 0; k < variables_; ++k) {
    for (std::size_t s = 0; s < leading_.size(); ++s)
      pivot[k][leading_[s]] = -lower[k] * columns[k][s];
  }
  for (std::size_t r = 0; r < leading_.size(); ++r) {
    constexpr double one = 1.0;
    dense::negative_scaled(&one, inverse.slice(leading_[r], 1), upper, rows.slice(r, 1));
    for (std::size_t s = 0; s < leading_.size(); ++s)
      rows[r][leading_[s]] = -columns[leading_[r]][s];
  }
  dense::multiply_add(by_leading(point, point - 1), rows, pivot);
}

bool BlockTridiagonal::factor(double shift, gas::ConstRows diagonal, const LocalTerms& local) {
  inverses_.resize(points_, variables_, variables_);
  pivot_.resize(1, variables_, variables_);
  const gas::Rows pivot = pivot_[0];
  determinant_sign_ = 1;
  for (std::size_t i = 0; i < points_; ++i) {
    start_pivot(i);
    const gas::ConstRows columns = by_leading(i, i);
    const std::span<const double> own = by_own(i, i);
    for (std::size_t k = 0; k < variables_; ++k) {
      for (std::size_t s = 0; s < leading_.size(); ++s) pivot[k][leading_[s]] += columns[k][s];
      pivot[k][k] += own[k] - shift * diagonal[k][i];
    }
    if (local) local(i, pivot);
    const int sign = dense::invert(pivot, inverses_[i], scratch_);
    if (sign == 0) return false;
    determinant_sign_ *= sign;
  }
  return true;
}

void BlockTridiagonal::couple(double factor, std::size_t point, std::size_t neighbour,
                              const double* x, double* y) {
  double* const leading = leading_values_[0].data;
  for (std::size_t s = 0; s < leading_.size(); ++s) leading[s] = x[leading_[s]];
  dense::multiply_add(factor, by_leading(point, neighbour), leading, y);
  const std::span<const double> own = by_own(point, neighbour);
  for (std::size_t k = 0; k < variables_; ++k) y[k] += factor * own[k] * x[k];
}

void BlockTridiagonal::couple_transposed(double factor, std::size_t point, std::size_t neighbour,
                                         const double* x, double* y) {
  set_to_zero(leading_values_[0]);
  double* const leading = leading_values_[0].data;
  dense::multiply_add_transposed(factor, by_leading(point, neighbour), x, leading);
  for (std::size_t s = 0; s < leading_.size(); ++s) y[leading_[s]] += leading[s];
  const std::span<const double> own = by_own(point, neighbour);
  for (std::size_t k = 0; k < variables_; ++k) y[k] += factor * own[k] * x[k];
}

void BlockTridiagonal::multiply(gas::ConstRows x, gas::Rows y, bool transposed) {
  const gas::Rows by_point = solution_[0];
  double* const product = right_[0].data;
  for (std::size_t i = 0; i < points_; ++i) {
    for (std::size_t k = 0; k < variables_; ++k) by_point[i][k] = x[k][i];
  }
  for (std::size_t i = 0; i < points_; ++i) {
    set_to_zero(right_[0]);
    for (std::size_t j = i == 0 ? 0 : i - 1; j < std::min(i + 2, points_); ++j) {
      transposed ? couple_transposed(1.0, j, i, by_point[j].data(), product)
                 : couple(1.0, i, j, by_point[j].data(), product);
    }
    for (std::size_t k = 0; k < variables_; ++k) y[k][i] = product[k];
  }
}

/// The pivots of the transposed matrix are the transposed pivots.
void BlockTridiagonal::substitute(gas::Rows values, bool transposed) {
  const gas::Rows x = solution_[0];
  double* const right = right_[0].data;
  const auto subtract_neighbour = [&](std::size_t i, std::size_t j) {
    transposed ? couple_transposed(-1.0, j, i, x[j].data(), right)
               : couple(-1.0, i, j, x[j].data(), right);
  };
  const auto add_solution = [&](std::size_t i) {
    transposed ? dense::multiply_add_transposed(1.0, inverses_[i], right, x[i].data())
               : dense::multiply_add(1.0, inverses_[i], right, x[i].data());
  };
  set_to_zero(x);
  for (std::size_t i = 0; i < points_; ++i) {
    for (std::size_t k = 0; k < variables_; ++k) right[k] = values[k][i];
    if (i > 0) subtract_neighbour(i, i - 1);
    add_solution(i);
  }
  for (std::size_t i = points_; i-- > 0;) {
    if (i + 1 < points_) {
      set_to_zero(right_[0]);
      subtract_neighbour(i, i + 1);
      add_solution(i);
    }
    for (std::size_t k = 0; k < variables_; ++k) values[k][i] = x[i][k];
  }
}

void BlockTridiagonal::solve(gas::Rows values) { substitute(values, false); }

void BlockTridiagonal::solve_transposed(gas::Rows values) { substitute(values, true); }

gas::Table BlockTridiagonal::weighted_row(std::size_t equation, std::span<const double> weights) {
  gas::Table sum(variables_, points_);
  for (std::size_t i = 0; i < points_; ++i) {
    for (std::size_t j = i == 0 ? 0 : i - 1; j < std::min(i + 2, points_); ++j) {
      sum[equation][j] += weights[i] * by_own(i, j)[equation];
      for (std::size_t s = 0; s < leading_.size(); ++s) {
        sum[leading_[s]][j] += weights[i] * by_leading(i, j)[equation][s];
      }
    }
  }
  return sum;
}

}  // namespace eddyline::steady
