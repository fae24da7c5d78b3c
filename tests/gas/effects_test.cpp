#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "eddyline/gas/evaluator.hpp"
#include "support/streams.hpp"

namespace eddyline::gas {
namespace {

std::shared_ptr<const Gas> hydrogen_with_soret(TransportModel model) {
  return std::make_shared<const Gas>(test::hydrogen()->mechanism(), one_atmosphere, model,
                                     Effects{.soret = true});
}

TEST(ThermalDiffusion, DrivesHydrogenToTheHeatAndCarriesNoMass) {
  for (const auto model : {TransportModel::mixture_averaged, TransportModel::multicomponent}) {
    const auto gas = hydrogen_with_soret(model);
    Evaluator evaluator(gas);
    for (const double T : {120.0, 260.0, 1500.0, 5900.0}) {
      const std::vector<double> DT =
          evaluator.properties(test::stream(*gas, T, {{"H2", 1.0}, {"N2", 2.0}})).thermal_diffusion;
      const double of_hydrogen = DT[test::species(*gas, "H2")];
      EXPECT_LT(of_hydrogen, 0.0);
      EXPECT_NEAR(std::reduce(DT.begin(), DT.end()), 0.0, -1e-10 * of_hydrogen);
    }
  }
}

TEST(StefanMaxwell, IsFicksLawForTwoSpecies) {
  const auto gas = hydrogen_with_soret(TransportModel::multicomponent);
  const State state = test::stream(*gas, 800.0, {{"H2", 1.0}, {"N2", 2.0}});
  const std::size_t light = test::species(*gas, "H2"), heavy = test::species(*gas, "N2");
  const std::vector<double> X = gas->mole_fractions(state.Y);
  Evaluator evaluator(gas);
  const std::vector<double> D = evaluator.properties(state).diffusivities;
  const auto mass = [&](std::size_t k) { return gas->mechanism().species[k].molar_mass; };

  // For a unit of ∂X/∂x and of the molar density.
  std::vector<double> fluxes(D.size());
  fluxes[light] = -D[light] * mass(light);
  fluxes[heavy] = D[heavy] * mass(heavy);
  evaluator.to_multicomponent({&state.T, 1}, {state.Y.data(), D.size(), 1, 1},
                              {fluxes.data(), D.size(), 1, 1});
  const double binary = D[light] * X[heavy] / state.Y[heavy];
  const double fick = -binary * mass(light) * mass(heavy) / gas->molar_mass(state.Y);
  EXPECT_NEAR(fluxes[light], fick, -1e-9 * fick);
  EXPECT_NEAR(fluxes[heavy], -fick, -1e-9 * fick);
}

TEST(Transport, RisesSmoothlyFromTheColdestStreamToTheHottest) {
  const auto gas = test::hydrogen();
  Evaluator evaluator(gas);
  State state = test::stream(*gas, 50.0, {{"H2", 1.0}, {"O2", 1.0}, {"H2O", 0.1}});
  constexpr double factor = 1.01;
  for (Properties before = evaluator.properties(state); state.T < 6000.0;) {
    state.T *= factor;
    const Properties after = evaluator.properties(state);
    const auto power = [](double ratio) { return std::log(ratio) / std::log(factor); };
    ASSERT_NEAR(power(after.viscosity / before.viscosity), 0.85, 0.45) << state.T;
    ASSERT_NEAR(power(after.conductivity / before.conductivity), 0.85, 0.6) << state.T;
    ASSERT_NEAR(power(after.diffusivities[0] / before.diffusivities[0]), 1.8, 0.35) << state.T;
    before = after;
  }
}

}  // namespace
}  // namespace eddyline::gas
