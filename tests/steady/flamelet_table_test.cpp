#include "eddyline/steady/flamelet_table.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_file.hpp"
#include "support/scratch_folder.hpp"
#include "support/streams.hpp"

namespace eddyline::steady {
namespace {

FlameletTable::Data two_by_two_table() {
  const std::vector field{1.0, 2.0, 3.0, 6.0, 0.0, 0.0};
  return {.epsilon_over_nu = {1.0, 100.0, 100.001},
          .Z = {0.0, 1.0},
          .extinction = 100.0,
          .T = field,
          .density = field,
          .heat_release = field};
}

TEST(FlameletLookUp, IsLinearInZAndInTheLogarithmAndHoldsAtTheEdges) {
  const FlameletTable table(two_by_two_table());
  const auto at = [&](double rate, double Z) { return table.temperature(table.locate(rate, Z)); };
  EXPECT_DOUBLE_EQ(at(10.0, 0.5), 3.0);
  EXPECT_EQ(at(0.0, -1.0), 1.0);
  EXPECT_EQ(at(100.0, 2.0), 6.0);
  EXPECT_EQ(at(100.0000001, 0.5), 0.0);
  EXPECT_EQ(at(INFINITY, 0.5), 0.0);
  EXPECT_TRUE(std::isnan(at(NAN, 0.5)));
  EXPECT_TRUE(std::isnan(at(10.0, NAN)));
}

TEST(FlameletLookUp, RefusesFieldsThatDoNotFitTheAxes) {
  FlameletTable::Data data = two_by_two_table();
  data.T.pop_back();
  EXPECT_THROW(FlameletTable{data}, InputError);
  data = two_by_two_table();
  data.Z = {1.0, 0.0};
  EXPECT_THROW(FlameletTable{data}, InputError);
}

FlameletResults tabulated_hydrogen(gas::TransportModel transport) {
  const auto gas = test::hydrogen(transport);
  return solve(
      FlameletStudy{.problem = {.gas = gas,
                                .fuel = test::stream(*gas, 300.0, {{"H2", 1.0}, {"N2", 1.0}}),
                                .oxidizer = test::stream(*gas, 400.0, {{"O2", 0.21}, {"N2", 0.79}}),
                                .vorticity = 0.5},
                    .C_vd = 0.8,
                    .curve = {.unstable_extent = 1.0}});
}

const FlameletResults& unity_lewis_table() {
  static const FlameletResults results = tabulated_hydrogen(gas::TransportModel::unity_lewis);
  return results;
}

void expect_table_near_direct_solutions(const FlameletResults& results) {
  const FlameletProblem& problem = results.study.problem;
  const FlameletTable& table = results.table;
  const std::size_t OH = test::species(*problem.gas, "OH");
  const double extinction = table.data().extinction.value_or(0.0);
  for (const double share : {3e-6, 7e-4, 0.031, 0.47, 0.93, 0.998}) {
    const double rate = share * extinction;
    const double S = inflow_from_dissipation(rate, 1.0, results.study.scaling()).strain_rate;
    const auto direct = solve_flamelet(problem, S, results.curve.flamelets.front());
    if (!direct) FAIL() << "no flamelet at " << share;
    double T = 0.0, q = 0.0, Y = 0.0, density = 0.0;
    for (std::size_t i = 0; i < direct->Z.size(); ++i) {
      const FlameletTable::Place place = table.locate(rate, direct->Z[i]);
      T = std::max(T, std::abs(table.temperature(place) - direct->T[i]));
      q = std::max(q, std::abs(table.heat_release(place) - direct->heat_release[i]));
      Y = std::max(Y, std::abs(table.mass_fraction(place, OH) - direct->Y[OH][i]));
      density = std::max(density, std::abs(table.density(place) / direct->density[i] - 1.0));
    }
    EXPECT_LT(T, 2.0) << share;
    EXPECT_LT(density, 0.005) << share;
    EXPECT_LT(q, 0.02 * std::ranges::max(direct->heat_release)) << share;
    EXPECT_LT(Y, 0.01 * std::ranges::max(direct->Y[OH])) << share;
  }
}

TEST(FlameletTable, AgreesWithDirectSolutionsAtUnityLewisNumber) {
  expect_table_near_direct_solutions(unity_lewis_table());
}

TEST(FlameletTable, AgreesWithDirectSolutionsUnderDifferentialDiffusion) {
  expect_table_near_direct_solutions(tabulated_hydrogen(gas::TransportModel::mixture_averaged));
}

TEST(FlameletTable, IsTheAdiabaticUnburntMixturePastExtinction) {
  const FlameletProblem& problem = unity_lewis_table().study.problem;
  const FlameletTable& table = unity_lewis_table().table;
  const double rate = 1.000001 * table.data().extinction.value_or(0.0);
  EXPECT_FALSE(table.is_burning(rate));
  for (const double Z : {0.0, 0.13, 0.5, 0.97}) {
    const gas::State mixed = problem.gas->mix(problem.oxidizer, problem.fuel, Z);
    const FlameletTable::Place place = table.locate(rate, Z);
    EXPECT_NEAR(table.temperature(place), mixed.T, 0.05);
    EXPECT_EQ(table.heat_release(place), 0.0);
    for (std::size_t k = 0; k < mixed.Y.size(); ++k) {
      EXPECT_NEAR(table.mass_fraction(place, k), mixed.Y[k], 1e-6);
    }
  }
}

TEST(FlameletTable, ComesBackFromItsFileUnchanged) {
  const FlameletResults& results = unity_lewis_table();
  const test::ScratchFolder folder;
  io::write_flamelet_result(folder / "table.h5", {.study = results.study}, results);
  const FlameletTable::Data& written = results.table.data();
  const FlameletTable::Data read = io::read_flamelet_table(folder / "table.h5").data();
  const auto members = [](const FlameletTable::Data& d) {
    return std::tie(d.epsilon_over_nu, d.Z, d.extinction, d.species, d.T, d.density, d.heat_release,
                    d.Y);
  };
  EXPECT_TRUE(members(read) == members(written));
}

}  // namespace
}  // namespace eddyline::steady
