#include "odt/chemistry/positivity.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <numeric>

#include "odt/line/ledger.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

const gas::Mechanism& hydrogen_mechanism() {
  static const auto gas = test::hydrogen();
  return gas->mechanism();
}

double largest_change_of_an_element(const Line& before, const Line& after) {
  const auto first = stored_on(before).inventory(hydrogen_mechanism()).elements;
  const auto second = stored_on(after).inventory(hydrogen_mechanism()).elements;
  double largest = 0.0;
  for (std::size_t e = 0; e < first.size(); ++e)
    largest = std::max(largest, std::abs(second[e] - first[e]));
  return largest;
}

/// A random line, with one species overdrawn in its first cell.
Line overdrawn_line(std::uint64_t seed, std::size_t cells, std::size_t species) {
  Line line = test::rough_line(seed, cells, 1.0, hydrogen_mechanism().species.size());
  const double debt = 1e-5 * Random(seed).uniform();
  line.Y()[*hydrogen_mechanism().find_species("N2")][0] += line.Y()[species][0] + debt;
  line.Y()[species][0] = -debt;
  return line;
}

RC_GTEST_PROP(Positivity, RepaysARadicalByReactionAndKeepsEveryElement, (std::uint64_t seed)) {
  const Line before = overdrawn_line(seed, 1, *hydrogen_mechanism().find_species("OH"));
  std::vector<double> Y = before.Y().column(0);
  RC_ASSERT(Positivity(hydrogen_mechanism()).by_reaction(Y));
  Line after = before;
  for (std::size_t k = 0; k < Y.size(); ++k) {
    RC_ASSERT(Y[k] >= 0.0 && std::abs(Y[k] - before.Y()[k][0]) < 2e-5);
    after.Y()[k][0] = Y[k];
  }
  RC_ASSERT(largest_change_of_an_element(before, after) < 1e-15);
}

TEST(Positivity, FindsNoAtomsThatTheCellLacks) {
  std::vector<double> Y = test::hydrogen_in_air(*test::hydrogen(), 0.0, 300.0).Y;
  Y[*hydrogen_mechanism().find_species("H2O")] = -1e-9;
  const std::vector<double> before = Y;
  EXPECT_FALSE(Positivity(hydrogen_mechanism()).by_reaction(Y));
  EXPECT_EQ(Y, before);
}

RC_GTEST_PROP(Positivity, RepaysByExchangeAndKeepsEverySpeciesAndEachSum, (std::uint64_t seed)) {
  const Line before = overdrawn_line(seed, 20, 0);
  Line after = before;
  std::vector<double> masses(before.size());
  for (std::size_t i = 0; i < masses.size(); ++i) masses[i] = before.mass(i);
  Positivity::by_exchange(after.Y(), masses, 0);
  for (std::size_t row = field::first_species; row < field::first_species + after.species();
       ++row) {
    RC_ASSERT(std::ranges::min(after[row]) >= 0.0);
    RC_ASSERT(std::abs(test::mass_integral(after, row) - test::mass_integral(before, row)) < 1e-15);
  }
  for (std::size_t i = 0; i < after.size(); ++i) {
    const std::vector<double> Y = gas::ConstRows(after.Y()).column(i);
    RC_ASSERT(std::abs(std::accumulate(Y.begin(), Y.end(), 0.0) - 1.0) < 1e-14);
  }
}

}  // namespace
}  // namespace eddyline::odt
