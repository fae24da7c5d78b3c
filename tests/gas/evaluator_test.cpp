#include "eddyline/gas/evaluator.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/simd.hpp"
#include "gas/reactor_equations.hpp"
#include "support/mechanisms.hpp"

namespace eddyline::gas {
namespace {

/// The hydrogen mechanism, and a reaction of every type that it lacks.
std::shared_ptr<const Gas> every_rate_type() {
  Mechanism mechanism = test::hydrogen()->mechanism();
  const auto one = [&](const char* name, double value = 1.0) {
    return Term{*mechanism.find_species(name), value};
  };
  const Arrhenius low{2e12, -0.5, 300.0}, high{4e9, 0.4, 100.0};
  const auto add = [&](const auto& rate, const std::optional<ThirdBody>& third_body = {}) {
    mechanism.reactions.push_back({.reactants = {one("H"), one("OH")},
                                   .products = {one("H2O")},
                                   .third_body = third_body,
                                   .rate = rate});
  };
  add(Falloff{low, high, Lindemann{}}, ThirdBody{0.0, {one("H2O")}});
  add(Falloff{low, high, Troe{0.6, 100.0, 1500.0, 5000.0}}, ThirdBody{1.0, {one("H2", 3.0)}});
  add(Falloff{low, high, Sri{0.5, 700.0, 900.0, 1.2, 0.1}}, ThirdBody{});
  add(Falloff{high, {1e7, 0.1, 50.0}, Troe{0.6, 100.0, 1500.0}, true}, ThirdBody{});
  add(Plog{{{1e4, {high, {1e8, 1.0, 900.0}}}, {1e6, {high}}}});
  add(Chebyshev{250.0, 3500.0, 1e3, 1e7, {{9.0, 0.3}, {0.5, -0.1}, {0.2, 0.05}}});
  add(Falloff{low, high, Troe{.A = 0.9, .tsang_slope = -1e-4}}, ThirdBody{});
  add(Arrhenius{1e250, -70.0, 2e4});
  add(Arrhenius{1e9, 0.5, 2e4});
  mechanism.reactions.back().bond_temperature = 1e5;
  const Plog table{{{1e3, {high}}, {1.5e5, {low}}, {1e6, {{1e11, 0.0, 0.0}}}}};
  add(table);
  mechanism.reactions.back().colliders = {
      {one("H2").species, {30.0, -0.4, 150.0}},
      {one("H2O").species, {5.0, 0.1, -100.0}, Falloff{low, high, Troe{0.6, 100.0, 1500.0}}},
      {one("O2").species,
       {0.5, 0.1, 0.0},
       Chebyshev{250.0, 3500.0, 1e3, 1e7, {{9.0, 0.3}, {0.5, -0.1}}}}};
  mechanism.reactions.push_back({.reactants = {one("H2O"), one("O")},
                                 .products = {one("H", 2.0), one("O2")},
                                 .rate = Arrhenius{1e35, 0.0, 1.1e5}});
  mechanism.reactions.push_back({.reactants = {one("H2"), one("O2", 0.5)},
                                 .products = {one("H2O")},
                                 .rate = Arrhenius{1e10, 0.2, 9000.0}});
  mechanism.reactions.push_back({.reactants = {one("H2", 2.0), one("O2")},
                                 .products = {one("H2O", 2.0)},
                                 .orders = {one("H2", 0.7), one("O2", 1.3)},
                                 .reversible = false,
                                 .rate = Arrhenius{1e11, 0.0, 8000.0}});
  return std::make_shared<const Gas>(mechanism, one_atmosphere, TransportModel::mixture_averaged);
}

/// States from 300 to 2,900 K, with some of every species.
struct ManyStates {
  std::vector<double> T;
  Table Y;

  ManyStates(std::size_t species, std::size_t count) : T(count), Y(species, count) {
    for (std::size_t i = 0; i < count; ++i) {
      T[i] = 1600.0 + 1300.0 * std::sin(2.4 * i + 1.0);
      double sum = 0.0;
      for (std::size_t k = 0; k < species; ++k) sum += Y[k][i] = 1.1 + std::sin(1.7 * i + k * k);
      for (std::size_t k = 0; k < species; ++k) Y[k][i] /= sum;
    }
  }
};

/// Every output of an evaluator, as rows.
std::vector<std::vector<double>> all_outputs(const std::shared_ptr<const Gas>& gas,
                                             std::span<const double> T, ConstRows Y) {
  Evaluator evaluator(gas);
  ThermoFields thermo;
  TransportFields transport;
  ReactionFields reactions;
  Table rates, jacobian;
  evaluator.thermo(T, Y, thermo);
  evaluator.transport(T, Y, transport);
  evaluator.production_rates(T, Y, rates);
  evaluator.reactions(T, Y, reactions, jacobian);
  std::vector rows{thermo.density,         thermo.cp,           thermo.enthalpy,
                   transport.conductivity, transport.viscosity, reactions.heat_release};
  for (const Table* table : {&thermo.species_enthalpy, &transport.diffusivities, &rates,
                             &reactions.production_rates, &jacobian}) {
    for (std::size_t k = 0; k < table->rows(); ++k) {
      rows.emplace_back((*table)[k].begin(), (*table)[k].end());
    }
  }
  return rows;
}

TEST(Evaluator, GivesTheScalarResultOnEverySimdTarget) {
  const auto gas = every_rate_type();
  const ManyStates states(gas->species_count(), 37);
  const std::string original = simd_target();
  use_simd_target("scalar");
  const auto scalar = all_outputs(gas, states.T, states.Y);
  for (const std::string& target : simd_targets()) {
    use_simd_target(target);
    EXPECT_EQ(simd_target(), target);
    const auto rows = all_outputs(gas, states.T, states.Y);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (std::size_t i = 0; i < states.T.size(); ++i) {
        ASSERT_NEAR(rows[r][i], scalar[r][i], 1e-9 * std::abs(scalar[r][i])) << target << r;
      }
    }
  }
  use_simd_target(original);
  EXPECT_THROW(use_simd_target("abacus"), InputError);
}

TEST(Evaluator, GivesACellTheSameBitsWhateverItsNeighbours) {
  const auto gas = every_rate_type();
  const ManyStates states(gas->species_count(), 19);
  const auto together = all_outputs(gas, states.T, states.Y);
  for (std::size_t i = 0; i < states.T.size(); ++i) {
    const std::vector<double> Y = states.Y.column(i);
    const auto alone = all_outputs(gas, {&states.T[i], 1}, {Y.data(), Y.size(), 1, 1});
    for (std::size_t r = 0; r < alone.size(); ++r) ASSERT_EQ(alone[r][0], together[r][i]) << r;
  }
}

TEST(Evaluator, FindsTheTemperatureOfAnEnthalpyFromAPoorGuess) {
  const auto gas = test::hydrogen();
  const ManyStates states(gas->species_count(), 21);
  Evaluator evaluator(gas);
  ThermoFields thermo;
  evaluator.thermo(states.T, states.Y, thermo);
  std::vector<double> enthalpy = thermo.enthalpy, T(states.T.size(), 500.0);
  enthalpy.back() = -1e12;
  evaluator.thermo_from_enthalpy(enthalpy, states.Y, T, thermo);
  for (std::size_t i = 0; i + 1 < T.size(); ++i) EXPECT_NEAR(T[i], states.T[i], 1e-5);
  EXPECT_TRUE(std::isnan(T.back()));
}

TEST(Kinetics, HasAJacobianThatMatchesCentralDifferences) {
  const auto gas = every_rate_type();
  const std::size_t n = gas->species_count();
  const ManyStates states(n, 8);
  Evaluator evaluator(gas);
  ReactionFields reactions;
  Table jacobian, above, below;
  evaluator.reactions(states.T, states.Y, reactions, jacobian);
  for (std::size_t j = 0; j <= n; ++j) {
    const double step = j < n ? 1e-5 : 1e-2;
    for (const auto& [change, rates] : {std::pair(step, &above), std::pair(-step, &below)}) {
      ManyStates moved = states;
      for (double& value : j < n ? moved.Y[j] : std::span(moved.T)) value += change;
      evaluator.production_rates(moved.T, moved.Y, *rates);
    }
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t i = 0; i < states.T.size(); ++i) {
        const double difference = (above[k][i] - below[k][i]) / (2.0 * step);
        EXPECT_NEAR(jacobian[k * (n + 1) + j][i], difference,
                    1e-5 * std::abs(difference) + 1e-11 * std::abs(above[k][i]) / step)
            << "rate " << k << " by " << j;
      }
    }
  }
}

TEST(ReactorEquations, HaveAJacobianThatMatchesCentralDifferencesInTheSpecies) {
  const auto gas = every_rate_type();
  const std::size_t n = gas->species_count() + 1;
  std::vector<double> state = ManyStates(n - 1, 1).Y.column(0);
  state.push_back(1400.0);
  std::vector<double> forcing(n, 50.0), above(n), below(n), jacobian(n * n);
  Scratch scratch;
  reactor_equations(*gas, scratch, state, forcing, above, jacobian.data());
  constexpr double step = 1e-6;
  for (std::size_t j = 0; j + 1 < n; ++j) {
    std::vector<double> moved = state;
    moved[j] += step;
    reactor_equations(*gas, scratch, moved, forcing, above, nullptr);
    moved[j] -= 2.0 * step;
    reactor_equations(*gas, scratch, moved, forcing, below, nullptr);
    for (std::size_t k = 0; k < n; ++k) {
      const double difference = (above[k] - below[k]) / (2.0 * step);
      EXPECT_NEAR(jacobian[j * n + k], difference,
                  1e-6 * (std::abs(difference) + std::abs(above[k])));
    }
  }
}

}  // namespace
}  // namespace eddyline::gas
