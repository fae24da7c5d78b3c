#include "odt/counterflow/inflow.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace eddyline::odt {
namespace {

const Nozzle turbulent_nozzle{.velocity = 14.47, .turbulence = {0.35, 3.81e-3}};
constexpr double inflow_spacing = 0.25;  // in integral lengths

/// Fluctuations over their asked RMS, for 20,000 integral lengths.
std::vector<Velocity> inflow_record(std::uint64_t seed) {
  const double U = turbulent_nozzle.velocity, rms = turbulent_nozzle.turbulence.intensity * U;
  Inflow inflow(turbulent_nozzle, 1.0, Random(seed));
  std::vector<Velocity> record;
  for (int i = 0; i < 80000; ++i) {
    const Velocity u =
        inflow.at(i * inflow_spacing * turbulent_nozzle.turbulence.integral_length / U);
    record.push_back({(u[0] - U) / rms, u[1] / rms, u[2] / rms});
  }
  return record;
}

double covariance(const std::vector<Velocity>& a, std::size_t i, const std::vector<Velocity>& b,
                  std::size_t j, std::size_t lag) {
  double sum = 0.0;
  for (std::size_t n = lag; n < a.size(); ++n) sum += a[n][i] * b[n - lag][j];
  return sum / static_cast<double>(a.size() - lag);
}

TEST(Inflow, HasTheAskedIntensityIntegralLengthAndIsotropicCorrelations) {
  const auto record = inflow_record(1), other = inflow_record(2);
  constexpr double noise = 0.012;  // the standard error of a variance over this record
  double integral_length = 0.0;
  for (std::size_t lag = 0; lag < 12; ++lag) {
    // f = exp(−π r²/(4 L11²)), and isotropy gives g = f + r f'/2.
    const double exponent = 0.25 * std::numbers::pi * std::pow(lag * inflow_spacing, 2);
    const double f = std::exp(-exponent), g = (1.0 - exponent) * f;
    const double axial = covariance(record, 0, record, 0, lag);
    EXPECT_NEAR(axial, f, 4.0 * noise);
    EXPECT_NEAR(covariance(record, 1, record, 1, lag), g, 4.0 * noise);
    EXPECT_NEAR(covariance(record, 2, record, 2, lag), g, 4.0 * noise);
    integral_length += (lag == 0 ? 0.5 : 1.0) * inflow_spacing * axial;
  }
  EXPECT_NEAR(integral_length, 1.0, 0.08);
  EXPECT_NEAR(covariance(record, 0, record, 1, 0), 0.0, 4.0 * noise);
  EXPECT_NEAR(covariance(record, 1, record, 2, 0), 0.0, 4.0 * noise);
  EXPECT_NEAR(covariance(record, 0, other, 0, 0), 0.0, 4.0 * noise);
}

TEST(Inflow, DependsOnTheTimeAloneAndPointsIntoTheDomain) {
  Inflow left(turbulent_nozzle, 1.0, Random(1)), right(turbulent_nozzle, -1.0, Random(1));
  const Velocity first = left.at(1e-3);
  EXPECT_NE(left.at(0.5), first);
  EXPECT_EQ(left.at(1e-3), first);
  EXPECT_EQ(right.at(1e-3)[0], -first[0]);
}

TEST(Inflow, PlaysAMeasuredSeriesAboutTheNozzlesMean) {
  // A triangle wave between 2 and 4 m/s has an RMS of 1/√3.
  const auto series = std::make_shared<const VelocitySeries>(
      VelocitySeries{{0.0, 1.0, 2.0}, {{{2.0, 4.0, 2.0}, {5.0, 5.0, 5.0}, {0.0, 0.0, 0.0}}}});
  Inflow inflow({.velocity = 10.0, .turbulence = {.series = series}}, 1.0, Random(1));
  constexpr int samples = 4000;
  double mean = 0.0, variance = 0.0;
  for (int i = 0; i < samples; ++i) {
    const Velocity u = inflow.at(4.0 * i / samples);
    ASSERT_NEAR(u[1], 0.0, 1e-12);
    mean += u[0] / samples;
    variance += std::pow(u[0] - 10.0, 2) / samples;
  }
  EXPECT_NEAR(mean, 10.0, 1e-5);
  EXPECT_NEAR(variance, 1.0 / 3.0, 1e-5);
}

}  // namespace
}  // namespace eddyline::odt
