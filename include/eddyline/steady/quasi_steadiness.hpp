#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "eddyline/gas/scales.hpp"

/// Whether a flamelet keeps up with its surroundings: Hu and Rutland, "A criterion for
/// quasi-steadiness of the laminar diffusion flamelet model" (2013). Times are in s, χ in 1/s.
namespace eddyline::steady {

using gas::flamelet_time;
using gas::kolmogorov_time;
using gas::meets_strong_criterion;
using gas::meets_weak_criterion;
using gas::turbulent_time;

/// Thicknesses in mixture fraction. The defaults are those of a flamelet that does not burn.
struct LayerWidths {
  double reaction = 0.0;   ///< ΔZ_R: the full width at half maximum of the heat release
  double diffusion = 1.0;  ///< ΔZ_D: the wider of the two layers outside it

  [[nodiscard]] double widest() const { return std::max(reaction, diffusion); }
};

/// From profiles that run from the oxidizer to the fuel. Where the heat release has several peaks,
/// the reaction zone spans all that rise above half of the highest.
[[nodiscard]] LayerWidths layer_widths(std::span<const double> Z,
                                       std::span<const double> heat_release);

/// ΔZ_R²/χ_st, Pitsch's time of diffusion across the reaction zone. Eq. 14.
[[nodiscard]] inline double pitsch_time(double reaction_width, double chi_st) {
  return reaction_width * reaction_width / chi_st;
}

/// The external time χ/|dχ/dt|; infinite if χ is steady. Eq. 17.
[[nodiscard]] inline double evolution_time(double chi, double chi_rate) {
  return chi / std::abs(chi_rate);
}

/// The external time ∫ dx/u, the age of a flamelet carried along x [m] at the velocity u [m/s],
/// which is linear between the points. Eq. 16. Throws InputError unless x ascends and u > 0.
[[nodiscard]] double lagrangian_time(std::span<const double> x, std::span<const double> u);

}  // namespace eddyline::steady
