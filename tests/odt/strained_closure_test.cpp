#include <gtest/gtest.h>

#include <cmath>

#include "odt/counterflow/closure.hpp"
#include "odt/eddies/eddy_rate.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

TEST(StrainedClosure, DistortsTurbulenceAtTwoFifthsOfTheStrain) {
  constexpr double V = 1000.0, dt = 1e-5;
  constexpr int steps = 100;
  Line line = test::even_line(1, 1.0);
  line[field::spread_rate][0] = V;
  line[field::u1][0] = line[field::u2][0] = line[field::u3][0] = 1.0;
  const auto closure = make_strained_closure(test::turbulent_flame());
  for (int step = 0; step < steps; ++step) closure->apply_sources(line, dt);
  EXPECT_NEAR(line[field::u1][0], std::exp(0.8 * V * steps * dt), 1e-4);
  EXPECT_NEAR(line[field::u2][0], std::exp(-0.4 * V * steps * dt), 1e-4);
  EXPECT_EQ(line[field::u3][0], line[field::u2][0]);
}

TEST(StrainedClosure, HandsAStepOfTheInflowToTheCarrierInHalfAResidenceTimeOfItsNozzle) {
  const odt::Setup setup = test::turbulent_flame();
  const auto closure = make_strained_closure(setup);
  const double left = setup.left.velocity, right = -setup.right.velocity;
  const NozzleVelocities nozzles{{left + 1.0, 2.0, 3.0}, {right - 1.0, 0.0, 0.0}};
  const double time = 0.5 * setup.residence_time();
  for (int step = 0; step < 7; ++step) static_cast<void>(closure->take_inflow(nozzles, time / 7));

  const Inlets inlets = closure->take_inflow(nozzles, 0.0);
  EXPECT_NEAR(inlets.left.u[0], std::exp(-1.0), 1e-12);
  EXPECT_NEAR(inlets.left.uA + inlets.left.u[0], left + 1.0, 1e-12);
  EXPECT_EQ(inlets.left.u[2], 3.0);
  EXPECT_NEAR(inlets.right.u[0], -std::exp(right / left), 1e-12);
}

TEST(StrainedClosure, LetsNoAccelerationMakeAnEddyWithoutTurbulence) {
  Line line = test::even_line(100, 1.0);
  for (std::size_t i = 0; i < line.size(); ++i) {
    line[field::density][i] = 1.0 + line.centre(i);
    line[field::acceleration][i] = 1.0;  // toward the heavy side, which is unstable
  }
  const EddyIntegrals integrals = eddy_integrals(line, 0.2, 0.5);
  EXPECT_GT(inverse_turnover_time(integrals, {}), 0.0);
  EXPECT_EQ(inverse_turnover_time(integrals, {}, true), 0.0);
}

}  // namespace
}  // namespace eddyline::odt
