#include "eddyline/gas/reactor.hpp"

#include <gtest/gtest.h>

#include "support/flames.hpp"

namespace eddyline::gas {
namespace {

TEST(Reactor, IgnitesWithinOnePercentOfCanterasDelay) {
  struct Ignition {
    double T, atmospheres, equivalence_ratio, delay;
  };
  // Cantera 3.2, IdealGasConstPressureReactor, Li et al. (2004): the time to a rise of 400 K.
  for (const auto& [T, atmospheres, equivalence_ratio, delay] :
       {Ignition{1000.0, 1.0, 1.0, 2.21755e-04}, Ignition{1200.0, 1.0, 1.0, 4.55033e-05},
        Ignition{1500.0, 1.0, 0.4, 2.83937e-05}, Ignition{1100.0, 10.0, 1.0, 5.57539e-04},
        Ignition{1300.0, 30.0, 2.0, 9.49256e-06}}) {
    const auto gas = test::hydrogen(TransportModel::none, atmospheres * one_atmosphere);
    Reactor reactor(gas, 1e-7, 1e-18);
    State state = test::hydrogen_in_air(*gas, equivalence_ratio, T);
    reactor.advance(state, 0.99 * delay);
    EXPECT_LT(state.T, T + 400.0);
    reactor.advance(state, 0.02 * delay);
    EXPECT_GT(state.T, T + 400.0);
  }
}

TEST(Reactor, GainsTheEnthalpyThatItsForcingBrings) {
  const auto gas = test::hydrogen();
  State state = test::hydrogen_in_air(*gas, 1.0, 1300.0);
  const double before = gas->enthalpy(state.T, state.Y);
  std::vector<double> forcing(gas->species_count() + 1);
  forcing.back() = 1e9;
  Reactor(gas, 1e-9, 1e-16).advance(state, 1e-4, forcing);
  EXPECT_GT(state.T, 2000.0);
  EXPECT_NEAR(gas->enthalpy(state.T, state.Y) - before, 1e5, 1.0);
}

}  // namespace
}  // namespace eddyline::gas
