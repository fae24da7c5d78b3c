#pragma once

#include <cmath>

/// The scales of a flame and of the turbulence around it, which the line, the flamelets and the
/// statistics share. Equation numbers are those of Hu and Rutland, "A criterion for
/// quasi-steadiness of the laminar diffusion flamelet model" (2013). Times are in s, χ in 1/s.
namespace eddyline::gas {

/// The thickness 2 √(ν p/|q|) [m] of a zone that releases q [W/m³]. With λ T ≈ 6 ν p, conduction
/// lets the temperature bend by a twelfth across it, which changes a rate about threefold.
[[nodiscard]] inline double reaction_zone_thickness(double heat_release, double kinematic_viscosity,
                                                    double pressure) {
  return 2.0 * std::sqrt(kinematic_viscosity * pressure / std::abs(heat_release));
}

/// 2 ΔZ²/χ, the time that a flamelet needs to settle, with ΔZ its widest layer. Eq. 13.
[[nodiscard]] inline double flamelet_time(double widest_layer, double chi) {
  return 2.0 * widest_layer * widest_layer / chi;
}

/// τ_η = √(ν/ε), from ε/ν [1/s²].
[[nodiscard]] inline double kolmogorov_time(double epsilon_over_nu) {
  return 1.0 / std::sqrt(epsilon_over_nu);
}

/// The external time 4 τ_η, over which turbulence changes χ. Eq. 18.
[[nodiscard]] inline double turbulent_time(double tau_eta) { return 4.0 * tau_eta; }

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

}  // namespace eddyline::gas
