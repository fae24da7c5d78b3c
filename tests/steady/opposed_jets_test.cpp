#include "eddyline/steady/opposed_jets.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/case_file.hpp"
#include "eddyline/steady/laminar.hpp"
#include "steady/numerics/grid.hpp"
#include "steady/stream.hpp"
#include "support/flames.hpp"

namespace eddyline::steady {
namespace {

/// The flame of Jozefik et al. (2015) at a bulk strain rate 2 U_left / length.
OpposedJets lean_against_products(double bulk_strain_rate) {
  return io::opposed_jets(test::laminar_flame(bulk_strain_rate));
}

OpposedJets twin_jets(double speed) {
  const auto gas = test::hydrogen();
  const Jet jet{test::hydrogen_in_air(*gas, 0.5, 300.0), speed};
  return {.gas = gas, .length = 0.012, .left = jet, .right = jet};
}

// Cantera's CounterflowPremixedFlame, extrapolated to zero grid spacing. test_laminar.py repeats
// that extrapolation.
TEST(OpposedJets, MatchTheExactLeanHydrogenFlame) {
  struct Row {
    double strain_rate, T_max, heat_release, stagnation_point;
  };
  for (const Row& exact :
       {Row{200, 1531.5, 1.343e9, 5.499e-3}, Row{600, 1538, 1.855e9, 5.058e-3},
        Row{1200, 1505, 2.218e9, 4.913e-3}, Row{2400, 1475, 2.130e9, 4.822e-3}}) {
    SCOPED_TRACE(exact.strain_rate);
    const OpposedJetFlame flame = solve_opposed_jets(lean_against_products(exact.strain_rate));
    EXPECT_EQ(flame.state, FlameState::burning);
    EXPECT_NEAR(flame.T_max, exact.T_max, 3.0);
    EXPECT_NEAR(flame.peak_heat_release / exact.heat_release, 1.0, 0.01);
    EXPECT_NEAR(flame.stagnation_point / exact.stagnation_point, 1.0, 0.01);
    EXPECT_LT(flame.nozzle_conduction, 1e-6);
  }
}

TEST(OpposedJets, GoOutWhereTheExactFlameDoes) {
  const OpposedJetFlame flame = solve_opposed_jets(lean_against_products(5000.0), {.points = 100});
  EXPECT_EQ(flame.state, FlameState::extinguished);
  EXPECT_NEAR(flame.peak_heat_release, 0.008e9, 0.001e9);
  EXPECT_NEAR(flame.stagnation_point, 4.779e-3, 0.01e-3);
}

TEST(OpposedJets, ConvergeAtSecondOrder) {
  const OpposedJets jets = lean_against_products(600.0);
  const auto coarse = solve_opposed_jets(jets, {.points = 800});
  const auto medium = solve_opposed_jets(jets, {.points = 1600});
  const auto fine = solve_opposed_jets(jets, {.points = 3200});
  for (const auto number : {&OpposedJetFlame::T_max, &OpposedJetFlame::peak_heat_release,
                            &OpposedJetFlame::heat_release_integral}) {
    const double order =
        std::log2((coarse.*number - medium.*number) / (medium.*number - fine.*number));
    EXPECT_NEAR(order, 2.0, 0.15);
  }
}

// Two cold jets always have the solution in which nothing burns.
TEST(OpposedJets, TwinFlamesBurnAndMirrorEachOther) {
  const OpposedJetFlame flame = solve_opposed_jets(twin_jets(8.0), {.points = 120});
  EXPECT_EQ(flame.state, FlameState::burning);
  EXPECT_NEAR(flame.stagnation_point, 0.006, 1e-6);
  for (std::size_t i = 0; i < flame.x.size(); ++i) {
    EXPECT_NEAR(flame.T[i], flame.T[flame.x.size() - 1 - i], 1.0);
  }
}

// T_max falls ever more steeply toward a turning point. A solver that gave up on the flame too soon
// would stop where it still falls gently.
TEST(OpposedJets, BurnRightUpToTheTurningPoint) {
  const auto solve = [](double speed) {
    return solve_opposed_jets(twin_jets(speed), {.points = 64});
  };
  double burning = 45.0, out = 51.0;
  while (out - burning > 0.1) {
    const double speed = 0.5 * (burning + out);
    (solve(speed).state == FlameState::burning ? burning : out) = speed;
  }
  const auto fall = [&](double speed) { return solve(speed - 0.1).T_max - solve(speed).T_max; };
  EXPECT_GT(fall(burning), 4.0 * fall(0.8 * burning));
}

TEST(OpposedJets, ConserveMassElementsAndEnthalpy) {
  const auto gas = test::hydrogen();
  const OpposedJets jets{.gas = gas,
                         .length = 0.01,
                         .left = {test::stream(*gas, 300.0, {{"H2", 1.0}, {"N2", 2.0}}), 2.0},
                         .right = {test::stream(*gas, 400.0, {{"O2", 0.21}, {"N2", 0.79}}), 2.0}};
  const OpposedJetFlame flame = solve_opposed_jets(jets);
  ASSERT_EQ(flame.state, FlameState::burning);

  // What the nozzles feed in leaves sideways, at the rate 2ρV.
  const auto imbalance = [&](const auto& content) {
    std::vector<double> outflow;
    for (std::size_t i = 0; i < flame.x.size(); ++i) {
      outflow.push_back(2.0 * flame.density[i] * flame.V[i] *
                        content(gas::State{flame.T[i], flame.Y.column(i)}));
    }
    double net = integral(flame.x, outflow);
    for (const Jet& jet : {jets.left, jets.right}) {
      net -= jet.velocity * gas->density(jet.state.T, jet.state.Y) * content(jet.state);
    }
    return std::abs(net);
  };
  const std::size_t N2 = gas->mechanism().find_species("N2").value_or(0);
  EXPECT_LT(imbalance([](const gas::State&) { return 1.0; }), 1e-6);
  EXPECT_LT(imbalance([&](const gas::State& state) { return state.Y[N2]; }), 1e-4);
  EXPECT_LT(imbalance([&](const gas::State& state) { return gas->enthalpy(state.T, state.Y); }),
            2e-3 * flame.heat_release_integral);
}

// At a high Reynolds number u is a parabola on each side, and Λ = −ρ (2U/L)².
TEST(OpposedJets, FrozenJetsApproachTheInviscidFlow) {
  OpposedJets jets = twin_jets(100.0);
  jets.reacting = false;
  const OpposedJetFlame flame = solve_opposed_jets(jets, {.points = 100});
  EXPECT_EQ(flame.state, FlameState::inert);
  EXPECT_EQ(flame.peak_heat_release, 0.0);
  EXPECT_NEAR(flame.pressure_curvature / (flame.density[0] * std::pow(200.0 / 0.012, 2)), -1.0,
              0.01);
  for (std::size_t i = 0; flame.x[i] < 0.006; ++i) {
    EXPECT_NEAR(flame.u[i], 100.0 * (1.0 - std::pow(flame.x[i] / 0.006, 2)), 0.5);
  }
}

TEST(OpposedJets, AutomaticPointsKeepTheLastFlameAndWarnIfFinerGridsFail) {
  const ProgressListener fail_on_fine_grids = [](const std::string& report) {
    if (report.ends_with("on 64 points") || report.ends_with("on 128 points")) {
      throw ComputationError("no convergence");
    }
  };
  const LaminarResults results =
      solve(lean_against_products(600.0), {},
            {.points = 32, .progress = &fail_on_fine_grids, .automatic_points = true});
  EXPECT_EQ(results.flame.x.size(), 32U);
  ASSERT_EQ(results.warnings.size(), 1U);
  EXPECT_TRUE(results.warnings[0].starts_with("laminar.points: auto could not"));
}

TEST(OpposedJets, RefuseWhatMakesNoSense) {
  EXPECT_THROW((void)solve_opposed_jets(twin_jets(0.0)), InputError);
  EXPECT_THROW((void)solve_opposed_jets(twin_jets(8.0), {.points = 5}), InputError);
  OpposedJets jets = twin_jets(8.0);
  jets.right.state.Y.pop_back();
  EXPECT_THROW((void)solve_opposed_jets(jets), InputError);
}

}  // namespace
}  // namespace eddyline::steady
