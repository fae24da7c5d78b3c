#include "eddyline/gas/mixture_fraction.hpp"

#include <gtest/gtest.h>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "support/streams.hpp"

namespace eddyline::gas {
namespace {

class MixtureFraction : public testing::Test {
 protected:
  [[nodiscard]] State premixed(double equivalence_ratio) const {
    return {300.0, mix_at_equivalence_ratio(mechanism, fuel.Y, air.Y, equivalence_ratio)};
  }
  [[nodiscard]] State burnt(const State& state) const {
    return equilibrate(*gas, state, Hold::enthalpy_pressure);
  }
  /// Throws, and so fails the test, if the scalar is undefined.
  static double at(const std::optional<LinearScalar>& scalar, const State& state) {
    if (!scalar) throw std::logic_error("undefined scalar");
    return (*scalar)(state.Y);
  }

  std::shared_ptr<const Gas> gas = test::hydrogen(TransportModel::none);
  const Mechanism& mechanism = gas->mechanism();
  State fuel = test::stream(*gas, 300.0, {{"H2", 1.0}});
  State air = test::stream(*gas, 300.0, {{"O2", 0.21}, {"N2", 0.79}});
};

TEST_F(MixtureFraction, EveryKindIsTheShareOfMassFromTheFuelBeforeAndAfterBurning) {
  const State mixed = gas->mix(air, fuel, 0.02);
  for (const State& state : {mixed, burnt(mixed)}) {
    EXPECT_NEAR(at(bilger_mixture_fraction(mechanism, fuel.Y, air.Y), state), 0.02, 1e-10);
    EXPECT_NEAR(at(nitrogen_mixture_fraction(mechanism, fuel.Y, air.Y), state), 0.02, 1e-10);
    for (const char* name : {"H", "O", "N"}) {
      const std::size_t element = mechanism.find_element(name).value_or(0);
      EXPECT_NEAR(at(element_mixture_fraction(mechanism, element, fuel.Y, air.Y), state), 0.02,
                  1e-10);
    }
  }
}

TEST_F(MixtureFraction, StoichiometricValueFollowsFromTheGlobalReaction) {
  const double hydrogen = 2.0 * 2.016;
  const double Z_st = hydrogen / (hydrogen + 31.998 + 0.79 / 0.21 * 28.014);
  EXPECT_NEAR(stoichiometric_mixture_fraction(mechanism, fuel.Y, air.Y).value_or(0), Z_st, 1e-6);
  EXPECT_NEAR(stoichiometric_mixture_fraction(mechanism, air.Y, fuel.Y).value_or(0), 1 - Z_st,
              1e-6);
}

TEST_F(MixtureFraction, EquivalenceRatioScalesTheFuelToOxygenRatio) {
  const std::vector<double> X = gas->mole_fractions(premixed(0.4).Y);
  EXPECT_NEAR(X[test::species(*gas, "H2")] / X[test::species(*gas, "O2")], 0.8, 1e-12);
  EXPECT_THROW((void)premixed(-1.0), InputError);
  EXPECT_THROW((void)mix_at_equivalence_ratio(mechanism, air.Y, air.Y, 1.0), InputError);
  EXPECT_THROW((void)mix_at_equivalence_ratio(mechanism, fuel.Y, fuel.Y, 1.0), InputError);
}

TEST_F(MixtureFraction, IsUndefinedBetweenAMixtureAndItsOwnProducts) {
  for (const double ratio : {0.4, 1.0, 2.0}) {
    const State fresh = premixed(ratio);
    EXPECT_FALSE(bilger_mixture_fraction(mechanism, fresh.Y, burnt(fresh).Y));
    EXPECT_FALSE(nitrogen_mixture_fraction(mechanism, fresh.Y, burnt(fresh).Y));
  }
}

TEST_F(MixtureFraction, LeanReactantsNeverCrossStoichiometryTowardStoichiometricProducts) {
  const State products = equilibrate(*gas, {1475.0, premixed(1.0).Y}, Hold::temperature_pressure);
  EXPECT_TRUE(bilger_mixture_fraction(mechanism, premixed(0.4).Y, products.Y));
  EXPECT_FALSE(stoichiometric_mixture_fraction(mechanism, premixed(0.4).Y, products.Y));
}

TEST_F(MixtureFraction, ProgressRunsFromReactantsToProductsWhicheverSideTheyAreOn) {
  const State fresh = premixed(0.4);
  const State products = burnt(premixed(1.0));
  for (const auto& progress :
       {progress_variable(*gas, fresh, products), progress_variable(*gas, products, fresh)}) {
    EXPECT_NEAR(at(progress, fresh), 0.0, 1e-12);
    EXPECT_NEAR(at(progress, products), 1.0, 1e-12);
  }
}

TEST_F(MixtureFraction, ProgressOfTwinFlamesEndsAtEquilibrium) {
  const State fresh = premixed(2.0);
  EXPECT_NEAR(at(progress_variable(*gas, fresh, fresh), burnt(fresh)), 1.0, 1e-9);
}

TEST_F(MixtureFraction, ProgressIsUndefinedBetweenFuelAndOxidizer) {
  EXPECT_FALSE(progress_variable(*gas, fuel, air));
}

TEST(LinearScalar, OfManyCellsEqualsThatOfEach) {
  const LinearScalar scalar{.weights = {2.0, -1.0}, .offset = 0.5};
  Table Y(2, 2);
  Y[0][0] = Y[1][1] = 1.0;
  std::vector<double> values(2);
  scalar(Y, values);
  EXPECT_EQ(values, (std::vector{2.5, -0.5}));
}

}  // namespace
}  // namespace eddyline::gas
