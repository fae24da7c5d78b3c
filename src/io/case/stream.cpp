#include <fmt/format.h>

#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/gas/skeletal.hpp"
#include "eddyline/gas/validity.hpp"
#include "io/case/case_reader.hpp"

namespace eddyline::io {
namespace {

enum class Equilibration { none, at_temperature, adiabatic };

std::vector<double> read_mass_fractions(const Section& mixture, const gas::Gas& gas) {
  const auto by_moles = [&](std::string_view key) {
    return gas.mass_fractions(mixture.composition(key, gas.mechanism()));
  };
  const bool by_ratio =
      mixture.has("fuel") || mixture.has("oxidizer") || mixture.has("equivalence_ratio");
  if (int{mixture.has("X")} + int{mixture.has("Y")} + int{by_ratio} != 1) {
    mixture.fail("",
                 "expected exactly one of {X: ...}, {Y: ...} and "
                 "{fuel: ..., oxidizer: ..., equivalence_ratio: ...}");
  }
  if (mixture.has("X")) return by_moles("X");
  if (mixture.has("Y")) {
    std::vector<double> Y = mixture.composition("Y", gas.mechanism());
    if (mixture.is("Y", "air") && !gas.mechanism().find_species("air"))
      mixture.warn("Y", "this has 21 % of O2 by mass, and air has that by moles: write {X: air}");
    double sum = 0.0;
    for (const double amount : Y) sum += amount;
    for (double& amount : Y) amount /= sum;
    return Y;
  }
  const std::vector<double> fuel = by_moles("fuel"), oxidizer = by_moles("oxidizer");
  const double ratio = mixture.number("equivalence_ratio", between(0.0, 1e6));
  return mixture.blame(
      "", [&] { return gas::mix_at_equivalence_ratio(gas.mechanism(), fuel, oxidizer, ratio); });
}

/// `dilution` is the diluent's share of the moles of the whole.
std::vector<double> with_diluent(std::vector<double> Y, const Section& mixture,
                                 const gas::Gas& gas) {
  if (!mixture.has("diluent") && !mixture.has("dilution")) return Y;
  if (!mixture.has("dilution"))
    mixture.fail("diluent", "expected its share of all the moles too, such as dilution: 0.3");
  if (!mixture.has("diluent"))
    mixture.fail("dilution", "expected what to dilute with too, such as diluent: CO2");
  const std::vector<double> diluent =
      gas.mass_fractions(mixture.composition("diluent", gas.mechanism()));
  const double dilution =
      mixture.number("dilution", {.min = 0.0, .max = 1.0, .excludes_max = true});
  const double added = dilution * gas.molar_mass(diluent);
  const double by_mass = added / (added + (1.0 - dilution) * gas.molar_mass(Y));
  for (std::size_t k = 0; k < Y.size(); ++k) Y[k] = std::lerp(Y[k], diluent[k], by_mass);
  return Y;
}

Equilibration read_equilibration(const Section& mixture) {
  if (mixture.is("equilibrate", "HP")) {
    mixture.record("equilibrate", std::string("HP"));
    return Equilibration::adiabatic;
  }
  if (mixture.is("equilibrate", "TP")) {
    mixture.record_flag("equilibrate", true);
    return Equilibration::at_temperature;
  }
  return mixture.flag("equilibrate", false) ? Equilibration::at_temperature : Equilibration::none;
}

/// Fits that start at 300 K are commonly used somewhat below it, so that much passes in silence.
void warn_if_extrapolated(const Section& stream, const gas::State& state,
                          const gas::Mechanism& mechanism) {
  for (std::size_t k = 0; k < state.Y.size(); ++k) {
    const gas::SpeciesThermo& thermo = mechanism.species[k].thermo;
    const double min = thermo.min_temperature, max = thermo.ranges.back().max_temperature;
    if (state.Y[k] < 1e-3 || (state.T >= 0.8 * min && state.T <= max)) continue;
    stream.warn("temperature",
                fmt::format("{:g} K is outside the thermo data of {} ({:g} to {:g} K), which are "
                            "extrapolated",
                            state.T, mechanism.species[k].name, min, max));
    return;
  }
}

}  // namespace

gas::State read_stream(const Section& stream, const gas::Gas& gas) {
  gas::State state{.T = stream.quantity("temperature", "K", between(50.0, 6000.0))};
  const Section mixture = stream.section(
      "mixture",
      {"X", "Y", "fuel", "oxidizer", "equivalence_ratio", "diluent", "dilution", "equilibrate"});
  state.Y = with_diluent(read_mass_fractions(mixture, gas), mixture, gas);
  if (const Equilibration kind = read_equilibration(mixture); kind != Equilibration::none) {
    state = gas::equilibrate(gas, state,
                             kind == Equilibration::adiabatic ? gas::Hold::enthalpy_pressure
                                                              : gas::Hold::temperature_pressure);
  }
  warn_if_extrapolated(stream, state, gas.mechanism());
  if (const auto reason = gas::non_ideality(gas, state)) stream.warn("temperature", *reason);
  if (const auto misfit = gas::stream_misfit(gas, state)) stream.warn("", *misfit);
  return state;
}

steady::SolverOptions read_steady_options(const Section& section) {
  using steady::SolverOptions;
  const SolverOptions usual;
  return {.points = section.integer("points", SolverOptions::min_points, SolverOptions::max_points,
                                    usual.points),
          .tolerance = section.number("tolerance", between(1e-12, 1e-2), usual.tolerance)};
}

}  // namespace eddyline::io
