#include "odt/line/cell_properties.hpp"

#include <gtest/gtest.h>

#include "odt/counterflow/line_scales.hpp"
#include "odt/line/accuracy.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

/// In turn, each species is the whole gas, and then all of it but for traces of the others.
TEST(CellEvaluator, ErrsInTransportByLessThanTheSumOfTheTraces) {
  const odt::Setup setup{.gas = std::make_shared<const gas::Gas>(
                             test::hydrogen()->mechanism(), 1e5,
                             gas::TransportModel::mixture_averaged, gas::Effects{.soret = true})};
  const std::size_t species = setup.gas->species_count();
  const double trace = Accuracy(setup.solver).trace, bound = trace * static_cast<double>(species);
  for (std::size_t main = 0; main < species; ++main) {
    for (const auto& [share, T] :
         {std::pair{0.0, 300.0}, {0.9 * trace, 2500.0}, {0.9 * trace, 90.0}, {0.1, 1200.0}}) {
      std::vector<double> X(species, share);
      X[main] = 1.0;
      const gas::State state{T, setup.gas->mass_fractions(X)};
      Line line = test::even_line(3, 1.0, species);
      for (std::size_t i = 0; i < 3; ++i) line.set_cell(i, resting_cell(setup.gas, state));
      Section cells = line.whole();
      CellProperties found;
      CellEvaluator(setup.gas, trace).evaluate(cells, found);

      gas::TransportFields exact;
      gas::Evaluator(setup.gas).transport(line[field::temperature], line.Y(), exact);
      EXPECT_NEAR(line[field::viscosity][1] / exact.viscosity[1], 1.0, bound);
      EXPECT_NEAR(found.conductivity[1] / exact.conductivity[1], 1.0, 1e-5);
      for (std::size_t k = 0; k < species; ++k) {
        const double rho_D = found.density[1] * exact.diffusivities[k][1];
        EXPECT_NEAR(found.rho_D[k][1], rho_D, bound * rho_D) << k << " in " << main;
        EXPECT_NEAR(found.thermal_diffusion[k][1], exact.thermal_diffusion[k][1], bound * rho_D)
            << k << " in " << main;
      }
    }
  }
}

}  // namespace
}  // namespace eddyline::odt
