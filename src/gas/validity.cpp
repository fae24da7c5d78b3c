#include "eddyline/gas/validity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eddyline::gas {
namespace {

/// B(T) [m³/kmol] of the Lennard-Jones gas (Hirschfelder, Curtiss and Bird 1954).
double second_virial(double well_depth, double diameter, double T) {
  const double reduced = std::max(T / well_depth, 0.3);  // colder still, it has long condensed
  double sum = 0.0;
  for (int j = 0; j < 30; ++j) {
    sum -= std::pow(2.0, j + 0.5) / (4.0 * std::tgamma(j + 1.0)) * std::tgamma(0.5 * j - 0.25) *
           std::pow(reduced, -0.25 * (2 * j + 1));
  }
  return 2.0 / 3.0 * std::numbers::pi * avogadro * std::pow(diameter, 3) * sum;
}

/// By corresponding states with the Lennard-Jones fluid [Pa]; infinite above its critical point.
double vapour_pressure(const Molecule& molecule, double T) {
  const double critical_T = 1.31 * molecule.well_depth;
  const double critical_p =
      0.128 * boltzmann * molecule.well_depth / std::pow(molecule.diameter, 3);
  return T < critical_T ? critical_p * std::exp(5.4 * (1.0 - critical_T / T)) : HUGE_VAL;
}

}  // namespace

std::optional<std::string> non_ideality(const Gas& gas, const State& state) {
  constexpr double least_share = 1e-3, allowed_departure = 0.05;
  const std::vector<Species>& species = gas.mechanism().species;
  const std::vector<double> X = gas.mole_fractions(state.Y);
  std::vector<std::pair<double, Molecule>> present;
  for (std::size_t k = 0; k < X.size(); ++k) {
    const std::optional<Molecule>& molecule = species[k].molecule;
    if (X[k] < least_share || !molecule) continue;
    if (X[k] * gas.pressure() > vapour_pressure(*molecule, state.T)) {
      return fmt::format(
          "at {:g} K and {:.3g} bar its {} would condense, by a rough estimate; it is "
          "treated as an ideal gas",
          state.T, 1e-5 * gas.pressure(), species[k].name);
    }
    present.emplace_back(X[k], *molecule);
  }
  double virial = 0.0;
  for (const auto& [X_a, a] : present) {
    for (const auto& [X_b, b] : present) {
      virial += X_a * X_b *
                second_virial(std::sqrt(a.well_depth * b.well_depth),
                              0.5 * (a.diameter + b.diameter), state.T);
    }
  }
  const double departure = std::abs(virial) * gas.pressure() / (gas_constant * state.T);
  if (departure < allowed_departure) return std::nullopt;
  return fmt::format(
      "at {:g} K and {:.3g} bar this mixture is too cold or too dense to be an ideal "
      "gas: its density is off by roughly {:.0f} %",
      state.T, 1e-5 * gas.pressure(), 100.0 * std::min(departure, 1.0));
}

std::vector<std::string> rate_warnings(const Gas& gas) {
  std::vector<const Reaction*> outside;
  for (const Reaction& reaction : gas.mechanism().reactions) {
    const auto* fit = std::get_if<Chebyshev>(&reaction.rate);
    if (fit != nullptr && (gas.pressure() < 0.999 * fit->min_pressure ||
                           gas.pressure() > 1.001 * fit->max_pressure)) {
      outside.push_back(&reaction);
    }
  }
  if (outside.empty()) return {};
  return {fmt::format("{:.3g} bar is outside the Chebyshev fit of '{}'{}, which is extrapolated",
                      1e-5 * gas.pressure(), outside.front()->equation,
                      outside.size() > 1 ? fmt::format(" and {} more", outside.size() - 1) : "")};
}

std::optional<double> first_negative(const std::vector<Arrhenius>& rates, double low, double high) {
  if (std::ranges::none_of(rates, [](const Arrhenius& rate) { return rate.A < 0.0; }))
    return std::nullopt;
  for (int step = 0; low + 25.0 * step <= high; ++step) {
    const double T = low + 25.0 * step;
    double k = 0.0;
    for (const auto& [A, b, barrier] : rates) {
      k += std::copysign(std::exp(std::log(std::abs(A)) + b * std::log(T) - barrier / T), A);
    }
    if (k < 0.0) return T;
  }
  return std::nullopt;
}

}  // namespace eddyline::gas
