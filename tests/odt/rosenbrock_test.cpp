#include "odt/chemistry/rosenbrock.hpp"

#include <gtest/gtest.h>

#include "eddyline/gas/simd.hpp"
#include "odt/counterflow/line_scales.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

using Precision = Rosenbrock::Precision;

/// Hydrogen, and one more reaction of each kind that single precision treats in a way of its own.
odt::Setup with_every_kind_of_reaction(double pressure) {
  gas::Mechanism mechanism = test::hydrogen()->mechanism();
  const auto terms = [&](const std::vector<std::pair<std::string, double>>& named) {
    std::vector<gas::Term> found;
    found.reserve(named.size());
    for (const auto& [name, value] : named) found.push_back({*mechanism.find_species(name), value});
    return found;
  };
  const gas::ThirdBody body{1.0, terms({{"H2O", 6.0}, {"N2", 0.0}})};
  const gas::Falloff activated{
      {1e10, 0.1, 500.0}, {1e9, -0.3, 900.0}, gas::Sri{0.4, 800.0, 900.0}, true};
  const gas::Falloff switched_off{
      {1e13, -1.0, 0.0}, {1e10, 0.0, 0.0}, gas::Troe{0.6, 1e-100, 1e100, 1e100}};
  const gas::Plog table{{{1e4, {{1e9, 0.0, 900.0}, {1e3, 2.0, 0.0}}}, {1e7, {{3e9, 0.0, 900.0}}}}};
  const std::vector<gas::Reaction> more{
      {"negative",
       terms({{"HO2", 1}, {"OH", 1}}),
       terms({{"H2O", 1}, {"O2", 1}}),
       {},
       true,
       {},
       gas::Arrhenius{-1e9}},
      {"bystander",
       terms({{"H", 1}, {"O2", 2}}),
       terms({{"HO2", 1}, {"O2", 1}}),
       {},
       true,
       {},
       gas::Arrhenius{1e9}},
      {"four products",
       terms({{"H2O2", 2}}),
       terms({{"OH", 2}, {"O", 1}, {"H2O", 1}}),
       {},
       false,
       {},
       gas::Arrhenius{1e9, 0.0, 9e3}},
      {"high barrier",
       terms({{"O2", 1}}),
       terms({{"O", 2}}),
       {},
       true,
       body,
       gas::Arrhenius{1e15, -1.0, 6e4}},
      {"steep",
       terms({{"H2O2", 1}}),
       terms({{"OH", 2}}),
       {},
       true,
       {},
       gas::Arrhenius{1e70, -18.0, 3e4}},
      {"activated", terms({{"H", 1}, {"HO2", 1}}), terms({{"OH", 2}}), {}, true, body, activated},
      {"constant centre",
       terms({{"O", 1}, {"OH", 1}}),
       terms({{"HO2", 1}}),
       {},
       true,
       body,
       switched_off},
      {"table",
       terms({{"O", 1}, {"H2O2", 1}}),
       terms({{"O2", 1}, {"H2O", 1}}),
       {},
       true,
       {},
       table},
      {"global",
       terms({{"H2", 1}, {"O2", 0.5}}),
       terms({{"H2O", 1}}),
       {},
       false,
       {},
       gas::Arrhenius{1e7, 0.0, 1e4}}};
  mechanism.reactions.insert(mechanism.reactions.end(), more.begin(), more.end());
  return {.gas = std::make_shared<const gas::Gas>(mechanism, pressure,
                                                  gas::TransportModel::mixture_averaged)};
}

/// Mixtures from 150 to 3,000 K, with each species anywhere from a trace to the bulk of the gas.
struct RandomCells {
  static constexpr std::size_t count = 101;
  std::vector<double> T, heating, dt;
  gas::Table Y, diffusion;
  gas::ThermoFields thermo;

  RandomCells(const odt::Setup& setup, double step)
      : heating(count, 1e8),
        dt(count, step),
        Y(setup.gas->species_count(), count),
        diffusion(Y.rows(), count) {
    Random random(7);
    for (std::size_t i = 0; i < count; ++i) {
      T.push_back(150.0 + 2850.0 * random.uniform());
      double sum = 0.0;
      for (std::size_t k = 0; k < Y.rows(); ++k) sum += Y[k][i] = std::pow(1e-8, random.uniform());
      for (std::size_t k = 0; k < Y.rows(); ++k)
        diffusion[k][i] = 1e3 * (random.uniform() - 0.5) * (Y[k][i] /= sum);
    }
    gas::Evaluator(setup.gas).thermo(T, Y, thermo);
  }

  [[nodiscard]] Surroundings given() const {
    return {thermo.density, thermo.cp, thermo.species_enthalpy, heating, diffusion};
  }

  struct Step {
    gas::Table rates;
    std::vector<double> error;
  };
  [[nodiscard]] Step step(const odt::Setup& setup, Precision precision) const {
    Step found{{Y.rows(), count}, std::vector<double>(count)};
    Rosenbrock(medium_of(setup), {})
        .step({T, Y, given(), dt}, {found.rates, found.error}, precision);
    return found;
  }
};

/// To 1e-12 of the atoms that are moved, where a float holds 1e-7.
void expect_elements_kept(const gas::Mechanism& mechanism, gas::ConstRows rates, std::size_t i) {
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    double net = 0.0, moved = 0.0;
    for (std::size_t k = 0; k < rates.rows; ++k) {
      const double moles = rates[k][i] / mechanism.species[k].molar_mass;
      net += mechanism.species[k].atoms[e] * moles;
      moved += std::abs(moles);
    }
    EXPECT_NEAR(net, 0.0, 1e-12 * moved) << "element " << e << " in cell " << i;
  }
}

TEST(Rosenbrock, InSinglePrecisionSpendsAHundredthOfItsToleranceAndKeepsTheElements) {
  const std::string original = gas::simd_target();
  for (const std::string& target : gas::simd_targets()) {
    gas::use_simd_target(target);
    for (const auto& [pressure, dt] : {std::pair{1e5, 1e-7}, {5e6, 1e-10}}) {
      const odt::Setup setup = with_every_kind_of_reaction(pressure);
      const Accuracy accuracy(setup.solver);
      const RandomCells cells(setup, dt);
      const auto rough = cells.step(setup, Precision::single),
                 exact = cells.step(setup, Precision::full);
      std::size_t compared = 0;
      for (std::size_t i = 0; i < RandomCells::count; ++i) {
        if (!(rough.error[i] < 1e3)) continue;  // a mode outran the step, or the precision
        ++compared;
        EXPECT_NEAR(rough.error[i], exact.error[i], 0.01 * (1.0 + exact.error[i]));
        for (std::size_t k = 0; k < cells.Y.rows(); ++k) {
          const double Y = cells.Y[k][i] + std::max(dt * exact.rates[k][i], 0.0);
          EXPECT_NEAR(dt * rough.rates[k][i], dt * exact.rates[k][i],
                      0.01 * (1.0 + exact.error[i]) *
                          (accuracy.chemistry_relative * Y + accuracy.chemistry_absolute))
              << target << ", species " << k << " at " << cells.T[i] << " K";
        }
        if (rough.error[i] <= 1.0) expect_elements_kept(setup.gas->mechanism(), rough.rates, i);
      }
      EXPECT_GT(compared, 30U) << target;
    }
  }
  gas::use_simd_target(original);
}

TEST(FastChemistry, FollowsCvodeThroughAnEquilibriumThatIsTooQuickForSinglePrecision) {
  gas::Mechanism mechanism = test::hydrogen()->mechanism();
  const auto one = [&](const char* name) { return gas::Term{*mechanism.find_species(name), 1.0}; };
  mechanism.reactions.push_back({"quick",
                                 {one("H2"), one("OH")},
                                 {one("H2O"), one("H")},
                                 {},
                                 true,
                                 {},
                                 gas::Arrhenius{1e18}});
  const odt::Setup setup{.gas = std::make_shared<const gas::Gas>(
                             mechanism, 1e5, gas::TransportModel::mixture_averaged)};
  gas::State state = test::hydrogen_in_air(*setup.gas, 1.5, 1500.0);
  gas::Reactor reactor(setup.gas, 1e-10, 1e-18);
  reactor.advance(state, 1e-4);
  const std::size_t species = state.Y.size();
  Line line = test::even_line(1, 1.0, species);
  line.set_cell(0, resting_cell(setup.gas, state));

  constexpr double dt = 1e-6;
  gas::ThermoFields thermo;
  gas::Evaluator(setup.gas).thermo(line[field::temperature], line.Y(), thermo);
  gas::Table diffusion(species, 1), rates(species, 1);
  const std::array no_heating{0.0};
  Counters counters;
  make_fast_chemistry(medium_of(setup), {})
      ->mean_rates(line.whole(),
                   {thermo.density, thermo.cp, thermo.species_enthalpy, no_heating, diffusion},
                   std::vector(line.size(), dt), rates, counters);
  reactor.advance(state, dt);
  for (std::size_t k = 0; k < species; ++k) {
    EXPECT_NEAR(line.Y()[k][0] + dt * rates[k][0], state.Y[k], 1e-3 * state.Y[k])
        << "species " << k;
  }
  EXPECT_EQ(counters.cvode_cells, 0U);
}

}  // namespace
}  // namespace eddyline::odt
