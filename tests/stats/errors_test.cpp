#include <gmock/gmock.h>

#include <algorithm>
#include <numbers>

#include "stats/estimates.hpp"
#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

/// Counts how often the truth lies within the 68.3 % and 95 % intervals of Student's t, for the 16
/// batches of the example case.
struct Coverage {
  double trials = 0.0, narrow = 0.0, wide = 0.0;

  void add(double value, double error, double truth) {
    trials += 1.0;
    narrow += std::abs(value - truth) < 1.034 * error ? 1.0 : 0.0;
    wide += std::abs(value - truth) < 2.131 * error ? 1.0 : 0.0;
  }
  /// To three standard deviations of the count.
  void expect_nominal(const std::string& what) const {
    for (const auto& [hits, nominal] : {std::pair{narrow, 0.683}, {wide, 0.95}}) {
      EXPECT_NEAR(hits / trials, nominal, 3.0 * std::sqrt(nominal * (1.0 - nominal) / trials))
          << what;
      testing::Test::RecordProperty(what + std::to_string(nominal), std::to_string(hits / trials));
    }
  }
};

// Errors that took these samples as independent would be 2.5 times too small.
constexpr double memory_in_samples = 3.0;

TEST(StandardErrors, OfProfilesCoverTheTruthOnACorrelatedSeries) {
  // Each point of the grid has a cell, and a series, of its own.
  constexpr std::size_t points = 500;
  std::vector<double> x{0.0};
  for (std::size_t i = 1; i < points; ++i) x.push_back(length * (i - 0.5) / (points - 1));
  x.push_back(length);
  std::vector<CorrelatedNoise> noise;
  noise.reserve(points);
  for (std::size_t i = 0; i < points; ++i) noise.emplace_back(memory_in_samples, i);

  const gas::State still = state(300.0, {{"N2", 1.0}});
  const Context context = between(still, still, 250);
  const auto change = [&](Line& line, std::size_t) {
    for (std::size_t i = 0; i < points; ++i) {
      const double a = noise[i]();
      line.v[i] = 5.0 + 2.0 * a;
      line.rho[i] = std::exp(-0.25 * a);  // moves the Favre mean of `a` to −0.25
    }
  };
  const auto results =
      gather({.grid_points = points, .scatter_points = 0}, context, Line(context, x), change, 4);
  ASSERT_EQ(results.batches, 16U);

  for (const auto& [name, truth] : {std::pair<std::string, double>{"mean", 5.0},
                                    {"rms", 2.0},
                                    {"favre_mean", 4.5},
                                    {"favre_rms", 2.0}}) {
    const auto& found = values(results, "/spatial/" + name + "/v");
    const auto& errors = values(results, "/spatial/" + name + "/stderr/v");
    Coverage coverage;
    for (std::size_t j = 0; j < points; ++j) coverage.add(found[j], errors[j], truth);
    coverage.expect_nominal(name);
  }
}

TEST(StandardErrors, OfHeadlinesCoverTheTruthOnACorrelatedSeries) {
  constexpr std::size_t groups = 16, samples = 62;
  CorrelatedNoise noise(memory_in_samples, 1);
  Coverage mean, rms;
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<double> sums(3 * groups);
    for (std::size_t n = 0; n < groups * samples; ++n) {
      const double a = noise();
      double* sum = &sums[3 * (n / samples)];
      sum[0] += 1.0;
      sum[1] += a;
      sum[2] += a * a;
    }
    const Jackknife jackknife(sums, std::vector<double>(groups, samples));
    const auto first = jackknife(ratio(1, 0)).value_or(Estimate{});
    const auto second =
        jackknife([](Tallied s) { return rms_from(s[0], s[1], s[2]); }).value_or(Estimate{});
    mean.add(first.value, first.error, 0.0);
    rms.add(second.value, second.error, 1.0);
  }
  mean.expect_nominal("mean");
  rms.expect_nominal("rms");
}

TEST(StandardErrors, OfAMaximumMatchItsScatter) {
  std::mt19937_64 random(1);
  std::exponential_distribution<double> tail;
  double error = 0.0;
  constexpr int trials = 2000;
  for (int trial = 0; trial < trials; ++trial) {
    std::vector<double> maxima(16);
    for (double& highest : maxima) highest = tail(random);
    error += extreme(maxima).error / trials;
  }
  double variance = 0.0;  // of the highest of 16 exponential variates
  for (int i = 1; i <= 16; ++i) variance += 1.0 / (i * i);
  EXPECT_NEAR(error, std::sqrt(variance), 0.05 * error);
}

TEST(StandardErrors, OfTheFurthestReachMatchItsScatter) {
  // The furthest place that each group visits follows Gumbel's law, and so does that of them all.
  constexpr std::size_t groups = 16, places = 250;
  constexpr double scale = 10.0, trials = 200.0;
  const double scatter = std::numbers::pi / std::sqrt(6.0) * scale;
  const Estimator furthest = [](Tallied visits) {
    std::size_t place = places - 1;
    while (place > 0 && visits[place] == 0.0) --place;
    return static_cast<double>(place);
  };
  std::mt19937_64 random(1);
  std::extreme_value_distribution<double> gumbel(5.0 * scale, scale);
  double variance = 0.0;
  for (int trial = 0; trial < trials; ++trial) {
    std::vector<double> visits(groups * places);
    for (std::size_t group = 0; group < groups; ++group)
      visits[group * places + std::min<std::size_t>(gumbel(random), places - 1)] = 1.0;
    const Jackknife jackknife(visits, std::vector<double>(groups, 1.0));
    const double error = jackknife.reach(furthest).value_or(Estimate{}).error;
    EXPECT_GT(error, 0.25 * scatter);  // the gap between the two furthest fails this once in four
    variance += error * error / trials;
  }
  // Three standard errors, for a kurtosis of 5.4.
  EXPECT_NEAR(variance / (scatter * scatter), 1.0, 3.0 * std::sqrt(4.4 / (groups * trials)));
}

/// Noise of 20 K on the temperature, after a start that is `excess` too hot.
Results noisy_run(std::size_t realizations, double excess) {
  Context context = premixed(250);
  context.reacting = false;
  CorrelatedNoise noise(memory_in_samples, 7);
  const auto change = [&](Line& line, std::size_t n) {
    std::ranges::fill(line.T, 1000.0 + 20.0 * noise() + excess * std::exp(-(n / 100.0)));
  };
  return gather({.grid_points = 3, .scatter_points = 0}, context, Line(context, faces(3)), change,
                realizations);
}

TEST(Convergence, AStationaryRunPasses) {
  const auto results = noisy_run(4, 0.0);
  EXPECT_THAT(results.summary.warnings, testing::IsEmpty());
  EXPECT_THAT(results.convergence, testing::Not(testing::IsEmpty()));
}

TEST(Convergence, AShortWarmUpIsFound) {
  EXPECT_THAT(noisy_run(4, 100.0).summary.warnings,
              testing::Contains(testing::ContainsRegex("warm-up was too short.*T_max_mean")));
}

TEST(Convergence, AShortRunIsFound) {
  EXPECT_THAT(noisy_run(1, 0.0).summary.warnings,
              testing::Contains(testing::HasSubstr("run is too short")));
}

TEST(Headline, ShowsTheDigitsThatItsErrorLeaves) {
  EXPECT_EQ(format_value({"", 1696.43, 12.3, "K"}), "1696 ± 12 K");
  EXPECT_EQ(format_value({"", -0.0, 0.0, "K"}), "0 K");
  EXPECT_EQ(format_value({"", 1.8432e9, 4.6e7, "W m-3"}), "(1.843 ± 0.046)e9 W m-3");
  EXPECT_EQ(format_value({"", 0.25, 0.0, "1"}), "0.25");
}

}  // namespace
}  // namespace eddyline::stats::synthetic
