#include "odt/line/mesher.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "odt/counterflow/line_scales.hpp"
#include "odt/eddies/eddy_rate.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

RC_GTEST_PROP(Mesher, ConservesMassMomentumSpeciesAndEnthalpy, (std::uint64_t seed)) {
  static const odt::Setup setup = test::turbulent_flame();
  const std::size_t species = setup.gas->species_count();
  const Line before = test::rough_line(seed, 100 + seed % 300, setup.length, species);
  Line after = before;
  Mesher mesher(setup.gas, mesh_scales(setup));
  mesher.adapt(after);
  mesher.adapt(after);
  RC_ASSERT(after.size() != before.size() || after.faces != before.faces);
  RC_ASSERT(after.faces.front() == 0.0 && after.faces.back() == setup.length);
  RC_ASSERT(std::abs(test::mass_integral(after) / test::mass_integral(before) - 1.0) < 1e-13);
  for (std::size_t row = field::u1; row < field::first_species + species; ++row) {
    const double scale = row == field::enthalpy ? 1e6 : 1.0;  // the slopes of h are in J/kg
    RC_ASSERT(std::abs(test::mass_integral(after, row) - test::mass_integral(before, row)) <
              1e-14 * scale);
  }
  for (std::size_t i = 0; i < after.size(); ++i) {
    RC_ASSERT(after.width(i) >= setup.mesh.min_cell * (1.0 - 1e-9));
    double sum = 0.0;
    for (std::size_t k = 0; k < species; ++k) sum += after.Y()[k][i];
    RC_ASSERT(std::abs(sum - 1.0) < 1e-13);
  }
}

Line adapted_line(const odt::Setup& setup, std::size_t cells, double (*velocity)(double)) {
  Line line = test::even_line(cells, setup.length, setup.gas->species_count());
  for (std::size_t i = 0; i < cells; ++i) {
    line[field::u1][i] = velocity(line.centre(i));
    line[field::temperature][i] = 300.0;
  }
  Mesher mesher(setup.gas, mesh_scales(setup));
  for (int pass = 0; pass < 12; ++pass) mesher.adapt(line);
  return line;
}

TEST(Mesher, SplitsALinearProfileWithoutSmearingIt) {
  const Line line = adapted_line(test::turbulent_flame(), 10, [](double x) { return 1e3 * x; });
  EXPECT_GE(line.size(), 100U);
  for (std::size_t i = 0; i < line.size(); ++i) {
    ASSERT_NEAR(line[field::u1][i], 1e3 * line.centre(i), 1e-10);
  }
}

TEST(Mesher, IsFinestAtAFrontWithNeighboursOfLikeSize) {
  const odt::Setup setup = test::turbulent_flame();
  const Line line =
      adapted_line(setup, 3000, [](double x) { return 10.0 * std::tanh((x - 5e-3) / 1e-4); });
  EXPECT_LT(line.width(cell_at(line, 5e-3)), 2.5 * setup.mesh.min_cell);
  EXPECT_GT(line.width(cell_at(line, 1e-3)), 5.0 * setup.mesh.min_cell);
  for (std::size_t i = 1; i < line.size(); ++i) {
    EXPECT_LE(line.width(i), mesh_scales(setup).max_cell);
    EXPECT_LT(std::abs(std::log(line.width(i) / line.width(i - 1))), std::log(3.0));
    EXPECT_GE(line[field::u1][i], line[field::u1][i - 1] - 1e-12);
  }
}

}  // namespace
}  // namespace eddyline::odt
