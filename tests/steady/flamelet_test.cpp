#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/peters_equations.hpp"
#include "eddyline/steady/s_curve.hpp"
#include "steady/numerics/grid.hpp"
#include "steady/stream.hpp"

namespace eddyline::steady {
namespace {

using gas::TransportModel;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr SolverOptions few_points{.points = 64};

/// Equal parts of H2 and N2 against O2 at 10 atm: Sirignano, Hellwig and Walsh (2024).
FlameletProblem papers_flamelet(double vorticity,
                                TransportModel model = TransportModel::unity_lewis) {
  static const gas::Mechanism mechanism =
      io::read_mechanism({.file = test::source_path("inputs/mechanisms/h2_ffcm1.yaml")}).mechanism;
  const auto gas = std::make_shared<const gas::Gas>(mechanism, 10.0 * gas::one_atmosphere, model);
  return {.gas = gas,
          .fuel = test::stream(*gas, 300.0, {{"H2", 1.0}, {"N2", 1.0}}),
          .oxidizer = test::stream(*gas, 300.0, {{"O2", 1.0}}),
          .vorticity = vorticity};
}

/// The stable branch from S* = 1e5/s.
std::vector<Flamelet> stable_branch(const FlameletProblem& problem) {
  return trace_s_curve(problem, {{.points = 80}, 1e5, 1.0}).flamelets;
}

Flamelet burning_flamelet(const FlameletProblem& problem, double strain_rate) {
  return solve_flamelet(problem, strain_rate, few_points).value_or(Flamelet{});
}

/// T_max where a member of the flamelets passes through `level`.
double T_max_at(const std::vector<Flamelet>& flamelets, double Flamelet::*member, double level) {
  std::vector<double> values, T;
  for (const Flamelet& flamelet : flamelets) {
    values.push_back(std::log(flamelet.*member));
    T.push_back(flamelet.T_max);
  }
  return at_crossing(values, std::log(level), T);
}

// The values are those of a separate implementation of the model, converged in the grid.
TEST(RotationalFlamelet, GoesOutAtTheKnownStrainRates) {
  struct Row {
    TransportModel model;
    double vorticity, T_max, extinction, T_extinction;
  };
  for (const Row& known : {Row{TransportModel::unity_lewis, 0, 2343, 7.03e5, 1738},
                           Row{TransportModel::unity_lewis, 1, 2394, 9.07e5, 1742},
                           Row{TransportModel::mixture_averaged, 0, 2514, 8.19e5, 1807},
                           Row{TransportModel::mixture_averaged, 1, 2573, 1.04e6, 1812}}) {
    SCOPED_TRACE(known.extinction);
    const auto branch = stable_branch(papers_flamelet(known.vorticity, known.model));
    EXPECT_EQ(branch.front().strain_rate, 1e5);
    EXPECT_NEAR(branch.front().T_max, known.T_max, 20.0);
    EXPECT_NEAR(branch.back().strain_rate / known.extinction, 1.0, 0.02);
    EXPECT_NEAR(branch.back().T_max, known.T_extinction, 20.0);
    if (known.model == TransportModel::unity_lewis) {
      EXPECT_NEAR(branch.back().chi_st / 4.135e5, 1.0, 0.02);
      EXPECT_NEAR(branch.back().chi_st / 4.10e5, 1.0, 0.03);  // Cantera's opposed jets
    }
  }
}

TEST(RotationalFlamelet, CurvesFallTogetherAgainstChiAndApartAgainstStrain) {
  const auto still = stable_branch(papers_flamelet(0.0));
  const auto spinning = stable_branch(papers_flamelet(1.0));
  for (const double level : {1.1e5, 2e5, 3.5e5}) {
    EXPECT_NEAR(T_max_at(spinning, &Flamelet::chi_st, level),
                T_max_at(still, &Flamelet::chi_st, level), 10.0);
    EXPECT_GT(T_max_at(spinning, &Flamelet::strain_rate, level),
              T_max_at(still, &Flamelet::strain_rate, level) + 40.0);
  }
}

TEST(RotationalFlamelet, MixesAsAnErrorFunctionAtConstantDensity) {
  const auto gas = test::hydrogen(TransportModel::unity_lewis);
  const FlameletProblem traces{.gas = gas,
                               .fuel = test::stream(*gas, 300.0, {{"H2", 1e-4}, {"N2", 1.0}}),
                               .oxidizer = test::stream(*gas, 300.0, {{"O2", 1e-4}, {"N2", 1.0}}),
                               .S1 = 0.3,
                               .vorticity = 0.5};
  constexpr double S = 400.0;
  const gas::Properties nitrogen = gas::Evaluator(gas).properties(traces.oxidizer);
  const double thickness = std::sqrt(2.0 * nitrogen.diffusivities[0] / S);
  const Flamelet layer = solve_frozen_flamelet(traces, S);
  for (std::size_t i = 0; i < layer.y.size(); ++i) {
    EXPECT_NEAR(layer.Z[i], 0.5 * std::erfc(-layer.y[i] / thickness), 5e-4);
    EXPECT_NEAR(layer.U1[i] / S, 0.3, 1e-4);
    EXPECT_NEAR(layer.v[i], -S * layer.y[i], 1e-3 * S * thickness);
  }
  EXPECT_NEAR(layer.chi_max / (S * std::numbers::inv_pi), 1.0, 2e-3);
}

TEST(RotationalFlamelet, SpreadsUniformlyWhereRotationBalancesStrain) {
  const Flamelet flamelet = burning_flamelet(papers_flamelet(1.0), 1e4);
  EXPECT_GT(flamelet.T_max, 2400.0);
  EXPECT_THAT(flamelet.U1, testing::Each(testing::DoubleNear(0.5e4, 1e-2)));
}

TEST(RotationalFlamelet, HasNoPreferredDirectionWithoutVorticity) {
  FlameletProblem problem = papers_flamelet(0.0);
  problem.S1 = 1.0;
  const Flamelet along_first = burning_flamelet(problem, 1e4);
  problem.S1 = 0.0;
  const Flamelet along_second = burning_flamelet(problem, 1e4);
  EXPECT_GT(along_first.T_max, 2400.0);
  EXPECT_NEAR(along_first.chi_st / along_second.chi_st, 1.0, 1e-4);
}

TEST(RotationalFlamelet, SaysWhyNoCounterflowExists) {
  EXPECT_THAT([] { validate(papers_flamelet(1.8)); },
              ThrowsMessage<InputError>(HasSubstr("no counterflow")));
  // ρ U1² = ρ∞/4 + (ρ − ρ∞) ω²/4 is negative in the fuel above ω = 1/√(1 − 15.01/32.00).
  EXPECT_THAT([] { validate(papers_flamelet(1.4)); },
              ThrowsMessage<InputError>(HasSubstr("at most 1.373 S*")));
  // Both streams have a counterflow here, but the burnt gas is five times lighter than the fuel.
  EXPECT_THAT([] { (void)burning_flamelet(papers_flamelet(1.35), 1e3); },
              ThrowsMessage<InputError>(HasSubstr("burnt gas")));
  FlameletProblem swapped = papers_flamelet(0.0);
  std::swap(swapped.fuel, swapped.oxidizer);
  EXPECT_THAT([&] { validate(swapped); }, ThrowsMessage<InputError>(HasSubstr("swapped")));
}

TEST(SCurve, TurnsExactlyWhereTheFlameletCeasesToExist) {
  const FlameletProblem problem = papers_flamelet(0.0);
  const SCurve curve = trace_s_curve(problem, {.solver = few_points});
  const std::size_t turn = curve.extinction.value_or(0);
  ASSERT_GT(turn, 0U);
  const double extinction = curve.flamelets[turn].strain_rate;
  EXPECT_EQ(curve.end, CurveEnd::extent_reached);
  EXPECT_NEAR(curve.flamelets.front().strain_rate / extinction, 1e-3, 1e-12);
  EXPECT_NEAR(curve.flamelets.back().strain_rate / extinction, 1e-2, 1e-12);
  for (std::size_t i = 1; i < curve.flamelets.size(); ++i) {
    const Flamelet &flamelet = curve.flamelets[i], &before = curve.flamelets[i - 1];
    EXPECT_EQ(flamelet.stable, i <= turn);
    EXPECT_EQ(flamelet.strain_rate > before.strain_rate, i <= turn);
    EXPECT_LT(flamelet.T_max, before.T_max);
  }
  const Flamelet& start = curve.flamelets[turn - 3];
  EXPECT_TRUE(solve_flamelet(problem, 0.998 * extinction, start, few_points));
  EXPECT_FALSE(solve_flamelet(problem, 1.002 * extinction, start, few_points));
}

TEST(SCurve, HasNoTurningPointIfTheOxidizerIsHotEnough) {
  const auto gas = test::hydrogen(TransportModel::unity_lewis);
  const FlameletProblem problem{
      .gas = gas,
      .fuel = test::stream(*gas, 300.0, {{"H2", 0.1}, {"N2", 0.9}}),
      .oxidizer = test::stream(*gas, 1400.0, {{"O2", 0.05}, {"N2", 0.95}}),
      .model = FlameletModel::classical};
  const SCurve curve = trace_s_curve(problem, {.solver = few_points, .step = 0.5});
  EXPECT_EQ(curve.end, CurveEnd::faded);
  EXPECT_FALSE(curve.extinction);
}

// At unity Lewis number the enthalpy is linear in Z, whatever the chemistry.
TEST(ClassicalFlamelet, KeepsTheEnthalpyOfMixingAndSolvesPetersEquations) {
  FlameletProblem problem = papers_flamelet(0.0);
  problem.model = FlameletModel::classical;
  const Flamelet flamelet = solve_flamelet(problem, 1e5).value_or(Flamelet{});
  ASSERT_GT(flamelet.T_max, 2000.0);
  const gas::Gas& gas = *problem.gas;
  gas::Table state = flamelet.Y, rates;
  state.resize(gas.species_count() + 1, flamelet.T.size());
  std::ranges::copy(flamelet.T, state[gas.species_count()].begin());
  PetersEquations(problem.gas, flamelet.Z).rates(flamelet.chi, state, rates);
  for (std::size_t i = 0; i < flamelet.Z.size(); ++i) {
    const double mixed =
        gas.enthalpy(300.0, gas.mix(problem.oxidizer, problem.fuel, flamelet.Z[i]).Y);
    EXPECT_NEAR(gas.temperature(mixed, flamelet.Y.column(i)), flamelet.T[i], 0.5);
    EXPECT_NEAR(rates[gas.species_count()][i] / flamelet.chi_max, 0.0, 0.1);  // [K]
  }
}

}  // namespace
}  // namespace eddyline::steady
