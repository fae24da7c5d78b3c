#include "steady/numerics/dense.hpp"

#include <numeric>
#include <utility>

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steady/numerics/dense_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::steady::dense::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;
using gas::ConstRows;
using gas::Rows;

/// N rows of C += A B, in the columns from `first` to `end`.
template <std::size_t N>
HWY_INLINE void product_rows(ConstRows A, ConstRows B, Rows C, std::size_t row, std::size_t first,
                             std::size_t end) {
  const double* const a = A[row].data();
  double* const c = C[row].data();
  for (std::size_t j = first; j < end; j += lanes<Pack>) {
    std::array<Pack, N> sums;
#pragma GCC unroll 6
    for (std::size_t r = 0; r < N; ++r) sums[r] = load(c + r * C.stride + j);
    for (std::size_t k = 0; k < B.rows; ++k) {
      const Pack b = load(B.data + k * B.stride + j);
#pragma GCC unroll 6
      for (std::size_t r = 0; r < N; ++r) sums[r] += a[r * A.stride + k] * b;
    }
#pragma GCC unroll 6
    for (std::size_t r = 0; r < N; ++r) store(sums[r], c + r * C.stride + j);
  }
}

void product_columns(ConstRows A, ConstRows B, Rows C, std::size_t first, std::size_t end) {
  constexpr std::size_t together = 6;  // twelve of AVX2's sixteen registers
  std::size_t row = 0;
  for (; row + together <= C.rows; row += together)
    product_rows<together>(A, B, C, row, first, end);
  for (; row < C.rows; ++row) product_rows<1>(A, B, C, row, first, end);
}

void product_kernel(ConstRows A, ConstRows B, Rows C) {
  product_columns(A, B, C, 0, padded(C.columns));
}

void vector_kernel(double factor, ConstRows A, const double* x, double* y) {
  for (std::size_t row = 0; row < A.rows; ++row) {
    Pack sum = 0.0;
    for (std::size_t j = 0; j < A.columns; j += lanes<Pack>)
      sum += load(A[row].data() + j) * load(x + j);
    y[row] += factor * total(sum);
  }
}

void scaled_kernel(const double* left, ConstRows A, const double* right, Rows B) {
  for (std::size_t row = 0; row < A.rows; ++row) {
    for (std::size_t j = 0; j < padded(A.columns); j += lanes<Pack>) {
      store(-left[row] * load(A[row].data() + j) * load(right + j), B[row].data() + j);
    }
  }
}

/// A radical that lives for 1e-20 s has a column that would dwarf all else in its rows.
HWY_INLINE void scale_columns(Rows A, double* scales) {
  for (std::size_t j = 0; j < A.columns; j += lanes<Pack>) {
    Pack largest = std::numeric_limits<double>::min();
    for (std::size_t row = 0; row < A.rows; ++row)
      largest = max(largest, abs(load(A[row].data() + j)));
    store(1.0 / largest, scales + j);
  }
}

/// The equations have unlike units, which would mislead the search for pivots.
HWY_INLINE void scale_rows(Rows A, const double* column_scales, double* scales) {
  for (std::size_t row = 0; row < A.rows; ++row) {
    double* const values = A[row].data();
    Pack largest = 0.0;
    for (std::size_t j = 0; j < A.columns; j += lanes<Pack>)
      largest = max(largest, abs(load(values + j) * load(column_scales + j)));
    const double scale = scales[row] = 1.0 / highest(largest);
    for (std::size_t j = 0; j < A.columns; j += lanes<Pack>)
      store(scale * load(values + j), values + j);
  }
}

/// A step of Gauss–Jordan elimination within a panel, which becomes part of the inverse.
HWY_INLINE void eliminate(Rows P, std::size_t row, std::size_t column) {
  constexpr std::size_t packs = panel / lanes<Pack>;
  std::array<double, panel> keep;
  keep.fill(1.0);
  keep[column] = 0.0;
  const double inverse = 1.0 / std::exchange(P[row][column], 1.0);
  std::array<Pack, packs> pivot_row, kept;
  for (std::size_t p = 0; p < packs; ++p) {
    pivot_row[p] = inverse * load(P[row].data() + p * lanes<Pack>);
    kept[p] = load(keep.data() + p * lanes<Pack>);
  }
  for (double *values = P.data, *end = P.data + P.rows * panel; values != end; values += panel) {
    const Pack multiplier = values[column];
    for (std::size_t p = 0; p < packs; ++p) {
      double* const at = values + p * lanes<Pack>;
      store(kept[p] * load(at) - multiplier * pivot_row[p], at);
    }
  }
  for (std::size_t p = 0; p < packs; ++p) store(pivot_row[p], P[row].data() + p * lanes<Pack>);
}

/// Gauss–Jordan elimination with row exchanges, a panel at a time, so that nearly all of its work
/// is in products of blocks.
int invert_kernel(Rows A, Rows inverse, gas::Scratch& scratch) {
  const std::size_t n = A.rows, width = padded(n);
  scratch.reset();
  double* const scales = scratch.take<double>(n);
  auto* const origin = scratch.take<std::size_t>(n);
  const Rows P{scratch.take<double>(n * panel), n, panel, panel};
  const Rows pivot_rows{scratch.take<double>(panel * width), panel, width, width};
  std::iota(origin, origin + n, 0);
  double* const column_scales = scratch.take<double>(width);
  scale_columns(A, column_scales);
  scale_rows(A, column_scales, scales);

  int sign = 1;
  for (std::size_t first = 0; first < n; first += panel) {
    const std::size_t count = std::min(panel, n - first);
    for (std::size_t row = 0; row < n; ++row)
      std::copy_n(A[row].data() + first, panel, P[row].data());
    for (std::size_t column = 0; column < count; ++column) {
      const std::size_t row = first + column;
      std::size_t best = row;
      double largest = 0.0;
      for (std::size_t other = row; other < n; ++other) {
        const double size = std::abs(P[other][column]);
        best = size > largest ? other : best;
        largest = size > largest ? size : largest;
      }
      if (best != row) {
        std::ranges::swap_ranges(P[row], P[best]);
        std::ranges::swap_ranges(A[row], A[best]);
        std::swap(origin[row], origin[best]);
        sign = -sign;
      }
      if (!std::isnormal(P[row][column])) return 0;
      if (P[row][column] < 0.0) sign = -sign;
      eliminate(P, row, column);
    }
    for (std::size_t r = 0; r < count; ++r) {
      std::copy_n(A[first + r].data(), width, pivot_rows[r].data());
      std::fill_n(A[first + r].data(), width, 0.0);
    }
    product_columns(P, pivot_rows.slice(0, count), A, 0, first);
    product_columns(P, pivot_rows.slice(0, count), A, first + panel, width);
    for (std::size_t row = 0; row < n; ++row)
      std::copy_n(P[row].data(), panel, A[row].data() + first);
  }
  for (std::size_t row = 0; row < n; ++row) {
    for (std::size_t j = 0; j < n; ++j) inverse[row][origin[j]] = A[row][j] * scales[origin[j]];
  }
  return sign;
}

}  // namespace eddyline::steady::dense::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::steady::dense {

HWY_EXPORT(product_kernel);
HWY_EXPORT(vector_kernel);
HWY_EXPORT(scaled_kernel);
HWY_EXPORT(invert_kernel);

void multiply_add(gas::ConstRows A, gas::ConstRows B, gas::Rows C) {
  HWY_DYNAMIC_DISPATCH(product_kernel)(A, B, C);
}

void multiply_add(double factor, gas::ConstRows A, const double* x, double* y) {
  HWY_DYNAMIC_DISPATCH(vector_kernel)(factor, A, x, y);
}

void multiply_add_transposed(double factor, gas::ConstRows A, const double* x, double* y) {
  for (std::size_t row = 0; row < A.rows; ++row) {
    for (std::size_t j = 0; j < A.columns; ++j) y[j] += factor * x[row] * A[row][j];
  }
}

void negative_scaled(const double* left, gas::ConstRows A, const double* right, gas::Rows B) {
  HWY_DYNAMIC_DISPATCH(scaled_kernel)(left, A, right, B);
}

int invert(gas::Rows A, gas::Rows inverse, gas::Scratch& scratch) {
  return HWY_DYNAMIC_DISPATCH(invert_kernel)(A, inverse, scratch);
}

}  // namespace eddyline::steady::dense
#endif
