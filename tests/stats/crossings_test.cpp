#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

double total(const Results& results, const std::string& path) {
  const auto& terms = values(results, path);
  return std::accumulate(terms.begin(), terms.end(), 0.0);
}

/// Z runs from 1 to 0 over the left fifth, and back over the rest: χ is 15 1/s at the first
/// crossing and 0.9375 1/s at the second. τ_η is uniform.
Results two_crossings(double tau_eta, std::optional<FlameletWidths> flamelets = std::nullopt) {
  Context context = nonpremixed(2);
  context.flamelet = std::move(flamelets);
  Line line(context, faces(100));
  line.mix(context, [](double s) { return s < 0.2 ? s / 0.2 : (1.0 - s) / 0.8; });
  line.set(line.u, [&](double s) { return (0.5 - s) * length / tau_eta; });
  line.set(line.T, [](double s) { return s < 0.2 ? 1000.0 : 2000.0; });
  return gather({.grid_points = 3, .scatter_points = 0}, context, line);
}

TEST(Crossings, CarryTheLocalDissipationRates) {
  const auto results = two_crossings(0.1);
  const double fuel = 0.03 / 2.016, oxygen = 2.0 * 0.23 / 31.998;
  EXPECT_NEAR(values(results, "/stoichiometric/Z_st")[0], oxygen / (oxygen + fuel), 1e-4);
  EXPECT_EQ(headline(results, "crossings"), 2.0);
  EXPECT_NEAR(headline(results, "chi_st"), (15.0 + 0.9375) / 2.0, 1e-9);
  EXPECT_NEAR(headline(results, "tau_eta_st"), 0.1, 1e-12);
  EXPECT_NEAR(headline(results, "epsilon_st"), nu / 0.01, 1e-12);
  EXPECT_DOUBLE_EQ(headline(results, "T_st"), 1500.0);
}

TEST(Crossings, TheJointPdfIsNormalizedAndInPlace) {
  const auto results = two_crossings(3e-3);
  EXPECT_NEAR(total(results, "/stoichiometric/pdf_chi") * 0.2, 1.0, 1e-12);
  EXPECT_NEAR(total(results, "/stoichiometric/pdf_chi_epsilon") * 0.04, 1.0, 1e-12);
  const auto& T = values(results, "/stoichiometric/temperature");
  const auto cold = std::ranges::find(T, 1000.0) - T.begin();
  EXPECT_DOUBLE_EQ(values(results, "/stoichiometric/pdf_temperature").at(cold) * (T[1] - T[0]),
                   0.5);
  const auto bin = [&](const std::string& axis, double value) {
    const auto& edges = values(results, "/stoichiometric/" + axis + "_upper_edge");
    return std::ranges::upper_bound(edges, value) - edges.begin();
  };
  const std::size_t columns = values(results, "/stoichiometric/tau_eta").size();
  for (const double chi : {15.0, 0.9375}) {
    const std::size_t slot = bin("chi", chi) * columns + bin("tau_eta", 3e-3);
    EXPECT_NEAR(values(results, "/stoichiometric/pdf_chi_tau_eta")[slot] * 0.04, 0.5, 1e-12);
  }
  EXPECT_DOUBLE_EQ(values(results, "/stoichiometric/mean/T")[bin("chi", 15.0)], 1000.0);
}

TEST(Crossings, TheWeakCriterionIsChiAboveHalfTheKolmogorovRate) {
  EXPECT_EQ(headline(two_crossings(0.99 / 30.0), "fraction_weak_criterion"), 0.0);
  const auto results = two_crossings(1.01 / 30.0);
  EXPECT_EQ(headline(results, "fraction_weak_criterion"), 0.5);
  EXPECT_NEAR(values(results, "/stoichiometric/weak_boundary")[7] *
                  values(results, "/stoichiometric/chi")[7],
              0.5, 1e-12);
  EXPECT_FALSE(results.summary.find("fraction_strong_criterion"));
}

TEST(Crossings, TheStrongCriterionTakesTheWidthOfTheFlamelet) {
  // Midway in ln χ, the width is 0.5, and τ_flamelet/4 is 1/120 s.
  const FlameletWidths widths{{150.0, 1.5}, {0.6, 0.4}};
  EXPECT_EQ(headline(two_crossings(0.99 / 120.0, widths), "fraction_strong_criterion"), 0.0);
  EXPECT_EQ(headline(two_crossings(1.01 / 120.0, widths), "fraction_strong_criterion"), 0.5);
  const FlameletWidths extinguished{{10.0, 1.5}, {0.1, 0.4}};
  EXPECT_EQ(headline(two_crossings(0.99 / 30.0, extinguished), "fraction_strong_criterion"), 0.0);
}

TEST(Crossings, AreQuenchedBelowTheTemperatureOfExtinction) {
  EXPECT_EQ(headline(two_crossings(0.1, {{{1.0}, {0.5}, 1200.0}}), "fraction_quenched_st"), 0.5);
  EXPECT_FALSE(two_crossings(0.1, {{{1.0}, {0.5}}}).summary.find("fraction_quenched_st"));
}

TEST(Regimes, ACellBelongsToItsNearestCrossing) {
  const auto results = two_crossings(0.1);
  const double Z_st = values(results, "/stoichiometric/Z_st")[0];
  const double midway = 0.5 * (0.2 * (1.0 - Z_st) + 0.2 + 0.8 * Z_st);
  EXPECT_NEAR(total(results, "/regimes/inside/weight"), midway, 0.005);  // half a cell
  EXPECT_NEAR(total(results, "/regimes/outside/weight"), 1.0 - midway, 0.005);
  EXPECT_NEAR(total(results, "/regimes/all/weight"), 1.0, 1e-12);
  const auto& weight = values(results, "/regimes/outside/weight");
  for (std::size_t bin = 0; bin < weight.size(); ++bin) {
    EXPECT_NEAR(values(results, "/regimes/outside/mean/T")[bin], weight[bin] > 0 ? 2000 : 0, 1e-9);
  }
}

}  // namespace
}  // namespace eddyline::stats::synthetic
