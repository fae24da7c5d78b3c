#pragma once

#include <span>

#include "eddyline/gas/table.hpp"

/// Loops over whole rows of the line, in SIMD lanes.
namespace eddyline::odt {

/// steepness[i] = max(steepness[i], |row[i + 1] − row[i]| / max(range of row, least_range))
void raise_to_scaled_jumps(std::span<const double> row, double least_range,
                           std::span<double> steepness);

/// Y += dt (diffusion + reaction). Also gives Σ h_k × each of the two rates [W/kg].
void advance_species(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, std::span<double> by_diffusion,
                     std::span<double> by_reaction);

}  // namespace eddyline::odt
