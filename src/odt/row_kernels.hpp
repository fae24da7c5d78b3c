#pragma once

#include <span>

#include "odt/line.hpp"

/// Loops over whole rows of the line, in SIMD lanes.
namespace eddyline::odt {

/// steepness[i] = max(steepness[i], |row[i + 1] − row[i]| / max(range of row, least_range))
void raise_to_scaled_jumps(std::span<const double> row, double least_range,
                           std::span<double> steepness);

/// Y += dt (diffusion + reaction). Also gives Σ h_k × each of the two rates [W/kg].
void advance_species(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, std::span<double> by_diffusion,
                     std::span<double> by_reaction);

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
