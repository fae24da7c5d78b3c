#include "eddyline/gas/transport_fits.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "gas/collision_integrals.hpp"
#include "support/streams.hpp"

namespace eddyline::gas {
namespace {

double fitted_value(const LogPolynomial& c, double T) {
  const double x = std::log(T);
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
}

double fitted_viscosity(const TransportFits& fits, std::size_t k, double T) {
  return std::pow(fitted_value(fits.root_viscosity[k], T), 2) * std::sqrt(T);
}

// The correlations of Neufeld, Janzen and Aziz for the Lennard-Jones potential, less their ripple.
TEST(CollisionIntegrals, WithoutADipoleAreThoseOfLennardJones) {
  for (const double T : {0.45, 0.95, 2.2, 7.7, 33.0, 90.0, 300.0}) {
    const double diffusion = 1.06036 * std::pow(T, -0.15610) + 0.19300 * std::exp(-0.47635 * T) +
                             1.03587 * std::exp(-1.52996 * T) + 1.76474 * std::exp(-3.89411 * T);
    const double viscosity = 1.16145 * std::pow(T, -0.14874) + 0.52487 * std::exp(-0.77320 * T) +
                             2.16178 * std::exp(-2.43787 * T);
    EXPECT_NEAR(collision_integrals(T, 0.0).diffusion / diffusion, 1.0, 0.01) << T;
    EXPECT_NEAR(collision_integrals(T, 0.0).viscosity / viscosity, 1.0, 0.012) << T;
  }
}

TEST(TransportFits, MonatomicGasHasEuckensRatioOfFiveHalves) {
  const auto gas = test::hydrogen();
  const TransportFits fits = fit_transport(gas->mechanism());
  const std::size_t H = test::species(*gas, "H");
  const double cv = 1.5 * gas_constant / gas->mechanism().species[H].molar_mass;
  for (const double T : {300.0, 1000.0, 3000.0}) {
    const double conductivity = fitted_value(fits.conductivity[H], T) * std::sqrt(T);
    EXPECT_NEAR(conductivity / (fitted_viscosity(fits, H, T) * cv), 2.5, 2.5e-3);
  }
}

TEST(TransportFits, SelfDiffusionIsSixFifthsAStarTimesTheKinematicViscosity) {
  const auto gas = test::hydrogen();
  // A* from Monchick and Mason at T* = 10 for δ* = 0, and at T* = 2 for water's δ* = 1.2.
  for (const auto& [name, reduced_T, ratio] :
       {std::tuple{"N2", 10.0, 1.111}, {"H2O", 2.0, 1.111}}) {
    const Species twin = gas->mechanism().species[test::species(*gas, name)];
    const TransportFits fits = fit_transport({.species = {twin, twin}});
    const double T = reduced_T * twin.molecule.value_or(Molecule{}).well_depth;
    const double density_times_D = twin.molar_mass / (gas_constant * T) * std::pow(T, 1.5) /
                                   fitted_value(fits.inverse_diffusivity[0], T);
    EXPECT_NEAR(density_times_D / fitted_viscosity(fits, 0, T), 1.2 * ratio, 0.005) << name;
  }
}

TEST(TransportFits, NameTheSpeciesThatLacksData) {
  Mechanism mechanism = test::hydrogen()->mechanism();
  mechanism.species[test::species(*test::hydrogen(), "HO2")].molecule.reset();
  EXPECT_THAT([&] { (void)fit_transport(mechanism); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("HO2")));
}

}  // namespace
}  // namespace eddyline::gas
