#pragma once

#include <span>
#include <vector>

#include "odt/line.hpp"

/// Loops over whole rows of the line, in SIMD lanes.
namespace eddyline::odt {

/// steepness[i] = max(steepness[i], |row[i + 1] − row[i]| / max(range of row, least_range))
void raise_to_scaled_jumps(std::span<const double> row, double least_range,
                           std::span<double> steepness);

/// What the species of each cell have done in a step.
struct SpeciesChanges {
  std::vector<double> by_diffusion, by_reaction;  ///< Σ h_k dY_k/dt [W/kg]
  std::vector<double> lowest;                     ///< of the new mass fractions, or zero
};

/// Y += dt (diffusion + reaction)
void advance_species(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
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
