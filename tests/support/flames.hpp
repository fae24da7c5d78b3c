#pragma once

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/odt/setup.hpp"
#include "support/mechanisms.hpp"

namespace eddyline::test {

/// Hydrogen in air of 21 % oxygen.
inline gas::State hydrogen_in_air(const gas::Gas& gas, double equivalence_ratio, double T) {
  std::vector<double> X(gas.species_count());
  X[*gas.mechanism().find_species("H2")] = 0.42 * equivalence_ratio;
  X[*gas.mechanism().find_species("O2")] = 0.21;
  X[*gas.mechanism().find_species("N2")] = 0.79;
  return {T, gas.mass_fractions(X)};
}

/// The flame of Jozefik et al. (2015).
inline odt::Setup turbulent_flame(
    gas::TransportModel transport = gas::TransportModel::mixture_averaged) {
  odt::Setup setup{.gas = hydrogen(transport), .length = 12e-3};
  setup.left = {hydrogen_in_air(*setup.gas, 0.4, 294.0), 14.47, {0.35, 3.81e-3}};
  setup.right = {gas::equilibrate(*setup.gas, hydrogen_in_air(*setup.gas, 1.0, 1475.0),
                                  gas::Hold::temperature_pressure),
                 49.97};
  setup.flow.stagnation_point = 4.8e-3;
  return setup;
}

inline odt::Setup laminar_flame(double bulk_strain_rate) {
  odt::Setup setup = turbulent_flame();
  const double scale = bulk_strain_rate * setup.residence_time();
  setup.left.velocity *= scale;
  setup.right.velocity *= scale;
  setup.left.turbulence = {};
  setup.eddies.enabled = false;
  return setup;
}

}  // namespace eddyline::test
