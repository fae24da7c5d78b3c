#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::HasSubstr;

TEST(SpatialStatistics, FavreMomentsWeighByDensity) {
  const Context context = premixed(4);
  const auto results =
      gather({.grid_points = 5}, context, Line(context, faces(7, 2.0)), [](Line& line, auto n) {
        std::ranges::fill(line.T, n % 2 == 0 ? 400.0 : 1200.0);
        std::ranges::fill(line.rho, n % 2 == 0 ? 0.9 : 0.3);
      });
  EXPECT_THAT(values(results, "/spatial/mean/T"), Each(DoubleNear(800.0, 1e-9)));
  EXPECT_THAT(values(results, "/spatial/rms/T"), Each(DoubleNear(400.0, 1e-9)));
  EXPECT_THAT(values(results, "/spatial/favre_mean/T"), Each(DoubleNear(600.0, 1e-9)));
  EXPECT_THAT(values(results, "/spatial/favre_rms/T"),
              Each(DoubleNear(800.0 * std::sqrt(0.75 * 0.25), 1e-9)));
  EXPECT_EQ(headline(results, "T_max"), 1200.0);
  EXPECT_DOUBLE_EQ(headline(results, "T_max_mean"), 800.0);
}

TEST(SpatialStatistics, HeadlinesOfAFlappingLayerAreExact) {
  const Context context = premixed(4);
  const auto tent = [](double s) { return std::max(1.0 - std::abs(s - 0.5) / 0.25, 0.0); };
  const auto results = gather({}, context, Line(context, faces(1000)), [&](Line& line, auto n) {
    const double sign = n % 2 == 0 ? 1.0 : -1.0;
    line.set(line.u, [&](double s) { return 20.0 * (0.4 + 0.05 * sign - s); });
    line.set(line.T, [&](double s) { return 300.0 + 1200.0 * s + 30.0 * sign * tent(s); });
    line.set(line.Y[species("OH")], [&](double s) { return 1e-3 * tent(s); });
  });
  EXPECT_NEAR(headline(results, "stagnation_point"), 0.4 * length, 1e-12);
  EXPECT_NEAR(headline(results, "stagnation_point_rms"), 0.05 * length, 1e-12);
  EXPECT_NEAR(values(results, "/spatial/x_from_stagnation").front(), -0.4 * length, 1e-12);
  EXPECT_NEAR(headline(results, "u_rms_at_stagnation"), 1.0, 1e-9);
  EXPECT_NEAR(headline(results, "T_mean_at_stagnation"), 780.0, 1e-9);
  // The tent is above a tenth of its height, 3 K, over nine tenths of its base.
  EXPECT_NEAR(headline(results, "mixing_layer_width"), 0.9 * 0.5 * length, 1e-10);
  // Its tip lies on a face, half a cell from the nearest centres.
  EXPECT_NEAR(headline(results, "T_rms_peak"), 30.0 * tent(0.5005), 1e-6);
  EXPECT_NEAR(headline(results, "Y_OH_mean_peak"), 1e-3 * tent(0.5005), 1e-12);
}

TEST(SpatialStatistics, DissipationRatesFollowTheGradients) {
  const Context context = nonpremixed(2);
  Line line(context, faces(20, 1.5));
  line.set(line.w, [](double s) { return 15.0 * s; });
  const auto results = gather({.grid_points = 9}, context, line);
  const auto uniform = [&](const std::string& name, double exact) {
    EXPECT_THAT(values(results, "/spatial/mean/" + name), Each(DoubleNear(exact, 1e-9 * exact)));
  };
  uniform("chi", 2.0 * nitrogen_diffusivity / (length * length));
  uniform("chi_bilger", 2.0 * alpha / (length * length));
  uniform("epsilon", nu * (20.0 * 20.0 + 15.0 * 15.0) / (length * length));
  for (const std::string Z : {"Z", "Z_N2", "Z_H", "Z_O", "Z_N"}) {
    EXPECT_NEAR(values(results, "/spatial/mean/" + Z)[2], 0.75, 1e-12) << Z;
  }
}

/// Half of the line is in 99 cells with the heat release `fine`, and half in one with `coarse`.
Line lopsided_line(const Context& context, double fine, double coarse) {
  std::vector<double> x = faces(198);
  x.resize(100);
  x.push_back(length);
  Line line(context, x);
  line.mix(context, [](double) { return 0.55; });
  std::ranges::fill(line.T, 1050.0);
  std::ranges::fill(line.heat_release, fine);
  line.heat_release.back() = coarse;
  line.rho.back() = 3.0;
  return line;
}

TEST(ConditionalStatistics, WeighByCellWidthNotByCount) {
  const Context context = premixed(2);
  const auto results = gather({.conditional = {{"T", {.bins = 2, .min = 0.0, .max = 2000.0}}}},
                              context, lopsided_line(context, 1e9, 3e9));
  EXPECT_THAT(values(results, "/conditional/T/bins"), testing::ElementsAre(500.0, 1500.0));
  EXPECT_THAT(values(results, "/conditional/T/weight"), testing::ElementsAre(0.0, 1.0));
  EXPECT_NEAR(values(results, "/conditional/T/mean/heat_release")[1], 2e9, 1.0);
  EXPECT_NEAR(values(results, "/conditional/T/rms/heat_release")[1], 1e9, 1.0);
  EXPECT_NEAR(values(results, "/conditional/T/favre_mean/heat_release")[1], 2.5e9, 1.0);
  EXPECT_NEAR(headline(results, "heat_release_at_1050K"), 2e9, 1.0);
  EXPECT_FALSE(results.summary.find("heat_release_at_650K"));
  EXPECT_THAT(results.summary.notes, Contains(HasSubstr("heat_release_at_650K is left out")));
}

TEST(ConditionalStatistics, TakeAnyVariableAndSayWhatMissedTheBins) {
  const Context context = premixed(2);
  const auto results = gather({.conditional = {{"Y_H2O", {.bins = 2, .min = 0.0, .max = 0.125}}}},
                              context, Line(context, faces(40)));
  EXPECT_NEAR(values(results, "/conditional/Y_H2O/mean/T")[1], 300.0 + 1200.0 * 0.375, 1e-9);
  EXPECT_THAT(values(results, "/conditional/Y_H2O/weight"), Each(DoubleNear(0.25, 1e-12)));
  EXPECT_THAT(results.summary.notes, Contains(HasSubstr("50.0 % of the line lies outside")));
}

TEST(HeatReleasePdf, IsNormalizedAndFindsTheExtinguishedLength) {
  Context context = premixed(2);
  context.laminar_peak_heat_release = 2e9;
  const Options options{.progress_windows = {{0.5, 0.6}, {0.1, 0.2}},
                        .heat_release_pdf = {.bins = 4, .min = 1e7, .max = 1e11}};
  const auto results = gather(options, context, lopsided_line(context, 0.99e7, 2e9));
  const std::string group = "/pdf/heat_release/";
  EXPECT_NEAR(values(results, group + "density")[2] * 9e9, 0.5, 1e-12);
  EXPECT_NEAR(values(results, group + "below")[0], 0.5, 1e-12);
  EXPECT_THAT(values(results, group + "length"),
              testing::ElementsAre(DoubleNear(length, 1e-15), 0));
  EXPECT_NEAR(headline(results, "fraction_extinguished"), 0.5, 1e-12);
  EXPECT_EQ(headline(gather(options, context, lopsided_line(context, 1.01e7, 2e9)),
                     "fraction_extinguished"),
            0.0);
}

TEST(Scatter, IsBoundedAndUniformInSpaceAndTime) {
  const Context context = premixed(40);
  const auto results = gather({.grid_points = 3, .scatter_points = 2000}, context,
                              lopsided_line(context, 0.0, 1.0), {}, 3);
  const auto mean = [&](const std::string& name) {
    const auto& points = values(results, "/scatter/" + name);
    EXPECT_EQ(points.size(), 2000U);
    return std::accumulate(points.begin(), points.end(), 0.0) / 2000.0;
  };
  const double four_sigma = 4.0 / std::sqrt(2000.0);
  EXPECT_NEAR(mean("heat_release"), 0.5, 0.5 * four_sigma);
  EXPECT_NEAR(mean("realization"), 1.0, std::sqrt(2.0 / 3.0) * four_sigma);
  EXPECT_NEAR(mean("t"), 19.5e-4, 40e-4 / std::sqrt(12.0) * four_sigma);
}

TEST(Scatter, FindsStatesHotterThanTheirEquilibrium) {
  const Context context = premixed(2);
  Line line(context, faces(2));
  line.mix(context, [](double s) { return s < 0.5 ? 0.0 : 1.0; });
  line.T[1] = 2800.0;  // undissociated, so it cools on its way to equilibrium
  const auto results =
      gather({.scatter_points = 30}, context, line, {}, 1, Ensemble::Equilibria::compute);
  const double burnt = gas::equilibrate(*hydrogen(), context.left, gas::Hold::enthalpy_pressure).T;
  double hot = 0.0;
  for (std::size_t i = 0; i < 30; ++i) {
    const double T = values(results, "/scatter/T_equilibrium").at(i);
    const bool right = values(results, "/scatter/x")[i] > 0.5 * length;
    EXPECT_TRUE(right ? T < 2750.0 : T == burnt) << T;
    hot += right ? 1.0 : 0.0;
  }
  EXPECT_DOUBLE_EQ(headline(results, "fraction_superadiabatic"), hot / 30.0);
}

TEST(Burning, AFlameThatGoesOutIsReported) {
  Context context = premixed(100);
  const auto burning_until = [&](std::size_t last) {
    return gather({.grid_points = 3}, context, Line(context, faces(4)), [=](Line& line, auto n) {
      std::ranges::fill(line.heat_release, n < last ? 1e8 : 1.0);
    });
  };
  EXPECT_EQ(burning_until(51).realizations_out, 0U);  // the hot products may yet relight it
  const auto out = burning_until(50);
  EXPECT_EQ(out.realizations_out, 1U);
  EXPECT_THAT(out.summary.warnings, Contains(HasSubstr("gone out")));
  EXPECT_DOUBLE_EQ(headline(out, "fraction_burning"), 0.5);

  context = nonpremixed(100);
  EXPECT_EQ(burning_until(91).realizations_out, 0U);
  EXPECT_EQ(burning_until(90).realizations_out, 1U);
}

}  // namespace
}  // namespace eddyline::stats::synthetic
