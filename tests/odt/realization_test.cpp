#include "eddyline/odt/realization.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/simd.hpp"
#include "support/flames.hpp"

namespace eddyline::odt {
namespace {

/// Quick to run, and with an inflow that often reverses.
odt::Setup coarse_flame(ClosureKind closure = ClosureKind::prescribed) {
  odt::Setup setup = test::turbulent_flame();
  setup.flow.closure = closure;
  setup.mesh = {.min_cell = 40e-6, .max_cell = 400e-6, .cells_per_range = 10.0};
  setup.left.turbulence = {0.9, 1e-3};
  setup.right.turbulence = {0.1, 2e-3};
  return setup;
}

constexpr std::array closures{ClosureKind::prescribed, ClosureKind::similarity,
                              ClosureKind::strained};

void expect_closed(const Budget& budget) {
  const auto expect_balance = [&](const auto& amount, double scale) {
    EXPECT_NEAR(amount(budget.initial) + amount(budget.entered) - amount(budget.sideways),
                amount(budget.stored), 1e-11 * scale * budget.initial.mass);
  };
  EXPECT_GT(budget.sideways.mass, 0.0);
  expect_balance([](const Inventory& one) { return one.mass; }, 1.0);
  expect_balance([](const Inventory& one) { return one.enthalpy; }, 1e6);
  for (std::size_t e = 0; e < budget.stored.elements.size(); ++e) {
    expect_balance([e](const Inventory& one) { return one.elements[e]; }, 1.0);
  }
}

TEST(Realization, ClosesItsBudgetsUnderEveryClosureAndMethod) {
  for (const ClosureKind closure : closures) {
    for (const Method method : {Method::fast, Method::reference}) {
      odt::Setup setup = coarse_flame(closure);
      setup.solver.method = method;
      Realization realization(setup, 1, 0);
      realization.advance_to((method == Method::fast ? 1.0 : 0.05) * setup.residence_time());
      EXPECT_TRUE(method == Method::reference || realization.counters().eddies > 10);
      expect_closed(realization.budget());
    }
  }
}

/// The budget counts what no longer fits in a cell, so it would close with any face velocity.
TEST(Realization, LosesSidewaysWhatItsRadialFlowCarriesOff) {
  for (const ClosureKind closure : {ClosureKind::similarity, ClosureKind::strained}) {
    odt::Setup setup = test::laminar_flame(1200.0);
    setup.flow.closure = closure;
    setup.mesh = {.min_cell = 30e-6, .cells_per_range = 20.0};
    Realization line(setup, 1, 0);
    line.advance_to(setup.residence_time());
    const double lost_before = line.budget().sideways.mass, end = 1.5 * setup.residence_time();
    double carried = 0.0;  // ∬ 2ρV dx dt
    while (line.time() < end) {
      const double before = line.time();
      line.step(end);
      SavedState now = line.save();
      for (std::size_t i = 0; i < now["density"].size(); ++i) {
        carried += 2.0 * now["density"][i] * now["spread_rate"][i] *
                   (now["faces"][i + 1] - now["faces"][i]) * (line.time() - before);
      }
    }
    EXPECT_NEAR((line.budget().sideways.mass - lost_before) / carried, 1.0, 0.01);
  }
}

TEST(Realization, GoesOnFromASavedStateWithTheSameBits) {
  for (const ClosureKind closure : closures) {
    const odt::Setup setup = coarse_flame(closure);
    const double end = 0.5 * setup.residence_time();
    Realization unbroken(setup, 7, 3), stopped(setup, 7, 3), resumed(setup, 7, 3);
    unbroken.advance_to(end);
    while (stopped.time() < 0.6 * end) stopped.step(end);
    EXPECT_FALSE(stopped.profile().T.empty());
    resumed.restore(stopped.save());
    resumed.advance_to(end);
    EXPECT_EQ(resumed.save(), unbroken.save());
  }
}

/// What earlier steps left in the work arrays, and past the end of the line, must not count.
TEST(Realization, TakesEachStepFromItsSavedStateAlone) {
  const auto rates = [](const Realization& realization) {
    std::vector<double> found;
    for (const Eddy& eddy : realization.last_eddies()) found.push_back(eddy.inverse_turnover_time);
    return found;
  };
  for (const ClosureKind closure : closures) {
    odt::Setup setup = coarse_flame(closure);
    setup.right.turbulence = {0.5, 1e-3};  // for eddies at the end of the line
    setup.eddies.C = 30.0;
    Realization unbroken(setup, 7, 3);
    for (int step = 0; step < 100; ++step) {
      Realization fresh(setup, 7, 3);
      fresh.restore(unbroken.save());
      unbroken.step(1.0);
      fresh.step(1.0);
      ASSERT_EQ(rates(fresh), rates(unbroken)) << step;
      ASSERT_EQ(fresh.profile().heat_release, unbroken.profile().heat_release) << step;
      ASSERT_TRUE(fresh.save() == unbroken.save()) << step;
    }
  }
}

TEST(Realization, IsLitAgainWithItsOwnVelocitiesAndAClosedBudget) {
  odt::Setup setup = coarse_flame(ClosureKind::strained);
  Realization realization(setup, 1, 0);
  realization.advance_to(setup.residence_time());
  const auto integral = [&](std::vector<double> Profile::*row) {
    const Profile& line = realization.profile();
    double sum = 0.0;
    for (std::size_t i = 0; i < line.T.size(); ++i) {
      sum += std::abs((line.*row)[i]) * (line.faces[i + 1] - line.faces[i]);
    }
    return sum;
  };
  const double transverse = integral(&Profile::v);
  const SavedState before = realization.save();
  realization.relight();
  EXPECT_NEAR(integral(&Profile::v), transverse, 0.05 * transverse);  // remeshing blends a little
  EXPECT_EQ(realization.save().at("random_position"), before.at("random_position"));
  expect_closed(realization.budget());

  setup.left.turbulence = setup.right.turbulence = {};
  Realization laminar(setup, 1, 0);
  laminar.advance_to(4.0 * setup.residence_time());
  const double peak = std::ranges::max(laminar.profile().heat_release);
  EXPECT_NEAR(std::ranges::max(realization.profile().heat_release), peak, 0.15 * peak);
}

TEST(Realization, RefusesASavedStateThatDoesNotFit) {
  Realization realization(coarse_flame(), 1, 0);
  SavedState state = realization.save();
  state.at("u2").pop_back();
  EXPECT_THROW(realization.restore(state), InputError);
}

TEST(Realization, HasItsOwnHistoryForEachSeedAndIndex) {
  const odt::Setup setup = coarse_flame();
  const auto velocity = [&](std::uint64_t seed, std::uint64_t index) {
    Realization realization(setup, seed, index);
    realization.advance_to(0.02 * setup.residence_time());
    return realization.profile().v.front();
  };
  EXPECT_NE(velocity(1, 0), velocity(1, 1));
  EXPECT_NE(velocity(1, 1), velocity(2, 0));
}

TEST(Realization, MixesInertStreamsWithinTheirBoundsAtUnityLewisNumber) {
  odt::Setup setup = coarse_flame();
  setup.gas = test::hydrogen(gas::TransportModel::unity_lewis);
  setup.reacting = false;
  EXPECT_FALSE(can_burn(setup));
  Realization realization(setup, 1, 0);
  realization.advance_to(setup.residence_time());
  const auto [coldest, hottest] = std::ranges::minmax(realization.profile().T);
  EXPECT_NEAR(coldest, setup.left.state.T, 1.0);
  EXPECT_NEAR(hottest, setup.right.state.T, 1.0);
}

TEST(Realization, GivesTheScalarResultOnEverySimdTarget) {
  const std::string original = gas::simd_target();
  const auto temperatures = [](const std::string& target, Method method) {
    gas::use_simd_target(target);
    odt::Setup setup = test::laminar_flame(2400.0);
    setup.mesh = coarse_flame().mesh;
    setup.solver.method = method;
    Realization realization(setup, 1, 0);
    for (int step = 0; step < 20; ++step) realization.step(1.0);
    return realization.profile().T;
  };
  for (const Method method : {Method::fast, Method::reference}) {
    const std::vector<double> scalar = temperatures("scalar", method);
    for (const std::string& target : gas::simd_targets()) {
      const std::vector<double> T = temperatures(target, method);
      ASSERT_EQ(T.size(), scalar.size()) << target;
      for (std::size_t i = 0; i < T.size(); ++i) ASSERT_NEAR(T[i], scalar[i], 1e-4) << target;
    }
  }
  gas::use_simd_target(original);
}

}  // namespace
}  // namespace eddyline::odt
