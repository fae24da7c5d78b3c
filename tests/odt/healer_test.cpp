#include "odt/line/healer.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/odt/realization.hpp"
#include "odt/counterflow/relight.hpp"
#include "support/flames.hpp"

namespace eddyline::odt {
namespace {

constexpr Healing scales{.time = 1e-3, .temperature = 1300.0};

/// Rich hydrogen against air, which have mixed without burning.
struct ColdLayer {
  Medium medium{.gas = test::hydrogen()};
  Line line;

  explicit ColdLayer(std::size_t cells, double length = 0.01) {
    const gas::Gas& gas = *medium.gas;
    medium.streams = {test::hydrogen_in_air(gas, 30.0, 300.0),
                      test::hydrogen_in_air(gas, 0.0, 300.0)};
    line.resize(gas.species_count(), cells);
    for (std::size_t i = 0; i < cells; ++i) {
      line.faces[i + 1] = length * (static_cast<double>(i + 1) / cells);
      const double Z = 0.5 * std::erfc(20.0 * (line.centre(i) / length - 0.5));
      line.set_cell(i, resting_cell(medium.gas, gas.mix(medium.streams[1], medium.streams[0], Z)));
    }
  }
};

TEST(Healing, BurnsEachCellWhoseEquilibriumIsAFlameAndConservesItsElementsAndEnthalpy) {
  const ColdLayer cold(200);
  const gas::Gas& gas = *cold.medium.gas;
  Line line = cold.line;
  Healer healer(cold.medium, scales);
  Random random(1);
  ASSERT_TRUE(healer.heal(line, 100.0 * scales.time, random));
  for (std::size_t i = 0; i < line.size(); ++i) {
    gas::State fresh{300.0, {}}, now{line[field::temperature][i], {}};
    for (std::size_t k = 0; k < line.species(); ++k) {
      fresh.Y.push_back(cold.line.Y()[k][i]);
      now.Y.push_back(line.Y()[k][i]);
    }
    const double adiabatic = gas::equilibrate(gas, fresh, gas::Hold::enthalpy_pressure).T;
    EXPECT_NEAR(now.T, adiabatic > scales.temperature ? adiabatic : 300.0, 1e-3);
    EXPECT_NEAR(gas.enthalpy(now.T, now.Y), cold.line[field::enthalpy][i], 0.01);
  }

  Ledger ledger(line.species());
  make_room(line, healer.masses(), ledger);
  const Inventory before = stored_on(cold.line).inventory(gas.mechanism()),
                  after = stored_on(line).inventory(gas.mechanism()),
                  lost = ledger.sideways.inventory(gas.mechanism());
  EXPECT_NEAR(after.enthalpy + lost.enthalpy, before.enthalpy, 1e-6 * before.mass);
  for (std::size_t e = 0; e < before.elements.size(); ++e)
    EXPECT_NEAR(after.elements[e] + lost.elements[e], before.elements[e], 1e-11 * before.mass);
  // The burnt cells have kept their mass, and so have widened.
  EXPECT_EQ(line.faces.back(), cold.line.faces.back());
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[field::temperature][i] < scales.temperature) continue;
    EXPECT_NEAR(line.mass(i) / cold.line.mass(i), 1.0, 1e-10);
  }
}

TEST(Healing, IsAPoissonProcessInTheTimeOfTheFluid) {
  constexpr int trials = 1000;
  constexpr double speed = 5.0, share = 0.1;  // of the healing time
  for (const bool marches : {false, true}) {
    ColdLayer cold(60);
    cold.line.geometry.marches = marches;
    std::ranges::fill(cold.line[field::advecting_velocity], speed);
    Healer healer(cold.medium, scales);
    Random random(2);
    for (int trial = 0; trial < trials; ++trial) {
      Line line = cold.line;
      static_cast<void>(healer.heal(line, share * scales.time * (marches ? speed : 1.0), random));
    }
    const double expected = trials * (1.0 - std::exp(-share));
    EXPECT_NEAR(healer.so_far.count, expected, 3.0 * std::sqrt(expected));
    EXPECT_NEAR(healer.so_far.time, trials * share * scales.time, 1e-12);
  }
}

odt::Setup cold_streams(double velocity) {
  odt::Setup setup{.gas = test::hydrogen(), .length = 12e-3};
  std::vector<double> X(setup.gas->species_count());
  X[*setup.gas->mechanism().find_species("H2")] = 0.3;
  X[*setup.gas->mechanism().find_species("N2")] = 0.7;
  setup.left = {{300.0, setup.gas->mass_fractions(X)}, velocity};
  setup.right = {test::hydrogen_in_air(*setup.gas, 0.0, 300.0), velocity};
  setup.flow.closure = ClosureKind::strained;
  setup.mesh = {.min_cell = 40e-6, .max_cell = 400e-6, .cells_per_range = 10.0};
  return setup;
}

TEST(Healing, ChangesNoBitOfAFlameThatBurns) {
  odt::Setup setup = cold_streams(2.0);
  Realization plain(setup, 1, 0);
  setup.healing = {.time = 1e-6, .temperature = 1100.0};
  Realization healing(setup, 1, 0);
  for (Realization* line : {&plain, &healing}) line->advance_to(0.5 * setup.residence_time());
  SavedState state = healing.save();
  EXPECT_EQ(state.erase("healings"), 1U);
  EXPECT_TRUE(state == plain.save());
}

TEST(Healing, TakesEachStepFromTheSavedStateAloneAndClosesTheBudget) {
  odt::Setup setup = cold_streams(40.0);  // far past extinction
  setup.healing = {.time = 2e-5, .temperature = 1100.0};
  Realization line(setup, 1, 0);
  while (line.healings().count < 1.0) line.step(1.0);
  Realization resumed(setup, 1, 0);
  resumed.restore(line.save());
  while (line.healings().count < 4.0) {
    line.step(1.0);
    resumed.step(1.0);
  }
  EXPECT_TRUE(resumed.save() == line.save());
  const auto [initial, entered, sideways, stored, radiated, buoyancy] = line.budget();
  for (std::size_t e = 0; e < stored.elements.size(); ++e) {
    EXPECT_NEAR(initial.elements[e] + entered.elements[e] - sideways.elements[e],
                stored.elements[e], 1e-11 * initial.mass);
  }
}

TEST(Healing, IsRefusedInAPremixedFlame) {
  odt::Setup setup = test::turbulent_flame();
  setup.healing = scales;
  EXPECT_THROW(Realization(setup, 1, 0), InputError);
}

}  // namespace
}  // namespace eddyline::odt
