// Cells that are shared among bins: of one variable, of two, and of the distance from a surface.

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>
#include <numbers>
#include <numeric>

#include "stats/bins.hpp"
#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

std::vector<double> bin_widths(const Results& results, const std::string& stem) {
  std::vector<double> widths = values(results, stem + "upper_edge");
  std::ranges::transform(widths, values(results, stem + "lower_edge"), widths.begin(),
                         std::minus());
  return widths;
}

TEST(SharedCells, PiecesFillTheCellAndLieInTheirSlots) {
  EXPECT_TRUE(rc::check([](std::int8_t mean, std::int8_t rise, bool open) {
    const Bins closed({-3.0, -1.0, 0.5, 1.0, 4.0}), bins = open ? closed.with_open_ends() : closed;
    const Ramp ramp{mean / 16.0, rise / 8.0};
    double whole = 0.0, integral = 0.0;
    bins.share(ramp, {}, [&](std::size_t slot, Piece piece) {
      RC_ASSERT(piece.share() == 0.0 || slot == bins.slot(ramp.at(piece.middle())));
      whole += piece.share();
      integral += piece.share() * ramp.at(piece.middle());
    });
    RC_ASSERT(std::abs(whole - 1.0) + std::abs(integral - ramp.mean) < 1e-14);
  }));
}

/// T = 900 − 600 cos(π x/L) has the arcsine law. There are fewer cells than bins.
TEST(SharedCells, GiveThePdfOfACosine) {
  const Context context = premixed(2);
  Line line(context, faces(50, 1.2));
  line.set(line.T, [](double s) { return 900.0 - 600.0 * std::cos(std::numbers::pi * s); });
  const auto results =
      gather({.conditional = {{"T", {.bins = 100, .min = 400.0, .max = 1400.0}}}}, context, line);
  const auto below = [](double T) { return std::acos((900.0 - T) / 600.0) / std::numbers::pi; };
  for (std::size_t bin = 0; bin < 100; ++bin) {
    const double T = 405.0 + 10.0 * bin, exact = below(T + 5.0) - below(T - 5.0);
    EXPECT_NEAR(values(results, "/conditional/T/weight")[bin], exact, 0.04 * exact) << T;
    EXPECT_NEAR(values(results, "/conditional/T/mean/T")[bin], T, 0.2);
    EXPECT_NEAR(values(results, "/conditional/T/rms/T")[bin], 10.0 / std::sqrt(12.0), 0.1);
  }
}

Results of_rough_lines(const Options& options, const Context& context) {
  CorrelatedNoise noise(3.0, 1);
  return gather(options, context, Line(context, faces(40, 1.3)), [&](Line& line, auto) {
    line.mix(context, [&](double s) { return std::clamp(s + 0.1 * noise(), 0.0, 1.0); });
    line.set(line.Y[species("H2O")], [&](double) { return 0.01 * std::abs(noise()); });
    for (std::size_t i = 0; i < line.T.size(); ++i) {
      double sum = 0.0;
      for (std::size_t k = 0; k < line.Y.rows(); ++k) sum += line.Y[k][i];
      line.Y[species("N2")][i] += 1.0 - sum;
    }
    line.set(line.T, [&](double) { return 800.0 + 100.0 * noise(); });
    line.set(line.heat_release, [&](double) { return 1e8 * std::max(noise(), 0.0); });
  });
}

TEST(SharedCells, KeepTheIntegralOfEachFieldAndTheSumOfTheMassFractions) {
  const Context context = nonpremixed(8);
  const auto results = of_rough_lines({}, context);
  const auto &weight = values(results, "/conditional/Z/weight"),
             &Y = values(results, "/conditional/Z/mean/Y"),
             &q = values(results, "/conditional/Z/mean/heat_release");
  EXPECT_NEAR(length * std::inner_product(weight.begin(), weight.end(), q.begin(), 0.0),
              headline(results, "heat_release_integral"), 1e-6);
  for (std::size_t bin = 0; bin < weight.size(); ++bin) {
    double sum = 0.0;
    for (std::size_t i = bin; i < Y.size(); i += weight.size()) sum += Y[i];
    EXPECT_NEAR(sum, weight[bin] > 0.0 ? 1.0 : 0.0, 1e-12);
  }
}

void expect_marginal(const Results& results, const std::array<std::string, 2>& pair,
                     std::size_t kept) {
  const std::string group = "/joint/" + pair[0] + "," + pair[1] + "/",
                    single = "/conditional/" + pair[kept] + "/";
  const auto rows = bin_widths(results, group + pair[0] + "_"),
             columns = bin_widths(results, group + pair[1] + "_");
  const auto &pdf = values(results, group + "pdf"), &u = values(results, group + "mean/u");
  std::vector<double> weight((kept == 0 ? rows : columns).size()), sum(weight.size());
  for (std::size_t bin = 0; bin < pdf.size(); ++bin) {
    const std::array at{bin / columns.size(), bin % columns.size()};
    weight[at[kept]] += pdf[bin] * rows[at[0]] * columns[at[1]];
    sum[at[kept]] += pdf[bin] * rows[at[0]] * columns[at[1]] * u[bin];
  }
  ASSERT_EQ(weight.size(), values(results, single + "weight").size());
  for (std::size_t bin = 0; bin < weight.size(); ++bin) {
    EXPECT_NEAR(weight[bin], values(results, single + "weight")[bin], 1e-13);
    EXPECT_NEAR(sum[bin], weight[bin] * values(results, single + "mean/u")[bin], 1e-12);
  }
}

TEST(JointStatistics, HaveTheSingleOnesAsMarginals) {
  const auto diffusion = of_rough_lines({}, nonpremixed(8));
  const auto front = of_rough_lines({.conditional = {{"heat_release", {}}}}, premixed(8));
  for (const std::size_t kept : {0U, 1U}) {
    expect_marginal(diffusion, {"Z", "T"}, kept);
    expect_marginal(front, {"progress", "heat_release"}, kept);
  }
}

TEST(JointStatistics, WithOneBinOfTheOtherVariableHaveTheErrorsOfTheSingleOnes) {
  const auto results =
      of_rough_lines({.conditional = {{"T", {.bins = 1, .min = 0.0, .max = 2000.0}}}, .batches = 4},
                     nonpremixed(9));
  const auto &joint = values(results, "/joint/Z,T/stderr/pdf"),
             &mean = values(results, "/joint/Z,T/mean/stderr/heat_release");
  const auto widths = bin_widths(results, "/conditional/Z/");
  for (std::size_t bin = 0; bin < joint.size(); ++bin) {
    EXPECT_NEAR(2000.0 * widths[bin] * joint[bin],
                values(results, "/conditional/Z/stderr/weight")[bin], 1e-9);
    if (mean[bin] == values(results, "/joint/Z,T/mean/heat_release")[bin]) continue;  // one batch
    EXPECT_NEAR(mean[bin], values(results, "/conditional/Z/mean/stderr/heat_release")[bin], 10.0);
  }
}

/// The layer is a ramp of a fifth of the length, and its middle jumps between 0.3 and 0.7.
TEST(FlameFrame, UndoesTheWanderingOfALayer) {
  Context context = premixed(2);
  const Options options{
      .grid_points = 11,
      .conditional = {{"front_distance", {.bins = 4, .min = -4e-4, .max = 4e-4}},
                      {"interface_distance", {.bins = 2, .min = 0.0, .max = 1e-3}}}};
  const auto results =
      gather(options, context, Line(context, faces(90, 1.1)), [&](Line& line, auto n) {
        const double middle = n == 0 ? 0.3 : 0.7;
        line.mix(context, [&](double s) { return std::clamp(0.5 + 5.0 * (s - middle), 0.0, 1.0); });
      });
  using testing::DoubleNear;
  using testing::Pointwise;
  // The front's distance is positive toward the products, and the interface's toward the left.
  EXPECT_THAT(values(results, "/conditional/front_distance/mean/progress"),
              Pointwise(DoubleNear(1e-9), {0.35, 0.45, 0.55, 0.65}));
  EXPECT_NEAR(values(results, "/conditional/interface_distance/mean/progress")[0], 0.375, 1e-9);
  EXPECT_THAT(values(results, "/spatial/front_density"),
              Pointwise(DoubleNear(1e-6), {0, 0, 0, 500, 0, 0, 0, 500, 0, 0, 0}));
  // Half of the samples rise by a half between two points, a millimetre apart. The corners of the
  // ramp are rounded over a cell.
  EXPECT_NEAR(headline(results, "brush_thickness"), 4e-3, 2e-5);
}

TEST(FlameFrame, IsMeasuredFromTheNearestCrossing) {
  const Context context = nonpremixed(2);
  Line line(context, faces(400));
  const double Z_st = values(gather({}, context, line), "/stoichiometric/Z_st")[0];
  line.mix(context, [&](double s) { return 1.0 - Z_st - (0.1 - std::abs(s - 0.5)); });
  const auto results =
      gather({.grid_points = 5, .conditional = {{"front_distance", {}}}}, context, line);
  const auto& distance = values(results, "/spatial/mean/front_distance");
  EXPECT_NEAR(distance[1], -0.15 * length, 1e-9);
  EXPECT_NEAR(distance[2], 0.1 * length, length / 400.0);  // in the fuel, between two crossings
  EXPECT_NEAR(distance[3], -0.15 * length, 1e-9);
}

}  // namespace
}  // namespace eddyline::stats::synthetic
