// No include guard: the SIMD kernels compile these once for each instruction set. Other code
// includes diffusive_flux.hpp.

/// Mass flux of a species [kg/m²/s] before its correction: Jozefik et al. (2015), Eq. 6.
/// `conductance` is ρD over the distance between the cell centres, and `molar_mass_jump` is
/// ΔW̄/W̄ across the face, or zero at unity Lewis number.
template <class V>
[[gnu::always_inline]] inline V fickian_flux(V conductance, V Y_left, V Y_right,
                                             V molar_mass_jump) {
  return conductance * (Y_left - Y_right - (Y_left + Y_right) * (0.5 * molar_mass_jump));
}

/// The Soret flux [kg/m²/s] before its correction. `theta` is the thermal diffusion coefficient
/// over the mass fraction, and `log_T_slope` is ∂ln T/∂x.
template <class V>
[[gnu::always_inline]] inline V soret_flux(V theta, V Y_left, V Y_right, V log_T_slope) {
  return -0.5 * theta * (Y_left + Y_right) * log_T_slope;
}

/// The flux with the correction velocity, so that the fluxes of all species sum to zero.
template <class V>
[[gnu::always_inline]] inline V corrected_flux(V flux, V Y_left, V Y_right, V sum_of_fluxes) {
  return flux - (Y_left + Y_right) * (0.5 * sum_of_fluxes);
}
