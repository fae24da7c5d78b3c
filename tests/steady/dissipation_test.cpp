#include "eddyline/steady/dissipation.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::steady {
namespace {

TEST(KolmogorovScaling, AxisymmetricStrainIsTheRootOfEpsilonOverThreeNu) {
  const FlameletInflow inflow = inflow_from_dissipation(6e4, 2e-5, {});
  EXPECT_DOUBLE_EQ(inflow.strain_rate, std::sqrt(1e9));
  EXPECT_EQ(inflow.vorticity, 0.0);
}

TEST(KolmogorovScaling, VorticityEqualsTheStrainRateAtTwoThirds) {
  EXPECT_DOUBLE_EQ(scaling_from_vorticity(0.5, 1.0, 1.0).C_ke, 2.0 / 3.0);
  EXPECT_DOUBLE_EQ(vorticity_ratio({.C_ke = 2.0 / 3.0}), 1.0);
}

RC_GTEST_PROP(KolmogorovScaling, AgreesWithTheVelocityGradientAndInverts, ()) {
  const double S1 = *rc::gen::inRange(-100, 101) / 100.0;
  const double C_vd = *rc::gen::inRange(1, 200) / 100.0;
  const KolmogorovScaling scaling{S1, C_vd, C_vd * (*rc::gen::inRange(50, 100) / 100.0)};
  const double epsilon = 3.0;
  const double nu = 0.7;
  const auto [S, omega, laplacian, dissipation] = inflow_from_dissipation(epsilon, nu, scaling);
  const auto close = [](double a, double b) { return std::abs(a - b) < 1e-12; };

  // With A_ij = ∂u_i/∂x_j: Φ/μ = 2 S_ij S_ij, and ∇²p/ρ = −A_ij A_ji.
  const double strain_squared = S * S * (1.0 + S1 * S1 + (1.0 - S1) * (1.0 - S1));
  RC_ASSERT(close(dissipation, 2.0 * strain_squared));
  RC_ASSERT(close(laplacian, 0.5 * omega * omega - strain_squared));
  RC_ASSERT(laplacian < 0.0);
  RC_ASSERT(close(dissipation_from_strain(S, nu, scaling), epsilon));
  RC_ASSERT(close(scaling_from_vorticity(S1, C_vd, omega / S).C_ke, scaling.C_ke));
}

TEST(KolmogorovScaling, SaysWhyNoCounterflowExists) {
  using testing::HasSubstr;
  using testing::ThrowsMessage;
  EXPECT_THAT([] { validate(KolmogorovScaling{.C_ke = 0.49}); },
              ThrowsMessage<InputError>(HasSubstr("vorticity would be negative")));
  EXPECT_THAT([] { validate(KolmogorovScaling{.C_ke = 1.0}); },
              ThrowsMessage<InputError>(HasSubstr("pressure has no maximum")));
  EXPECT_THAT([] { (void)scaling_from_vorticity(0.5, 1.0, 1.74); },
              ThrowsMessage<InputError>(HasSubstr("below 1.732")));
  EXPECT_THROW((void)inflow_from_dissipation(-1.0, 1e-5, {}), InputError);
  EXPECT_THROW((void)dissipation_from_strain(1.0, 0.0, {}), InputError);
}

}  // namespace
}  // namespace eddyline::steady
