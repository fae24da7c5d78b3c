#include "odt/line/stepper.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "odt/counterflow/line_scales.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

/// Takes equal steps of diffusion and reaction alone.
void take_steps(const odt::Setup& setup, Line& line, double duration, int steps) {
  Stepper stepper(medium_of(setup));
  Counters counters;
  for (int step = 0; step < steps; ++step) {
    stepper.prepare(line);
    ASSERT_TRUE(stepper.advance(line, duration / steps, counters));
  }
}

/// Between walls that let nothing through, cos(πx/L) decays as exp(−π² D t/L²). Returns the errors
/// of momentum, heat and a trace of hydrogen in nitrogen, relative to their amplitudes.
std::array<double, 3> cosine_errors(Method method, std::size_t cells, int steps) {
  odt::Setup setup = test::turbulent_flame();
  setup.reacting = false;
  setup.solver.method = method;
  const gas::Gas& gas = *setup.gas;
  const std::size_t H2 = *gas.mechanism().find_species("H2");
  const std::size_t N2 = *gas.mechanism().find_species("N2");
  constexpr double length = 1e-3, duration = 1e-3, T0 = 300.0, small = 1e-7;
  const auto state = [&](double shape) {
    gas::State one{T0 * (1.0 + 100.0 * small * shape), std::vector<double>(gas.species_count())};
    one.Y[N2] = 1.0 - (one.Y[H2] = small * (1.0 + shape));
    return one;
  };
  Line line = test::even_line(cells, length, gas.species_count());
  const auto shape = [&](std::size_t i) {
    return std::cos(std::numbers::pi * line.centre(i) / length);
  };
  for (std::size_t i = 0; i < cells; ++i) {
    line.set_cell(i, resting_cell(setup.gas, state(shape(i))));
    line[field::u2][i] = shape(i);
  }
  take_steps(setup, line, duration, steps);

  const gas::Properties p = gas::Evaluator(setup.gas).properties(state(0.0));
  const std::array D{p.viscosity / p.density, p.conductivity / (p.density * p.cp),
                     p.diffusivities[H2]};
  const std::array found{line[field::u2][0],
                         (line[field::temperature][0] / T0 - 1.0) / (100.0 * small),
                         line.Y()[H2][0] / small - 1.0};
  std::array<double, 3> errors{};
  for (std::size_t q = 0; q < 3; ++q) {
    const double decay = std::exp(-std::pow(std::numbers::pi / length, 2) * D[q] * duration);
    errors[q] = std::abs(found[q] / shape(0) - decay);
  }
  return errors;
}

void expect_order(const std::array<double, 3>& coarse, const std::array<double, 3>& fine,
                  double order) {
  for (std::size_t q = 0; q < 3; ++q) {
    EXPECT_NEAR(std::log2(coarse[q] / fine[q]), order, 0.15) << "field " << q;
    EXPECT_LT(fine[q], 0.01);
  }
}

TEST(Diffusion, IsOfSecondOrderInSpace) {
  for (const Method method : {Method::fast, Method::reference}) {
    expect_order(cosine_errors(method, 5, 400), cosine_errors(method, 10, 1600), 2.0);
  }
}

TEST(Diffusion, IsOfFirstOrderInTimeAndStableFarBeyondTheExplicitLimit) {
  expect_order(cosine_errors(Method::fast, 200, 10), cosine_errors(Method::fast, 200, 20), 1.0);
}

TEST(FastChemistry, IgnitesAHomogeneousMixtureWhenCvodeDoes) {
  odt::Setup setup = test::turbulent_flame();
  const gas::State fresh = test::hydrogen_in_air(*setup.gas, 1.0, 1200.0);
  Line line = test::even_line(3, 1.0, setup.gas->species_count());
  for (std::size_t i = 0; i < 3; ++i) line.set_cell(i, resting_cell(setup.gas, fresh));

  Stepper stepper(medium_of(setup));
  Counters counters;
  double delay = 0.0;
  while (line[field::temperature][1] < fresh.T + 400.0 && delay < 1e-3) {
    stepper.prepare(line);
    const double dt = std::min(stepper.longest_step(), 2e-7);
    if (stepper.advance(line, dt, counters)) delay += dt;
  }
  for (const double share : {0.99, 1.01}) {
    gas::State state = fresh;
    gas::Reactor(setup.gas, 1e-9, 1e-18).advance(state, share * delay);
    EXPECT_EQ(state.T > fresh.T + 400.0, share > 1.0);
  }
}

TEST(FastChemistry, CrossesAWholeIgnitionInOneStepAndConservesMass) {
  const odt::Setup setup = test::turbulent_flame();
  gas::State state = test::hydrogen_in_air(*setup.gas, 1.0, 1500.0);
  const std::size_t species = state.Y.size();
  Line line = test::even_line(1, 1.0, species);
  line.set_cell(0, resting_cell(setup.gas, state));

  constexpr double dt = 2e-3;
  gas::Table diffusion(species, 1), rates(species, 1);
  Counters counters;
  gas::ThermoFields thermo;
  gas::Evaluator(setup.gas).thermo(line[field::temperature], line.Y(), thermo);
  const std::array no_heating{0.0};
  const Surroundings given{thermo.density, thermo.cp, thermo.species_enthalpy, no_heating,
                           diffusion};
  make_fast_chemistry(medium_of(setup), {})
      ->mean_rates(line.whole(), given, std::array{dt}, rates, counters);
  EXPECT_EQ(counters.substepped_cells, 1U);

  const gas::State burnt = gas::equilibrate(*setup.gas, state, gas::Hold::enthalpy_pressure);
  double sum = 0.0;
  for (std::size_t k = 0; k < species; ++k) {
    sum += state.Y[k] += dt * rates[k][0];
    EXPECT_NEAR(state.Y[k], burnt.Y[k], 0.02 * burnt.Y[k] + 1e-8);
  }
  EXPECT_NEAR(sum, 1.0, 1e-10);
}

}  // namespace
}  // namespace eddyline::odt
