#pragma once

#include <algorithm>
#include <cmath>
#include <span>

/// Whether a flamelet keeps up with its surroundings: Hu and Rutland, "A criterion for
/// quasi-steadiness of the laminar diffusion flamelet model" (2013). Times are in s, χ in 1/s.
/// The formulas are inline, so that the statistics can use them without linking the solvers.
namespace eddyline::steady {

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

/// 2 ΔZ²/χ, the time that a flamelet needs to settle, with ΔZ = LayerWidths::widest(). Eq. 13.
[[nodiscard]] inline double flamelet_time(double widest_layer, double chi) {
  return 2.0 * widest_layer * widest_layer / chi;
}

/// ΔZ_R²/χ_st, Pitsch's time of diffusion across the reaction zone. Eq. 14.
[[nodiscard]] inline double pitsch_time(double reaction_width, double chi_st) {
  return reaction_width * reaction_width / chi_st;
}

/// τ_η = √(ν/ε), from ε/ν [1/s²].
[[nodiscard]] inline double kolmogorov_time(double epsilon_over_nu) {
  return 1.0 / std::sqrt(epsilon_over_nu);
}

/// The external time 4 τ_η, over which turbulence changes χ. Eq. 18.
[[nodiscard]] inline double turbulent_time(double tau_eta) { return 4.0 * tau_eta; }

/// The external time χ/|dχ/dt|; infinite if χ is steady. Eq. 17.
[[nodiscard]] inline double evolution_time(double chi, double chi_rate) {
  return chi / std::abs(chi_rate);
}

/// The external time ∫ dx/u, the age of a flamelet carried along x [m] at the velocity u [m/s],
/// which is linear between the points. Eq. 16. Throws InputError unless x ascends and u > 0.
[[nodiscard]] double lagrangian_time(std::span<const double> x, std::span<const double> u);

/// τ_flamelet < τ_external. Eq. 15; with turbulent_time it is Eq. 19, less a misprinted factor 2.
[[nodiscard]] inline bool meets_strong_criterion(double widest_layer, double chi,
                                                 double external_time) {
  return flamelet_time(widest_layer, chi) < external_time;
}

/// The same with the bound ΔZ = 1, which needs no chemistry and passes fewer flamelets. With
/// turbulent_time it is χ > 1/(2 τ_η), Eq. 20.
[[nodiscard]] inline bool meets_weak_criterion(double chi, double external_time) {
  return meets_strong_criterion(1.0, chi, external_time);
}

}  // namespace eddyline::steady
