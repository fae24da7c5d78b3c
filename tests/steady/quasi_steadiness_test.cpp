#include "eddyline/steady/quasi_steadiness.hpp"

#include <gtest/gtest.h>

#include <numbers>
#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/chi_history.hpp"

namespace eddyline::steady {
namespace {

TEST(LayerWidths, OfAGaussianAreItsFullWidthAndTheWiderSide) {
  const double sigma = 0.03;
  std::vector<double> Z;
  std::vector<double> q;
  for (int i = 0; i <= 1000; ++i) {
    Z.push_back(i / 1000.0);
    q.push_back(std::exp(-0.5 * std::pow((Z.back() - 0.2) / sigma, 2)));
  }
  const double full_width = 2.0 * std::sqrt(2.0 * std::numbers::ln2) * sigma;
  EXPECT_NEAR(layer_widths(Z, q).reaction, full_width, 1e-5);
  EXPECT_NEAR(layer_widths(Z, q).diffusion, 0.8 - 0.5 * full_width, 1e-5);
}

TEST(LayerWidths, SpanEveryHighPeakAndVanishWithoutHeatRelease) {
  const std::vector Z{0.0, 0.25, 0.5, 0.75, 1.0};
  EXPECT_DOUBLE_EQ(layer_widths(Z, std::vector{0.0, 1.0, 0.0, 1.0, 0.0}).widest(), 0.75);
  EXPECT_EQ(layer_widths(Z, std::vector<double>(5)).reaction, 0.0);
  EXPECT_EQ(layer_widths(Z, std::vector<double>(5)).diffusion, 1.0);
}

TEST(QuasiSteadiness, WeakCriterionIsChiAboveHalfTheKolmogorovRate) {
  const double external = turbulent_time(kolmogorov_time(1e8));
  EXPECT_TRUE(meets_weak_criterion(5001.0, external));
  EXPECT_FALSE(meets_weak_criterion(4999.0, external));
}

TEST(QuasiSteadiness, StrongCriterionLowersThatBoundByTheSquareOfTheWidth) {
  const double external = turbulent_time(kolmogorov_time(1e8));
  EXPECT_TRUE(meets_strong_criterion(0.5, 1251.0, external));
  EXPECT_FALSE(meets_strong_criterion(0.5, 1249.0, external));
  EXPECT_DOUBLE_EQ(flamelet_time(0.5, 100.0), 2.0 * pitsch_time(0.5, 100.0));
}

TEST(LagrangianTime, IsLogarithmicInALinearVelocity) {
  const std::vector x{1.0, 2.0, 5.0};
  EXPECT_DOUBLE_EQ(lagrangian_time(x, std::vector{3.0, 6.0, 15.0}), std::log(5.0) / 3.0);
  EXPECT_DOUBLE_EQ(lagrangian_time(x, std::vector{2.0, 2.0, 2.0}), 2.0);
  EXPECT_THROW((void)lagrangian_time(x, std::vector{1.0, 0.0, 1.0}), InputError);
  EXPECT_THROW((void)lagrangian_time(std::vector{1.0, 1.0, 2.0}, x), InputError);
}

TEST(ChiHistory, ExternalTimeIsChiOverItsRateOfChange) {
  const ChiHistory sine = ChiSine{.mean = 100.0, .amplitude = 0.6, .frequency = 3.0};
  const ChiHistory series = ChiSeries{.t = {5.0, 5.2, 6.0}, .chi = {10.0, 30.0, 20.0}};
  for (const ChiHistory& history : {sine, series}) {
    double shortest = external_time(history, 0.0);
    for (int i = 0; i < 1000; ++i) {
      const double t = (i + 0.5) / 1000.0;
      const double rate = (chi_at(history, t + 1e-6) - chi_at(history, t - 1e-6)) / 2e-6;
      EXPECT_NEAR(external_time(history, t) * std::abs(rate) / chi_at(history, t), 1.0, 1e-6);
      shortest = std::min(shortest, external_time(history, t));
    }
    EXPECT_NEAR(shortest_external_time(history) / shortest, 1.0, 1e-4);
  }
  EXPECT_EQ(initial_chi(series), 10.0);
  EXPECT_EQ(chi_at(series, 7.0), 20.0);
}

}  // namespace
}  // namespace eddyline::steady
