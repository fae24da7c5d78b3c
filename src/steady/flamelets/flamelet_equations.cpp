#include "steady/flamelets/flamelet_equations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/reactor.hpp"

namespace eddyline::steady {

std::unique_ptr<FlameletEquations> FlameletEquations::create(const FlameletProblem& problem,
                                                             const SolverOptions& options) {
  validate(problem);
  validate(options, problem.gas->species_count());
  auto equations = problem.model == FlameletModel::rotational ? rotational_flamelet(problem)
                                                              : classical_flamelet(problem);
  equations->progress = options.progress;
  return equations;
}

FlameletEquations::FlameletEquations(const FlameletProblem& problem,
                                     bool needs_transport_properties)
    : FlameEquations(gas::for_grids(problem.gas, problem.fuel, problem.oxidizer),
                     needs_transport_properties),
      problem_(problem),
      Z_st_(gas::stoichiometric_mixture_fraction(problem.gas->mechanism(), problem.fuel.Y,
                                                 problem.oxidizer.Y)
                .value_or(0.0)),
      products_(burn(*problem.gas, problem.gas->mix(problem.oxidizer, problem.fuel, Z_st_))) {}

std::optional<Flame> FlameletEquations::lit_flame(const SolverOptions& options) {
  // Most flames burn at this strain rate, and their reaction zones are not yet very thin.
  const double easy_strain_rate = 100.0 * problem_.gas->pressure() / gas::one_atmosphere;
  Flame flame = guess({problem_.oxidizer, problem_.fuel, products_.hot, Z_st_});
  flame.log_strain = std::log(easy_strain_rate);
  return light(*this, flame, scales(), options);
}

std::optional<Flame> FlameletEquations::cool_flame(double least_strain_rate,
                                                   const SolverOptions& options) {
  const gas::Gas& gas = *problem_.gas;
  const MixingLayer layer =
      warm_layer(gas, problem_.oxidizer, problem_.fuel, cool_flame_temperature);
  // A cool flame lives on the first stage of ignition, so it needs a flow that is slower than that.
  gas::State mixture = layer.at(gas, layer.Z_flame);
  gas::Reactor reactor(problem_.gas, 1e-3, 1e-14);
  double delay = 1e-6;
  try {
    for (; mixture.T < cool_flame_temperature + 10.0; delay *= 2.0) {
      if (delay * least_strain_rate > 1.0) return std::nullopt;
      reactor.advance(mixture, delay);
    }
  } catch (const ComputationError&) {
    return std::nullopt;  // it explodes, with no first stage to speak of
  }
  Flame flame = guess(layer);
  flame.log_strain = std::log(0.1 / delay);
  return light_cool(*this, flame, scales(), options);
}

Flame FlameletEquations::frozen_flame(const SolverOptions& options) {
  Flame mixing = guess({problem_.oxidizer, problem_.fuel});
  mixing.log_strain = infinite_strain;
  std::optional<Flame> flame = settle(*this, std::move(mixing), scales(), options);
  if (!flame)
    throw ComputationError(no_convergence(*this, "the non-burning flamelet").what() +
                           failure_hint());
  return std::move(*flame);
}

ComputationError FlameletEquations::lost_at(const Flame& flame) const {
  return ComputationError{fmt::format(
      "the burning flamelet could not be followed beyond S* = {:.4g} 1/s, where it peaks at {:.0f} "
      "K; more grid points may help{}",
      std::exp(flame.log_strain), std::ranges::max(flame.state[species_count()]), failure_hint())};
}

Flamelet FlameletEquations::describe(const Flame& flame, double strain_rate) {
  Flamelet out{.strain_rate = strain_rate,
               .T = copy_of(flame.state[species_count()]),
               .density = gas_fields(flame.state).thermo.density,
               .heat_release = heat_release(flame),
               .Y = flame.state,
               .Z_st = Z_st_};
  out.Y.resize(species_count(), flame.x.size());
  describe_flow(flame, out);
  out.T_max = peak(flame.x, out.T);
  out.heat_release_over_Z = integral(out.Z, out.heat_release);
  out.heat_release_over_y = integral(out.y, out.heat_release);
  return out;
}

gas::Table FlameletEquations::state_of(const Flamelet& flamelet, std::size_t flow_variables) {
  gas::Table state = flamelet.Y;
  state.resize(flamelet.Y.rows() + 1 + flow_variables, flamelet.T.size());
  std::ranges::copy(flamelet.T, state[flamelet.Y.rows()].begin());
  return state;
}

void FlameletEquations::hold_streams(gas::ConstRows state, gas::Rows out) const {
  const std::size_t T = species_count(), last = state.columns - 1;
  for (std::size_t k = 0; k <= T; ++k) {
    out[k][0] = (k < T ? problem_.oxidizer.Y[k] : problem_.oxidizer.T) - state[k][0];
    out[k][last] = (k < T ? problem_.fuel.Y[k] : problem_.fuel.T) - state[k][last];
  }
}

}  // namespace eddyline::steady
