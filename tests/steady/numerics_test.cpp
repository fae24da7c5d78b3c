#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "steady/numerics/block_tridiagonal.hpp"
#include "steady/numerics/grid.hpp"

namespace eddyline::steady {
namespace {

TEST(BlockTridiagonal, RecoversTheVectorThatItWasMultipliedBy) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> entry(-1.0, 1.0);
  constexpr std::size_t points = 7;
  constexpr double shift = 0.5;
  for (const std::size_t n : {1, 3, 8, 13, 37}) {
    BlockTridiagonal matrix;
    matrix.resize(n, points);
    gas::Table x(n, points), product(n, points), diagonal(n, points);
    for (std::size_t k = 0; k < n; ++k) {
      std::ranges::generate(x[k], [&] { return entry(random); });
      std::ranges::fill(diagonal[k], 1.0);
      std::ranges::transform(x[k], product[k].begin(),
                             [&](double value) { return -shift * value; });
    }
    for (std::size_t i = 0; i < points; ++i) {
      for (std::size_t at = i == 0 ? 0 : i - 1; at < std::min(i + 2, points); ++at) {
        for (std::size_t j = 0; j < n; ++j) {
          for (std::size_t k = 0; k < n; ++k) {
            // The large entries lie off the diagonal, so that rows must be exchanged.
            const double value = entry(random) + (at == i && k == (j + 1) % n ? 3.0 * n : 0.0);
            matrix.by_leading(i, at)[k][j] = value;
            product[k][i] += value * x[j][at];
          }
        }
      }
    }
    ASSERT_TRUE(matrix.factor(shift, diagonal));
    matrix.solve(product);
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t i = 0; i < points; ++i) EXPECT_NEAR(product[k][i], x[k][i], 1e-12);
    }
    // An even cycle of rows has the sign −1, and there is one at each of seven points.
    EXPECT_EQ(matrix.determinant_sign(), n % 2 == 0 ? -1 : 1);
  }
}

TEST(BlockTridiagonal, SolvesWithAFewLeadingVariablesAndWithItsTranspose) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> entry(-1.0, 1.0);
  constexpr std::size_t points = 5, n = 21;
  const std::vector<std::size_t> leading{2, 17, 20};
  BlockTridiagonal matrix;
  matrix.resize(n, points, leading);
  gas::Table x(n, points), product(n, points), transposed(n, points);
  for (std::size_t k = 0; k < n; ++k) std::ranges::generate(x[k], [&] { return entry(random); });
  const auto note = [&](std::size_t i, std::size_t k, std::size_t at, std::size_t j, double value) {
    product[k][i] += value * x[j][at];
    transposed[j][at] += value * x[k][i];
    return value;
  };
  for (std::size_t i = 0; i < points; ++i) {
    for (std::size_t at = i == 0 ? 0 : i - 1; at < std::min(i + 2, points); ++at) {
      for (std::size_t k = 0; k < n; ++k) {
        if (std::ranges::count(leading, k) == 0)
          matrix.by_own(i, at)[k] = note(i, k, at, k, entry(random));
        for (std::size_t s = 0; s < leading.size(); ++s) {
          matrix.by_leading(i, at)[k][s] = note(i, k, at, leading[s], entry(random));
        }
      }
    }
  }
  const auto local = [&](std::size_t i, gas::Rows block) {
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t j = 0; j < n; ++j)
        block[k][j] += note(i, k, i, j, entry(random) + (j == k ? 9.0 : 0.0));
    }
  };
  ASSERT_TRUE(matrix.factor(0.0, x, local));
  matrix.solve(product);
  matrix.solve_transposed(transposed);
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = 0; i < points; ++i) {
      EXPECT_NEAR(product[k][i], x[k][i], 1e-12);
      EXPECT_NEAR(transposed[k][i], x[k][i], 1e-12);
    }
  }
}

/// The column of a species that is consumed in 1e-22 s must not decide which rows are pivots.
TEST(BlockTridiagonal, KeepsItsDigitsBesideAHugeColumn) {
  const std::array<std::array<double, 3>, 3> entries{
      {{1e-17, 1.0, 1.0}, {1.0, 1.0, 1e22}, {0.0, 0.0, -1e22}}};
  BlockTridiagonal matrix;
  matrix.resize(3, 1);
  for (std::size_t k = 0; k < 3; ++k)
    std::ranges::copy(entries[k], matrix.by_leading(0, 0)[k].begin());
  gas::Table values(3, 1);
  ASSERT_TRUE(matrix.factor(0.0, values));
  values[0][0] = 2.0;
  values[1][0] = 3.0;
  matrix.solve(values);
  EXPECT_NEAR(values[0][0], 1.0, 1e-12);
  EXPECT_NEAR(values[1][0], 2.0, 1e-12);
}

TEST(SteadyGrid, FindsThePeakOfAParabolaBetweenPoints) {
  const std::vector<double> x{0.0, 0.3, 1.0, 1.2};
  std::vector<double> f = x;
  for (double& value : f) value = 2.0 - (value - 0.6) * (value - 0.6);
  EXPECT_NEAR(peak(x, f), 2.0, 1e-14);
  EXPECT_NEAR(derivative(x, f)[1], 0.6, 1e-14);
}

TEST(SteadyGrid, GathersPointsAtAFrontAndGrowsSmoothly) {
  const std::vector<double> x = even_grid(0.0, 1.0, 2000);
  gas::Table f(1, x.size());
  std::ranges::transform(x, f[0].begin(), [](double at) { return std::tanh((at - 0.3) / 0.005); });
  const std::vector<double> grid = adapted_grid(x, f, 100);
  EXPECT_GT(std::ranges::count_if(grid, [](double at) { return std::abs(at - 0.3) < 0.02; }), 40);
  for (std::size_t i = 2; i < grid.size(); ++i) {
    EXPECT_NEAR(std::log((grid[i] - grid[i - 1]) / (grid[i - 1] - grid[i - 2])), 0.0, 0.3);
  }
}

}  // namespace
}  // namespace eddyline::steady
