#include "eddyline/gas/equilibrium.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "support/streams.hpp"

namespace eddyline::gas {
namespace {

double element_amount(const Gas& gas, const State& state, std::size_t element) {
  double amount = 0.0;
  for (std::size_t k = 0; k < state.Y.size(); ++k) {
    const Species& species = gas.mechanism().species[k];
    amount += species.atoms[element] * state.Y[k] / species.molar_mass;
  }
  return amount;
}

double chemical_potential(const Gas& gas, const State& state, const std::string& name) {
  const std::size_t k = test::species(gas, name);
  const SpeciesThermo& thermo = gas.mechanism().species[k].thermo;
  const StandardState standard = standard_state(thermo, state.T);
  const double partial_pressure = gas.mole_fractions(state.Y)[k] * gas.pressure();
  return standard.h_RT - standard.s_R + std::log(partial_pressure / thermo.reference_pressure);
}

TEST(Equilibrium, HydrogenFlameTemperaturesAreCanteras) {
  const auto gas = test::hydrogen(TransportModel::none);
  for (const auto& [ratio, T] : {std::pair{0.4, 1423.0}, {1.0, 2384.6}}) {
    const State fresh =
        test::stream(*gas, 294.0, {{"H2", 0.42 * ratio}, {"O2", 0.21}, {"N2", 0.79}});
    EXPECT_NEAR(equilibrate(*gas, fresh, Hold::enthalpy_pressure).T, T, 0.1);
  }
}

TEST(Equilibrium, ObeysTheLawOfMassActionDownToTraceSpecies) {
  const auto gas = test::hydrogen(TransportModel::none, 20.0 * one_atmosphere);
  for (const double T : {300.0, 1500.0, 3500.0}) {
    const State state = equilibrate(*gas, test::stream(*gas, T, {{"H2", 1.0}, {"O2", 1.0}}),
                                    Hold::temperature_pressure);
    const auto mu = [&](const char* name) { return chemical_potential(*gas, state, name); };
    EXPECT_NEAR(2.0 * mu("H2") + mu("O2"), 2.0 * mu("H2O"), 1e-6);
    EXPECT_NEAR(mu("H2O2"), 2.0 * mu("OH"), 1e-6);
    EXPECT_NEAR(mu("HO2"), mu("H") + 2.0 * mu("O"), 1e-6);
  }
}

RC_GTEST_PROP(Equilibrium, KeepsTheElementsAndTheEnthalpyOfAnyMixture, ()) {
  static const auto gas = test::hydrogen(TransportModel::none);
  const auto amount = [] { return *rc::gen::element(0.0, 1e-18, 1e-9, 1e-3, 0.5, 1.0, 2.0); };
  const State initial = test::stream(
      *gas, *rc::gen::inRange(250, 2500),
      {{"H2", amount()}, {"O2", amount()}, {"H2O", amount() + 1e-25}, {"N2", amount()}});
  const State state = equilibrate(*gas, initial, Hold::enthalpy_pressure);
  for (std::size_t e = 0; e < gas->mechanism().elements.size(); ++e) {
    const double before = element_amount(*gas, initial, e);
    RC_ASSERT(std::abs(element_amount(*gas, state, e) - before) <= 1e-9 * before);
  }
  // At 1000 K the two fits of a species differ slightly, and the enthalpy may lie between them.
  const double excess = gas->enthalpy(state.T, state.Y) - gas->enthalpy(initial.T, initial.Y);
  const double kelvins = std::abs(state.T - 1000.0) < 1e-3 ? 0.1 : 1e-4;
  RC_ASSERT(std::abs(excess) < kelvins * gas->cp(state.T, state.Y));
}

TEST(Equilibrium, ColdPureSubstancesStayAsTheyAre) {
  const auto gas = test::hydrogen(TransportModel::none);
  for (const char* name : {"N2", "O2", "H2", "H2O"}) {
    const State state =
        equilibrate(*gas, test::stream(*gas, 300.0, {{name, 1.0}}), Hold::enthalpy_pressure);
    EXPECT_NEAR(state.T, 300.0, 1e-5);
    EXPECT_NEAR(state.Y[test::species(*gas, name)], 1.0, 1e-10);
  }
}

TEST(Equilibrium, ATraceOfAirLeavesColdMethaneAsItIs) {
  const auto species = [](const char* name, std::vector<double> atoms, double h_R, double s_R) {
    const double molar_mass = 12.0 * atoms[0] + atoms[1] + 16.0 * atoms[2];
    const NasaRange range{6000.0, {0.0, 0.0, 4.0, 0.0, 0.0, 0.0, 0.0, h_R, s_R}};
    return Species{
        name, std::move(atoms), molar_mass, {.min_temperature = 100.0, .ranges = {range}}};
  };
  const Gas gas(
      {.elements = {{"C", 12.0}, {"H", 1.0}, {"O", 16.0}},
       .species = {species("CH4", {1, 4, 0}, -10200.0, -0.4),
                   species("O2", {0, 0, 2}, -1200.0, 1.9), species("H2", {0, 2, 0}, -1200.0, -7.1),
                   species("H2O", {0, 2, 1}, -30300.0, -0.1),
                   species("CO2", {1, 0, 2}, -48500.0, 2.9),
                   species("CO", {1, 0, 1}, -14500.0, 1.0),
                   species("C2H6", {2, 6, 0}, -11300.0, 4.8)}},
      one_atmosphere, TransportModel::none);
  for (int step = 0; step < 300; ++step) {  // below 350 K, where it does not yet turn into ethane
    const double T = 150.0 + step / 1.5, oxygen = std::pow(10.0, -5.0 - step % 9);
    const State state =
        equilibrate(gas, {T, {1.0 - oxygen, oxygen, 0, 0, 0, 0, 0}}, Hold::enthalpy_pressure);
    ASSERT_NEAR(state.T, T, 0.1);
  }
}

TEST(Equilibrium, FewerSpeciesThanElementsLeaveNothingToChange) {
  Mechanism mechanism = test::hydrogen(TransportModel::none)->mechanism();
  mechanism.reactions.clear();
  std::erase_if(mechanism.species, [](const Species& species) {
    return species.name != "H2O" && species.name != "N2";
  });
  const Gas gas(mechanism, one_atmosphere, TransportModel::none);
  const State state = equilibrate(gas, {2500.0, {0.3, 0.7}}, Hold::enthalpy_pressure);
  EXPECT_NEAR(state.T, 2500.0, 1e-5);
  EXPECT_NEAR(state.Y[0], 0.3, 1e-10);
}

TEST(Equilibrium, NegativeMassFractionsCountAsZero) {
  const auto gas = test::hydrogen(TransportModel::none);
  State air = test::stream(*gas, 800.0, {{"O2", 0.21}, {"N2", 0.79}});
  air.Y[test::species(*gas, "H2")] = -1e-12;
  const State state = equilibrate(*gas, air, Hold::enthalpy_pressure);
  EXPECT_NEAR(state.T, 800.0, 1e-4);
  EXPECT_EQ(state.Y[test::species(*gas, "H2O")], 0.0);

  air.Y[0] = std::nan("");
  EXPECT_THROW((void)equilibrate(*gas, air, Hold::enthalpy_pressure), ComputationError);
}

TEST(Equilibrium, KeepsFrozenSpeciesAndBalancesThePotentialsOfTheRest) {
  const auto gas = test::hydrogen();
  const std::array frozen{test::species(*gas, "N2"), test::species(*gas, "H2O2")};
  State mixture{600.0, std::vector<double>(gas->species_count())};
  mixture.Y[test::species(*gas, "H2")] = 0.03;
  mixture.Y[test::species(*gas, "O2")] = 0.22;
  mixture.Y[frozen[0]] = 0.7;
  mixture.Y[frozen[1]] = 0.05;
  const State burnt = equilibrate(*gas, mixture, Hold::enthalpy_pressure, frozen);

  for (const std::size_t k : frozen) EXPECT_NEAR(burnt.Y[k], mixture.Y[k], 1e-10);
  for (std::size_t e = 0; e < gas->mechanism().elements.size(); ++e)
    EXPECT_NEAR(element_amount(*gas, burnt, e), element_amount(*gas, mixture, e), 1e-11);
  EXPECT_NEAR(gas->enthalpy(burnt.T, burnt.Y), gas->enthalpy(mixture.T, mixture.Y), 0.01);
  const auto mu = [&](const std::string& name) { return chemical_potential(*gas, burnt, name); };
  EXPECT_NEAR(mu("H2O"), mu("H2") + 0.5 * mu("O2"), 1e-7);
  EXPECT_NEAR(mu("H2"), 2.0 * mu("H"), 1e-7);
}

}  // namespace
}  // namespace eddyline::gas
