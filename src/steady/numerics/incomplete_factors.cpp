#include "steady/numerics/incomplete_factors.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace eddyline::steady {

/// The side species keep only their own transport, and not what the leading variables do to it.
void IncompleteFactors::take_transport(BlockTridiagonal& transport, std::size_t points) {
  const std::span<const Index> core = std::span(pattern_.variable_at).subspan(pattern_.side);
  std::vector<std::size_t> leading;
  for (const std::size_t variable : transport.leading())
    leading.push_back(std::ranges::find(core, variable) - core.begin());
  core_.resize(core.size(), points, leading);
  for (gas::Table* table : {&lower_, &middle_, &upper_}) table->resize(points, pattern_.side);
  for (std::size_t i = 0; i < points; ++i) {
    for (std::size_t j = i == 0 ? 0 : i - 1; j < std::min(i + 2, points); ++j) {
      const Values own = transport.by_own(i, j);
      const std::span<double> of_side = (j < i ? lower_ : j == i ? middle_ : upper_)[i];
      for (std::size_t p = 0; p < of_side.size(); ++p) of_side[p] = own[pattern_.variable_at[p]];
      for (std::size_t c = 0; c < core.size(); ++c) {
        core_.by_own(i, j)[c] = own[core[c]];
        std::ranges::copy(transport.by_leading(i, j)[core[c]], core_.by_leading(i, j)[c].begin());
      }
    }
  }
}

void IncompleteFactors::eliminate_into_core(std::size_t point) {
  double *const P = work_.data(), *const L = multipliers_[point].data();
  const double *const below = P + pattern_.below(), *const right = P + pattern_.right();
  const Index* crossing = pattern_.crossings.data();
  for (std::size_t p = 0; p < pattern_.side; ++p) {
    const double inverse = 1.0 / P[p];
    const Index first = pattern_.begin[p], end = pattern_.begin[p + 1];
    for (Index a = first; a < end; ++a) {
      const double multiplier = L[a] = inverse * below[a];
      for (Index b = first; b < end; ++b) P[*crossing++] -= multiplier * right[b];
    }
  }
}

/// side_work_ holds the inverse of the pivot before, and work_ the chemistry and the diagonal.
void IncompleteFactors::factor_side(std::size_t point) {
  const auto& [begin, end] = std::tie(pattern_.begin, pattern_.core_begin);
  const std::size_t below = pattern_.below(), right = pattern_.right();
  const Values lower = lower_[point], upper = upper_[point == 0 ? 0 : point - 1];
  const double carried = point == 0 ? 0.0 : 1.0;
  double* const P = side_work_.data();
  for (std::size_t p = 0; p < pattern_.side; ++p) {
    P[p] = work_[p] + middle_[point][p] - carried * lower[p] * P[p] * upper[p];
    for (Index e = begin[p]; e < end[p]; ++e) {
      const Index q = pattern_.later[e];
      P[below + e] = work_[below + e] - carried * lower[q] * P[below + e] * upper[p];
      P[right + e] = work_[right + e] - carried * lower[p] * P[right + e] * upper[q];
    }
  }
  const Index* crossings = pattern_.crossings.data();
  double* factors = side_factors_[point].data() + pattern_.side;
  for (std::size_t p = 0; p < pattern_.side; ++p) {
    const double inverse = side_factors_[point][p] = 1.0 / P[p];
    sign_ = !std::isfinite(inverse) ? 0 : inverse < 0.0 ? -sign_ : sign_;
    const std::size_t count = end[p] - begin[p], all = begin[p + 1] - begin[p];
    for (std::size_t a = 0; a < count; ++a) {
      const double multiplier = *factors++ = inverse * P[below + begin[p] + a];
      *factors++ = inverse * P[right + begin[p] + a];
      for (std::size_t b = 0; b < count; ++b)
        P[crossings[a * all + b]] -= multiplier * P[right + begin[p] + b];
    }
    crossings += all * all;
  }
}

/// From the last place back to the first, since each needs the inverse at the later ones.
void IncompleteFactors::invert_side(std::size_t point) {
  const auto& [begin, end] = std::tie(pattern_.begin, pattern_.core_begin);
  double* const Z = side_work_.data();
  const Index* crossings = pattern_.crossings.data() + pattern_.crossings.size();
  const double* factors = side_factors_[point].data() + side_factors_.columns();
  for (std::size_t p = pattern_.side; p-- > 0;) {
    const std::size_t count = end[p] - begin[p], all = begin[p + 1] - begin[p];
    double *const below = Z + pattern_.below() + begin[p], *const right =
                                                               Z + pattern_.right() + begin[p];
    crossings -= all * all;
    factors -= 2 * count;
    std::fill_n(right, count, 0.0);
    Z[p] = side_factors_[point][p];
    for (std::size_t a = 0; a < count; ++a) {
      const double u = factors[2 * a + 1];
      double sum = 0.0;
      for (std::size_t b = 0; b < count; ++b) {
        const double z = Z[crossings[a * all + b]];
        sum += z * factors[2 * b];
        right[b] -= u * z;
      }
      below[a] = -sum;
      Z[p] += u * sum;
    }
  }
}

bool IncompleteFactors::factor(BlockTridiagonal& transport, const ChemicalJacobian& chemistry,
                               std::vector<std::size_t> important, double shift,
                               gas::ConstRows diagonal) {
  const std::size_t points = diagonal.columns;
  pattern_.lay_out(chemistry, diagonal.rows, std::move(important));
  take_transport(transport, points);
  const std::size_t side = pattern_.side, entries = pattern_.later.size();
  std::size_t within = 0;
  for (std::size_t p = 0; p < side; ++p) within += pattern_.core_begin[p] - pattern_.begin[p];
  multipliers_.resize(points, entries);
  sources_.resize(points, entries - within);
  side_factors_.resize(points, side + 2 * within);
  side_work_.assign(pattern_.block(), 0.0);
  core_values_.resize(pattern_.core(), points);
  for (std::size_t c = 0; c < pattern_.core(); ++c)
    std::ranges::copy(diagonal[pattern_.variable_at[side + c]], core_values_[c].begin());

  // A side species that does not react leaves at the rate of its transport on a grid of 100 points.
  // That choice changes only the number of iterations, and little from 30 to 150.
  const double leaving = std::min(std::pow(100.0 / points, 2), 1.0);
  sign_ = 1;
  const auto add_the_rest = [&](std::size_t i, gas::Rows block) {
    work_.assign(pattern_.block() + block.rows * block.rows, 0.0);
    chemistry.for_each_entry(
        i, [&](std::size_t e, double value) { work_[pattern_.chemical_slots[e]] += value; });
    double* source = sources_[i].data();
    for (std::size_t p = 0; p < side; ++p) {
      work_[p] -= shift * diagonal[pattern_.variable_at[p]][i];
      const double* const right = work_.data() + pattern_.right();
      source = std::copy(right + pattern_.core_begin[p], right + pattern_.begin[p + 1], source);
    }
    if (i > 0) invert_side(i - 1);
    factor_side(i);
    for (std::size_t p = 0; p < side; ++p) work_[p] += leaving * middle_[i][p];
    eliminate_into_core(i);
    const double* entry = work_.data() + pattern_.block();
    for (std::size_t c = 0; c < block.rows; ++c) {
      for (double& value : block[c]) value += *entry++;
    }
  };
  return core_.factor(shift, core_values_, add_the_rest) && sign_ != 0;
}

void IncompleteFactors::solve_side_pivot(std::size_t point, bool transposed,
                                         std::span<double> x) const {
  const auto& [begin, end, later] = std::tie(pattern_.begin, pattern_.core_begin, pattern_.later);
  const Values inverse = side_factors_[point];
  const double* factors = inverse.data() + x.size();
  const std::size_t L = transposed ? 1 : 0, U = 1 - L;
  for (std::size_t p = 0; p < x.size(); ++p) {
    const double value = x[p];
    for (Index e = begin[p]; e < end[p]; ++e, factors += 2) x[later[e]] -= factors[L] * value;
    x[p] = value * inverse[p];
  }
  for (std::size_t p = x.size(); p-- > 0;) {
    double sum = x[p];
    for (Index e = end[p]; e-- > begin[p];) sum -= (factors -= 2)[U] * x[later[e]];
    x[p] = sum;
  }
}

void IncompleteFactors::solve_side(bool transposed) {
  const gas::Rows x = side_values_;
  const auto coupling = [&](std::size_t i, std::size_t j) -> Values {
    return transposed ? (i < j ? lower_ : upper_)[j] : (j < i ? lower_ : upper_)[i];
  };
  for (std::size_t i = 0; i < x.rows; ++i) {
    if (i > 0) {
      const Values a = coupling(i, i - 1);
      for (std::size_t p = 0; p < x.columns; ++p) x[i][p] -= a[p] * x[i - 1][p];
    }
    solve_side_pivot(i, transposed, x[i]);
  }
  std::vector<double> change(x.columns);
  for (std::size_t i = x.rows - 1; i-- > 0;) {
    const Values a = coupling(i, i + 1);
    for (std::size_t p = 0; p < x.columns; ++p) change[p] = a[p] * x[i + 1][p];
    solve_side_pivot(i, transposed, change);
    for (std::size_t p = 0; p < x.columns; ++p) x[i][p] -= change[p];
  }
}

void IncompleteFactors::solve(gas::Rows values, bool transposed) {
  const auto& [variable_at, begin, core_begin, later] =
      std::tie(pattern_.variable_at, pattern_.begin, pattern_.core_begin, pattern_.later);
  const std::size_t n = values.rows, points = values.columns, side = pattern_.side;
  side_values_.resize(points, side);
  std::vector<double> x(n);
  const auto take_core = [&](std::size_t i) {
    for (std::size_t p = side; p < n; ++p) x[p] = core_values_[p - side][i];
  };
  const auto give_core = [&](std::size_t i) {
    for (std::size_t p = side; p < n; ++p) core_values_[p - side][i] = x[p];
  };
  for (std::size_t i = 0; i < points; ++i) {
    for (std::size_t p = 0; p < n; ++p) x[p] = values[variable_at[p]][i];
    std::copy_n(x.begin(), side, side_values_[i].begin());
    const Values L = multipliers_[i];
    for (std::size_t p = 0; p < side && !transposed; ++p) {
      const double value = x[p];
      for (Index e = begin[p]; e < begin[p + 1]; ++e) x[later[e]] -= L[e] * value;
    }
    give_core(i);
  }
  if (!transposed) {
    core_.solve(core_values_);
    for (std::size_t i = 0; i < points; ++i) {
      take_core(i);
      const double* source = sources_[i].data();
      for (std::size_t p = 0; p < side; ++p) {
        double sum = side_values_[i][p];
        for (Index e = core_begin[p]; e < begin[p + 1]; ++e) sum -= *source++ * x[later[e]];
        side_values_[i][p] = sum;
      }
    }
    solve_side(false);
  } else {  // the same steps, each transposed, from the last to the first
    solve_side(true);
    for (std::size_t i = 0; i < points; ++i) {
      take_core(i);
      const double* source = sources_[i].data();
      for (std::size_t p = 0; p < side; ++p) {
        for (Index e = core_begin[p]; e < begin[p + 1]; ++e)
          x[later[e]] -= *source++ * side_values_[i][p];
      }
      give_core(i);
    }
    core_.solve_transposed(core_values_);
    for (std::size_t i = 0; i < points; ++i) {
      take_core(i);
      for (std::size_t p = side; p-- > 0;) {
        x[p] = 0.0;
        for (Index e = begin[p]; e < begin[p + 1]; ++e) x[p] -= multipliers_[i][e] * x[later[e]];
        side_values_[i][p] += x[p];
      }
    }
  }
  for (std::size_t p = 0; p < n; ++p) {
    for (std::size_t i = 0; i < points; ++i)
      values[variable_at[p]][i] = p < side ? side_values_[i][p] : core_values_[p - side][i];
  }
}

}  // namespace eddyline::steady
