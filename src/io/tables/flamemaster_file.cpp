// A flamelet in the text that FlameMaster writes for its diffusion flames in mixture-fraction
// space.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "steady/tables/axis.hpp"
#include "steady/tables/flamelet_states.hpp"

namespace eddyline::io {
namespace {

using steady::FlameletStates;

constexpr std::string_view flamemaster_opening =
    "header\n\ntitle = \"planar counterflow diffusion flame\"\nauthor = \"eddyline ";

/// Five numbers to a line, with exponents of two digits, on which its readers count.
void append_flamemaster_row(std::string& text, const std::string& name,
                            std::span<const double> values) {
  text += name + "\n";
  for (std::size_t i = 0; i < values.size(); ++i) {
    text += fmt::format("\t{:.6e}", std::abs(values[i]) < 1e-99 ? 0.0 : values[i]);
    if (i % 5 == 4 || i + 1 == values.size()) text += '\n';
  }
}

std::string flamemaster_header(const gas::Gas& gas, const steady::Flamelet& flamelet,
                               const FlameletStates& states, std::size_t species_kept) {
  const gas::Mechanism& mechanism = gas.mechanism();
  const std::size_t last = states.Z.size() - 1,
                    hottest = std::ranges::max_element(states.T) - states.T.begin();
  std::string text = fmt::format("{}{}\"\n\n", flamemaster_opening, EDDYLINE_VERSION);
  if (const auto fuel = gas::main_fuel(mechanism, states.Y.column(last))) {
    text += fmt::format("fuel = \"{}\"\n", mechanism.species[*fuel].name);
  }
  text += fmt::format(
      "pressure = {:g} [bar]\nZ_st = {:g} [1/s]\nchi_st = {:g} [1/s]\nFlameLoc = {:g}\nTmax = {:g} "
      "[K]\n\n",
      1e-5 * gas.pressure(), flamelet.Z_st, flamelet.chi_st, states.Z[hottest], states.T[hottest]);
  for (const auto& [side, node] : {std::pair{"FuelSide", last}, {"OxidizerSide", 0}}) {
    text += fmt::format("{}\nbegin\n\tTemperature = {:g} [K]\n", side, states.T[node]);
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
      if (states.Y[k][node] > 1e-20)
        text +=
            fmt::format("\tMassfraction-{} = {:g}\n", mechanism.species[k].name, states.Y[k][node]);
    }
    text += "end\n\n";
  }
  return text +
         fmt::format("numOfSpecies = {}\ngridPoints = {}\n\n", species_kept, states.Z.size());
}

/// FlameMaster drops the fraction of a stream's temperature. Round-off must not cost a kelvin.
int whole_kelvins(double T) { return static_cast<int>(T + 1e-3); }

}  // namespace

std::vector<std::string> flamemaster_names(const steady::FlameletLibrary& library,
                                           std::span<const steady::Flamelet* const> flamelets) {
  const gas::Mechanism& mechanism = library.gas->mechanism();
  const std::vector<double>& unburnt_T = library.unburnt.T;
  const auto fuel = gas::main_fuel(mechanism, library.unburnt.Y.column(unburnt_T.size() - 1));
  const double bars = 1e-5 * library.gas->pressure();
  const std::string before_chi =
      fmt::format("{:.8}_p{:02}_{}", fuel ? gas::chemical_formula(mechanism, *fuel) : "",
                  static_cast<int>(bars), std::lround(10.0 * (bars - std::floor(bars))));

  std::vector<std::string> names;
  for (const steady::Flamelet* flamelet : flamelets) {
    const FlameletStates states(library, *flamelet);
    const auto [i, along] = steady::table_interval(states.Z, flamelet->Z_st);
    const auto name_at = [&, T_st = std::lerp(states.T[i], states.T[i + 1], along)](double chi) {
      return fmt::format("{}chi{:05g}tf{:04}to{:04}Tst{:04.0f}", before_chi, chi,
                         whole_kelvins(unburnt_T.back()), whole_kelvins(unburnt_T.front()), T_st);
    };
    double chi = flamelet->chi_st;
    // Two flamelets may agree in every digit of a name. The later one's last digit of χ then rises.
    while (std::ranges::count(names, name_at(chi)) > 0) chi += 1e-6 * std::max(chi, 1e-30);
    names.push_back(name_at(chi));
  }
  return names;
}

bool is_exported_flamelet(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  std::error_code error;
  if (stem == name || !(stem == "flamelet_" || stem.ends_with("Tst")) ||
      !std::filesystem::is_regular_file(path, error)) {
    return false;
  }
  std::string start(flamemaster_opening.size(), '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return start == flamemaster_opening;
}

std::string flamemaster_text(const steady::FlameletLibrary& library,
                             const steady::Flamelet& flamelet, std::span<const double> weights,
                             std::span<const std::size_t> species) {
  const FlameletStates states(library, flamelet);
  const auto name = [&](std::size_t k) { return library.gas->mechanism().species[k].name; };
  std::vector<double> rho_D(states.Z.size());
  std::ranges::transform(states.transport.conductivity, states.thermo.cp, rho_D.begin(),
                         std::divides());

  std::string text = flamemaster_header(*library.gas, flamelet, states, species.size()) + "body\n";
  const auto row = [&](const std::string& heading, std::span<const double> values) {
    append_flamemaster_row(text, heading, values);
  };
  row("Z", states.Z);
  row("temperature [K]", states.T);
  for (const std::size_t k : species) row("massfraction-" + name(k), states.Y[k]);
  row("W", states.thermo.molar_mass);
  row("ZBilger", states.Z);
  row("chi [1/s]", states.chi);
  row("density", states.thermo.density);
  row("lambda [W/m K]", states.transport.conductivity);
  row("cp [J/kg K]", states.thermo.cp);
  row("lambdaOverCp [kg/ms]", rho_D);
  row("mu [kg/sm]", states.transport.viscosity);
  for (const std::size_t k : species)
    row(fmt::format("ProdRate{} [kg/m^3s]", name(k)), states.reactions.production_rates[k]);
  row("ProgVar", FlameletStates::weighted(weights, states.Y));
  row("ProdRateProgVar [kg/m^3s]",
      FlameletStates::weighted(weights, states.reactions.production_rates));
  row("TotalEnthalpy [J/kg]", states.thermo.enthalpy);
  row("HeatRelease [J/m^3 s]", states.reactions.heat_release);

  // The Lewis numbers at the hottest node.
  text += "trailer\n";
  const std::size_t i = std::ranges::max_element(states.T) - states.T.begin();
  for (const std::size_t k : species) {
    const double lewis =
        rho_D[i] / (states.thermo.density[i] * states.transport.diffusivities[k][i]);
    text += fmt::format("{}\t{:g}\n", name(k), library.unity_lewis ? 1.0 : lewis);
  }
  return text;
}

}  // namespace eddyline::io
