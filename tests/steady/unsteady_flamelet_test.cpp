#include "eddyline/steady/unsteady_flamelet.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/peters_equations.hpp"
#include "support/streams.hpp"

namespace eddyline::steady {
namespace {

class UnsteadyHydrogen : public testing::Test {
 protected:
  [[nodiscard]] UnsteadyFlamelet run(const UnsteadyOptions& options) const {
    return solve_unsteady_flamelet(problem, options, solver);
  }
  static double largest_departure(const UnsteadyFlamelet& flamelet) {
    return std::ranges::max(flamelet.samples, {}, &UnsteadySample::departure).departure;
  }

  static constexpr double chi = 200.0;
  std::shared_ptr<const gas::Gas> gas = test::hydrogen(gas::TransportModel::unity_lewis);
  SolverOptions solver{.points = 64};
  FlameletProblem problem{.gas = gas,
                          .fuel = test::stream(*gas, 300.0, {{"H2", 1.0}, {"N2", 1.0}}),
                          .oxidizer = test::stream(*gas, 300.0, {{"O2", 0.21}, {"N2", 0.79}}),
                          .model = FlameletModel::classical};
};

TEST_F(UnsteadyHydrogen, FrozenUnderUniformChiDecaysAtPiSquaredChiOverTwo) {
  const UnsteadyFlamelet flamelet =
      run({.history = ChiStep{chi, chi}, .reacting = false, .chi_profile = ChiProfile::uniform});
  const double exact = 0.5 * std::numbers::pi * std::numbers::pi * chi;
  EXPECT_NEAR(flamelet.decay_rate.value_or(0.0) / exact, 1.0, 0.005);
}

// The classical χ(Z) is that of a layer squeezed at the rate 2 S*. In y, its slowest mode is a
// Gaussian that decays at that rate.
TEST_F(UnsteadyHydrogen, FrozenInACounterflowDecaysAtTwiceTheStrainRate) {
  solver.points = 200;
  const UnsteadyFlamelet flamelet =
      run({.history = ChiStep{chi, chi}, .samples = 3, .reacting = false});
  const double strain_rate = chi / classical_chi(solve_frozen_flamelet(problem, 1.0).Z_st, 1.0);
  EXPECT_NEAR(flamelet.decay_rate.value_or(0.0) / (2.0 * strain_rate), 1.0, 0.01);
}

TEST_F(UnsteadyHydrogen, StaysSteadyUnderConstantChi) {
  const UnsteadyFlamelet flamelet = run({.history = ChiStep{chi, chi}, .samples = 5});
  EXPECT_LT(largest_departure(flamelet), 0.01);
  EXPECT_FALSE(flamelet.relaxation_time);
}

TEST_F(UnsteadyHydrogen, RelaxesAfterAStepToTheSteadyFlameletWithinTheFlameletTime) {
  const UnsteadyFlamelet flamelet = run({.history = ChiStep{chi, 2.0 * chi}, .samples = 51});
  const UnsteadySample& last = flamelet.samples.back();
  const double Z_st = solve_frozen_flamelet(problem, 1.0).Z_st;
  const auto steady = solve_flamelet(problem, 2.0 * chi / classical_chi(Z_st, 1.0), solver);
  if (!steady) FAIL();
  EXPECT_NEAR(last.T_max, steady->T_max, 1.0);
  EXPECT_NEAR(last.burning_rate / steady->heat_release_over_Z, 1.0, 0.005);
  EXPECT_LT(flamelet.relaxation_time.value_or(INFINITY),
            flamelet_time(last.widths.widest(), last.chi_st));
}

TEST_F(UnsteadyHydrogen, RelaxationTimeIsWhenTheDepartureHasFallenByEHoweverFewTheSamples) {
  const ChiStep step{chi, 0.01 * chi};
  const double time = run({.history = step, .samples = 3}).relaxation_time.value_or(0.0);
  const auto samples = run({.history = step, .duration = time, .samples = 3}).samples;
  EXPECT_NEAR(samples.front().departure / samples.back().departure, std::numbers::e, 0.01);
}

TEST_F(UnsteadyHydrogen, DepartureUnderASlowSineIsProportionalToItsFrequency) {
  const auto forced = [&](double frequency) {
    return run({.history = ChiSine{chi, 0.3, frequency}, .duration = 1 / frequency, .samples = 17});
  };
  const UnsteadyFlamelet slow = forced(10.0);
  const UnsteadyFlamelet quicker = forced(20.0);
  EXPECT_NEAR(largest_departure(quicker) / largest_departure(slow), 2.0, 0.15);
  EXPECT_NEAR(quicker.relaxation_time.value_or(0.0) / slow.relaxation_time.value_or(1.0), 1.0,
              0.05);
}

TEST_F(UnsteadyHydrogen, SurvivesABriefSpikePastExtinctionButNotALongOne) {
  const auto after_spike = [&](double length) {
    const double start = 0.013;  // between two samples
    const ChiSeries spike{
        .t = {0.0, start, start + 1e-7, start + length, start + length + 1e-7, 0.1},
        .chi = {chi, chi, 100.0 * chi, 100.0 * chi, chi, chi}};
    return run({.history = spike, .samples = 3}).samples.back();
  };
  EXPECT_LT(after_spike(1e-6).departure, 0.01);
  EXPECT_NEAR(after_spike(1e-3).T_max, 300.0, 0.1);
}

TEST_F(UnsteadyHydrogen, RefusesWhatItCannotStartOrFollow) {
  EXPECT_THROW((void)run({.history = ChiStep{1e7, chi}}), InputError);
  EXPECT_THROW((void)run({.history = ChiSine{chi, 1.0, 10.0}}), InputError);
  EXPECT_THROW((void)run({.history = ChiSine{chi, 0.5, 1e6}, .duration = 1.0}), InputError);
  EXPECT_THROW((void)run({.history = ChiSeries{{0.0, 0.0}, {chi, chi}}}), InputError);
}

}  // namespace
}  // namespace eddyline::steady
