#pragma once

#include <span>
#include <utility>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "odt/line/line.hpp"

/// Loops over whole rows of the line, in SIMD lanes.
namespace eddyline::odt {

/// The least and the greatest value.
[[nodiscard]] std::pair<double, double> extremes(std::span<const double> row);

/// A row of the line, with the least range that counts as a profile.
struct MonitoredRow {
  std::size_t row = 0;
  double least_range = 0.0;
};

/// At each face, the largest jump of a row over its range.
void find_steepness(const Line& line, std::span<const MonitoredRow> rows, PaddedRow& steepness);

/// rows += dt rates, for padded rows.
void advance_rows(gas::Rows rows, gas::ConstRows rates, double dt);

/// sums[k] += Σ_i weights[i] rows[k][i]
void add_weighted_sums(gas::ConstRows rows, std::span<const double> weights,
                       std::span<double> sums);

/// How many cells at one end of the line hold this state, within these tolerances.
[[nodiscard]] std::size_t cells_like(const Line& line, const gas::State& state, double T_tolerance,
                                     double Y_tolerance, bool from_left);

/// What the species of each cell have done in a step.
struct SpeciesChanges {
  PaddedRow by_diffusion, by_reaction;  ///< Σ h_k dY_k/dt [W/kg]
  PaddedRow lowest;                     ///< of the new mass fractions, or zero
};

/// Y += dt (diffusion + reaction), and the cells keep the rates of reaction and their trends. The
/// rows are padded.
void advance_species(Section& cells, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, SpeciesChanges& changes);

/// The extremes on the line that bound the rate of any eddy.
struct Roughness {
  double shear_squared = 0.0;  ///< largest Σ (∂u_i/∂x)²
  double range_squared = 0.0;  ///< Σ (max u_i − min u_i)²
  double buoyancy = 0.0;       ///< largest |a ∂ln ρ/∂x|
  double acceleration = 0.0;   ///< largest |a|
};

/// Centres count as at least `least_spacing` apart.
[[nodiscard]] Roughness measure_roughness(const Line& line, double least_spacing);

}  // namespace eddyline::odt
