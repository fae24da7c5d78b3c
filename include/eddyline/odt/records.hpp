#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "eddyline/gas/table.hpp"

/// What a realization tells of itself.
namespace eddyline::odt {

/// The line at one instant, with its derived fields. Vectors have a value for each cell.
struct Profile {
  std::vector<double>
      faces;  ///< one more than the cells, from 0 to the length, or across a jet [m]
  std::vector<double> u, v, w;       ///< [m/s]
  std::vector<double> u_advect;      ///< [m/s]
  std::vector<double> T;             ///< [K]
  std::vector<double> rho;           ///< [kg/m³]
  std::vector<double> enthalpy;      ///< [J/kg]
  std::vector<double> cp;            ///< [J/kg/K]
  std::vector<double> heat_release;  ///< the mean over the last step [W/m³]
  std::vector<double> viscosity;     ///< [Pa s]
  std::vector<double> conductivity;  ///< [W/m/K]
  gas::Table Y;                      ///< [species][cell]
  gas::Table diffusivities;          ///< [species][cell], [m²/s]
  /// The part of u that eddies draw on and that ε counts: under `strained`, u − u_advect [m/s].
  std::vector<double> u_turbulent;
  /// In a jet: the share of the fluid that came from its nozzle, with a Schmidt number of one.
  std::vector<double> jet_fluid;

  /// For each species: its net production in the last step, integrated over the line [kg/m²/s].
  std::vector<double> produced;
  /// In a jet, for each species: all that has been made since the nozzle, in the units of the mass
  /// of an Inventory.
  std::vector<double> made;
  /// The terms of ρ DY/Dt for each species [kg/m³/s], and in a last row those of ρ cp DT/Dt [W/m³],
  /// where radiation counts as production. They have no rows unless they were asked for.
  gas::Table production, diffusion;
};

/// The moment at which a line that started unlit first reached its temperature of ignition.
struct Ignition {
  double time = 0.0;      ///< [s]
  std::vector<double> Y;  ///< of the hottest cell
};

struct Eddy {
  double time = 0.0;                   ///< [s]
  double left = 0.0;                   ///< [m]
  double size = 0.0;                   ///< [m]
  double inverse_turnover_time = 0.0;  ///< [1/s]
};

/// Amounts for each unit of the line's cross-section. In a spatial jet they are fluxes: through the
/// whole of a round jet, and for a unit of span in a planar one.
struct Inventory {
  double mass = 0.0;             ///< [kg/m²]
  double enthalpy = 0.0;         ///< [J/m²]
  std::vector<double> elements;  ///< mass of each element of the mechanism [kg/m²]
  double momentum = 0.0;         ///< streamwise; of a jet alone
};

/// initial + entered − sideways = stored, to round-off. A jet loses nothing sideways but its
/// radiation, and its momentum also gains `buoyancy`.
struct Budget {
  Inventory initial;
  Inventory entered;   ///< through the nozzles, less what has left through them; or from the coflow
  Inventory sideways;  ///< what the cells have lost, less what a relight has brought
  Inventory stored;
  double radiated = 0.0;  ///< the part of the enthalpy lost sideways that was radiation [J/m²]
  double buoyancy = 0.0;
};

/// Since time zero.
struct Healings {
  double count = 0.0;
  double time = 0.0;  ///< that has passed; on a marching line, in its stoichiometric fluid [s]
};

struct Counters {
  std::uint64_t steps = 0;
  std::uint64_t rejected_steps = 0;
  std::uint64_t cell_steps = 0;        ///< cells, summed over the steps
  std::uint64_t reacting_cells = 0;    ///< of those, the ones whose chemistry was integrated
  std::uint64_t substepped_cells = 0;  ///< of those, the ones that needed more than one step
  std::uint64_t cvode_cells = 0;       ///< of those, the ones that went to CVODE
  std::uint64_t collapsed_cells = 0;
  std::uint64_t candidates = 0;
  std::uint64_t eddies = 0;
  std::uint64_t envelope_violations = 0;  ///< candidates with an acceptance probability above one

  using Member = std::uint64_t Counters::*;
  /// Every counter with its name, for summing and storing them.
  static std::vector<std::pair<std::string, Member>> members() {
    return {{"steps", &Counters::steps},
            {"rejected_steps", &Counters::rejected_steps},
            {"cell_steps", &Counters::cell_steps},
            {"reacting_cells", &Counters::reacting_cells},
            {"substepped_cells", &Counters::substepped_cells},
            {"cvode_cells", &Counters::cvode_cells},
            {"collapsed_cells", &Counters::collapsed_cells},
            {"candidates", &Counters::candidates},
            {"eddies", &Counters::eddies},
            {"envelope_violations", &Counters::envelope_violations}};
  }
};

/// All that a realization needs to go on, bit for bit, as named arrays. Names have no slash.
using SavedState = std::map<std::string, std::vector<double>>;

}  // namespace eddyline::odt
