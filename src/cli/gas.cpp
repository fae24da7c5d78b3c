#include <fmt/format.h>

#include <cmath>
#include <memory>
#include <numeric>

#include "cli/commands.hpp"
#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/validity.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/json.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/shipped.hpp"
#include "eddyline/io/text.hpp"
#include "run/commands/option.hpp"

namespace eddyline::cli {
namespace {

struct GasArguments {
  io::MechanismFiles files;
  std::string temperature = "300 K", pressure = "1 atm";
  std::string mole_fractions, mass_fractions, equilibrate;
  bool json = false, multicomponent = false, soret = false;
};

double read_state_variable(std::string_view option, const std::string& text, std::string_view unit,
                           double min, double max) {
  const double value = run::of_option(option, [&] { return io::parse_quantity(text, unit); });
  if (value < min || value > max) {
    throw InputError(fmt::format("{}: expected from {:g} to {:g} {}, not {}", option, min, max,
                                 unit, io::in_quotes(text)));
  }
  return value;
}

std::optional<gas::Hold> read_hold(const std::string& text) {
  if (text.empty()) return std::nullopt;
  if (io::equal_ignoring_case(text, "HP")) return gas::Hold::enthalpy_pressure;
  if (io::equal_ignoring_case(text, "TP")) return gas::Hold::temperature_pressure;
  throw InputError("--equilibrate: expected HP or TP, not " + io::in_quotes(text));
}

gas::TransportModel available_transport(const gas::Mechanism& mechanism) {
  for (const gas::Species& species : mechanism.species) {
    if (species.molecule) continue;
    warn(fmt::format("no transport properties: {} has no transport data",
                     io::in_quotes(species.name)));
    return gas::TransportModel::none;
  }
  return gas::TransportModel::mixture_averaged;
}

void warn_of_extrapolation(const gas::Mechanism& mechanism, const gas::State& state) {
  for (std::size_t k = 0; k < state.Y.size(); ++k) {
    const gas::SpeciesThermo& thermo = mechanism.species[k].thermo;
    const double min = thermo.min_temperature, max = thermo.ranges.back().max_temperature;
    if (state.Y[k] < 1e-6 || (state.T >= 0.9 * min && state.T <= 1.1 * max)) continue;
    return warn(fmt::format("{:g} K is outside the thermo data of {}, {:g} to {:g} K", state.T,
                            io::in_quotes(mechanism.species[k].name), min, max));
  }
}

void print_gas_json(const gas::Gas& gas, const gas::State& state, const gas::Properties& found) {
  const auto if_known = [&](const io::Json& value) {
    return gas.transport_model() == gas::TransportModel::none ? io::Json() : value;
  };
  const io::Json json = io::Json::object({
      {"species", gas.mechanism().species_names()},
      {"reaction_count", gas.mechanism().reactions.size()},
      {"temperature", state.T},
      {"pressure", gas.pressure()},
      {"mass_fractions", state.Y},
      {"mole_fractions", gas.mole_fractions(state.Y)},
      {"molar_mass", gas.molar_mass(state.Y)},
      {"density", found.density},
      {"cp", found.cp},
      {"enthalpy", found.enthalpy},
      {"viscosity", if_known(found.viscosity)},
      {"conductivity", if_known(found.conductivity)},
      {"diffusivities", if_known(found.diffusivities)},
      {"thermal_diffusion", gas.has_soret() ? found.thermal_diffusion : io::Json()},
      {"production_rates", found.production_rates},
      {"heat_release", found.heat_release},
  });
  fmt::print("{}\n", json.text());
}

void print_gas_table(const gas::Gas& gas, const gas::State& state, const gas::Properties& found) {
  const bool has_transport = gas.transport_model() != gas::TransportModel::none;
  const auto row = [](std::string_view name, double value, std::string_view unit) {
    fmt::print("{:<14}{:>13.6g} {}\n", name, value + 0.0, unit);
  };
  fmt::print("{} species, {} reactions\n\n", gas.species_count(), gas.mechanism().reactions.size());
  row("temperature", state.T, "K");
  row("pressure", gas.pressure(), "Pa");
  row("molar mass", gas.molar_mass(state.Y), "kg/kmol");
  row("density", found.density, "kg/m3");
  row("cp", found.cp, "J/kg/K");
  row("enthalpy", found.enthalpy, "J/kg");
  if (has_transport) row("viscosity", found.viscosity, "Pa s");
  if (has_transport) row("conductivity", found.conductivity, "W/m/K");
  row("heat release", found.heat_release, "W/m3");

  const std::vector<double> X = gas.mole_fractions(state.Y);
  fmt::print("\n{:<14}{:>13}{:>14}{:>14}{:>17}{}\n", "species", "X", "Y", "D [m2/s]",
             "rate [kg/m3/s]", gas.has_soret() ? "   DT [kg/m/s]" : "");
  std::size_t left_out = 0;
  for (std::size_t k = 0; k < X.size(); ++k) {
    if (X[k] == 0.0 && found.production_rates[k] == 0.0) {
      ++left_out;
      continue;
    }
    fmt::print("{:<14}{:>13.6g}{:>14.6g}{:>14}{:>17.6g}{}\n", gas.mechanism().species[k].name, X[k],
               state.Y[k], has_transport ? fmt::format("{:.6g}", found.diffusivities[k]) : "-",
               found.production_rates[k],
               gas.has_soret() ? fmt::format("{:>14.6g}", found.thermal_diffusion[k]) : "");
  }
  if (left_out > 0) fmt::print("and {} more, neither present nor produced\n", left_out);
}

int run_gas(const GasArguments& arguments) {
  const double T = read_state_variable("-T", arguments.temperature, "K", 10.0, 2e4);
  const double pressure = read_state_variable("-P", arguments.pressure, "Pa", 1e-3, 1e10);
  const std::optional<gas::Hold> hold = read_hold(arguments.equilibrate);
  const bool by_mass = !arguments.mass_fractions.empty();
  if (by_mass && !arguments.mole_fractions.empty()) throw InputError("give -X or -Y, not both");

  io::LoadedMechanism loaded = io::find_mechanism(arguments.files);
  warn(loaded.warnings);
  if (!by_mass && arguments.mole_fractions.empty()) {
    throw InputError(fmt::format(
        "the mechanism has {} species and {} reactions; give a mixture, such as -X \"{}:1\"",
        loaded.mechanism.species.size(), loaded.mechanism.reactions.size(),
        loaded.mechanism.species.front().name));
  }
  std::vector<double> amounts = run::of_option(by_mass ? "-Y" : "-X", [&] {
    return io::parse_composition(by_mass ? arguments.mass_fractions : arguments.mole_fractions,
                                 loaded.mechanism);
  });
  const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  for (double& amount : amounts) amount /= total;

  const gas::TransportModel transport = arguments.multicomponent
                                            ? gas::TransportModel::multicomponent
                                        : arguments.soret ? gas::TransportModel::mixture_averaged
                                                          : available_transport(loaded.mechanism);
  const auto gas = std::make_shared<const gas::Gas>(
      std::move(loaded.mechanism), pressure, transport, gas::Effects{.soret = arguments.soret});
  warn(gas::rate_warnings(*gas));
  gas::State state{T, by_mass ? amounts : gas->mass_fractions(amounts)};
  if (hold) state = gas::equilibrate(*gas, state, *hold);
  warn_of_extrapolation(gas->mechanism(), state);
  if (const auto reason = gas::non_ideality(*gas, state)) warn(*reason);
  if (state.T < gas::coldest_kinetics && !gas->mechanism().reactions.empty()) {
    warn(fmt::format("below {0:g} K, the rate coefficients keep their values at {0:g} K",
                     gas::coldest_kinetics));
  }
  const gas::Properties found = gas::Evaluator(gas).properties(state);
  if (!std::isfinite(found.cp + found.viscosity + found.conductivity + found.heat_release)) {
    throw ComputationError(
        fmt::format("the mechanism gives no finite properties and rates at {:g} K", state.T));
  }
  (arguments.json ? print_gas_json : print_gas_table)(*gas, state, found);
  return exit_done;
}

}  // namespace

Command gas_command() {
  const auto arguments = std::make_shared<GasArguments>();
  return {
      .name = "gas",
      .summary = "Print the properties, rates or equilibrium of one gas state",
      .options =
          {
              {"MECH", "", "A Cantera YAML or CHEMKIN file, or a shipped mechanism",
               &arguments->files.file, true},
              {"--thermo", "FILE", "CHEMKIN thermo data", &arguments->files.thermo},
              {"--transport", "FILE", "CHEMKIN transport data", &arguments->files.transport},
              {"--phase", "NAME", "The phase of a YAML file (default: the first)",
               &arguments->files.phase},
              {"-T,--temperature", "VALUE", "In K, or with a unit (default: 300 K)",
               &arguments->temperature},
              {"-P,--pressure", "VALUE", "In Pa, or with a unit (default: 1 atm)",
               &arguments->pressure},
              {"-X,--mole-fractions", "LIST", "Moles of each species, in any scale",
               &arguments->mole_fractions},
              {"-Y,--mass-fractions", "LIST", "Or their masses", &arguments->mass_fractions},
              {"--equilibrate", "HP|TP", "First bring it to equilibrium, with these two fixed",
               &arguments->equilibrate},
              {"--multicomponent", "", "Take the conductivity of multicomponent transport",
               &arguments->multicomponent},
              {"--soret", "", "Add the thermal diffusion coefficients", &arguments->soret},
              json_option(arguments->json),
          },
      .examples =
          {R"(eddyline gas h2_li2004 -T 1200 -P "1 atm" -X "H2:2,O2:1")",
           R"(eddyline gas chem.inp --thermo therm.dat --transport tran.dat -X "CH4:1,O2:2" --equilibrate HP)"},
      .execute = [arguments] { return run_gas(*arguments); }};
}

}  // namespace eddyline::cli
