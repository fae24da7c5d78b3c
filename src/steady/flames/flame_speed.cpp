#include "eddyline/steady/flame_speed.hpp"

#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/steady/opposed_jets.hpp"

namespace eddyline::steady {
namespace {

/// −∫ ω_F dx / (ρ_u (Y_F,u − Y_F,b)) [m/s], with the unburnt gas on the left.
double consumption_speed(const OpposedJets& jets, std::size_t fuel) {
  const OpposedJetFlame flame = solve_opposed_jets(jets, {.points = 100, .tolerance = 1e-4});
  if (flame.state != FlameState::burning) throw ComputationError("the mixture does not burn");
  gas::Table rates;
  gas::Evaluator(jets.gas).production_rates(flame.T, flame.Y, rates);
  double consumed = 0.0;
  for (std::size_t i = 1; i < flame.x.size(); ++i) {
    consumed -= 0.5 * (rates[fuel][i - 1] + rates[fuel][i]) * (flame.x[i] - flame.x[i - 1]);
  }
  return consumed / (flame.density.front() * (jets.left.state.Y[fuel] - jets.right.state.Y[fuel]));
}

}  // namespace

double estimate_flame_speed(const std::shared_ptr<const gas::Gas>& gas, const gas::State& unburnt) {
  const auto fuel = gas::main_fuel(gas->mechanism(), unburnt.Y);
  if (!fuel) throw ComputationError("the mixture has no fuel");
  const gas::State burnt = gas::equilibrate(*gas, unburnt, gas::Hold::enthalpy_pressure);
  const gas::Properties cold = gas::Evaluator(gas).properties(unburnt);
  const double diffusivity = cold.conductivity / (cold.density * cold.cp);
  const double expansion = cold.density / gas->density(burnt.T, burnt.Y);

  // Jets several times faster than the flame, a given number of its thicknesses α/S apart.
  const auto strained_speed = [&](double speed, double thicknesses) {
    const double velocity = 5.0 * speed;
    return consumption_speed({.gas = gas,
                              .length = thicknesses * diffusivity / speed,
                              .left = {unburnt, velocity},
                              .right = {burnt, velocity * std::sqrt(expansion)}},
                             *fuel);
  };
  constexpr double gap = 1500.0;
  // Too slow a jet lets the flame run to its nozzle, so the first guess rises steeply with T.
  const bool is_hydrogen = gas->mechanism().species[*fuel].molar_mass < 5.0;
  double guess = (is_hydrogen ? 1.0 : 0.25) * std::pow(burnt.T / 1800.0, 4.0);
  for (int attempt = 0; attempt < 6; ++attempt) {
    const double speed = strained_speed(guess, gap);
    if (!(speed > 1e-3)) break;
    if (speed > 0.6 * guess && speed < 2.0 * guess) {
      const double unstrained = 2.0 * strained_speed(guess, 2.0 * gap) - speed;
      if (unstrained > 0.5 * speed) return unstrained;
    }
    guess = speed;
  }
  throw ComputationError("the flame has no speed of its own at low strain");
}

}  // namespace eddyline::steady
