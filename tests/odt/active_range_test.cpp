#include "odt/line/active_range.hpp"

#include <gtest/gtest.h>

#include "odt/counterflow/line_scales.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

/// Each stream fills its half of the line.
Line two_halves(const odt::Setup& setup) {
  Line line = test::even_line(600, setup.length, setup.gas->species_count());
  const auto left = resting_cell(setup.gas, setup.left.state);
  const auto right = resting_cell(setup.gas, setup.right.state);
  for (std::size_t i = 0; i < line.size(); ++i) line.set_cell(i, i < 300 ? left : right);
  return line;
}

TEST(ActiveRange, ReachesSeveralDiffusionLengthsIntoEachInertStream) {
  const odt::Setup setup = test::turbulent_flame();
  Line line = two_halves(setup);
  const Section active = ActiveRange(medium_of(setup)).find(line, 1e-6);
  // Hydrogen atoms have D above 1e-4 m²/s in the cold stream, and above 1e-3 m²/s in the hot one.
  EXPECT_LT(active.faces.front(), 6e-3 - 8.0 * std::sqrt(1e-4 * 1e-6));
  EXPECT_GT(active.faces.back(), 6e-3 + 8.0 * std::sqrt(1e-3 * 1e-6));
  EXPECT_LT(active.size(), 40U);
}

TEST(ActiveRange, KeepsAStreamThatIgnitesByItselfAndAllOfTheReferenceMethod) {
  odt::Setup setup = test::turbulent_flame();
  setup.left.state.T = 1000.0;
  Line line = two_halves(setup);
  EXPECT_EQ(ActiveRange(medium_of(setup)).find(line, 1e-6).faces.front(), 0.0);
  setup.solver.method = Method::reference;
  EXPECT_EQ(ActiveRange(medium_of(setup)).find(line, 1e-6).size(), line.size());
}

}  // namespace
}  // namespace eddyline::odt
