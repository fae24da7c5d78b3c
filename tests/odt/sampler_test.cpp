#include "odt/eddies/sampler.hpp"

#include <gtest/gtest.h>

#include <array>
#include <numeric>

#include "odt/counterflow/band_envelope.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

/// A shear layer and a front, on cells that grow from left to right.
Line frozen_field(double length) {
  Line line = test::even_line(120, length);
  for (double& x : line.faces) x *= 0.3 + 0.7 * x / length;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double s = line.centre(i) / length;
    line[field::u1][i] = 5.0 * std::tanh(30.0 * (s - 0.3));
    line[field::u2][i] = 2.0 * std::sin(12.0 * s);
    line[field::density][i] = 0.7 - 0.5 * std::tanh(20.0 * (s - 0.6));
    line[field::acceleration][i] = -3e4;
    line[field::viscosity][i] = 2e-5;
  }
  return line;
}

TEST(EddySampler, MatchesTheExactRateInNumberSizeAndPlace) {
  const odt::Setup setup{.length = 6e-3, .eddies = {.max_size = 3e-3}, .mesh = {.min_cell = 15e-6}};
  const Line line = frozen_field(setup.length);
  const double smallest = 3.0 * setup.mesh.min_cell;
  const double log_range = std::log(setup.eddies.max_size / smallest);
  constexpr std::size_t classes = 5;
  const auto bin = [&](double left, double size) {
    return classes * static_cast<std::size_t>(classes * std::log(size / smallest) / log_range) +
           static_cast<std::size_t>(classes * left / setup.length);
  };

  // The rate density 1/(l²τ), by the midpoint rule in position and in ln l.
  std::array<double, classes * classes> exact{};
  constexpr int sizes = 100, places = 1000;
  for (int a = 0; a < sizes; ++a) {
    const double l = smallest * std::exp((a + 0.5) / sizes * log_range);
    for (int b = 0; b < places; ++b) {
      const double left = (b + 0.5) / places * setup.length;
      if (left + l > setup.length || cell_at(line, left + l) < cell_at(line, left) + 2) continue;
      exact[bin(left, l)] += inverse_turnover_time(eddy_integrals(line, left, l), setup.eddies) /
                             l * (log_range / sizes) * (setup.length / places);
    }
  }

  constexpr double wanted = 10000.0;
  const double duration = wanted / std::reduce(exact.begin(), exact.end());
  std::array<double, classes * classes> drawn{};
  EddySampler sampler(std::make_unique<BandEnvelope>(setup));
  Random random(1);
  Counters counters;
  constexpr int steps = 2000;
  for (int step = 1; step <= steps; ++step) {
    while (const auto eddy = sampler.next(line, duration * step / steps, random, counters)) {
      ASSERT_LE(eddy->left + eddy->size, setup.length);
      ++drawn.at(bin(eddy->left, eddy->size));
    }
  }
  EXPECT_EQ(counters.envelope_violations, 0U);
  EXPECT_NEAR(std::reduce(drawn.begin(), drawn.end()), wanted, 4.0 * std::sqrt(wanted));
  for (std::size_t b = 0; b < exact.size(); ++b) {
    const double expected = exact[b] * duration;
    EXPECT_NEAR(drawn[b], expected, 4.0 * std::sqrt(expected) + 1.0) << "bin " << b;
  }
}

TEST(EddySampler, DrawsNothingWhenEddiesAreOff) {
  const odt::Setup setup{.length = 6e-3, .eddies = {.enabled = false}};
  Random random(1);
  Counters counters;
  EXPECT_FALSE(EddySampler(std::make_unique<BandEnvelope>(setup))
                   .next(frozen_field(setup.length), 1.0, random, counters));
}

}  // namespace
}  // namespace eddyline::odt
