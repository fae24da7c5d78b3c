#pragma once

namespace eddyline::gas {

/// Reduced collision integrals of the Stockmayer potential, averaged over orientations.
struct CollisionIntegrals {
  double diffusion = 0.0;  ///< Ω(1,1)*
  double viscosity = 0.0;  ///< Ω(2,2)*, which is A* Ω(1,1)*
  double times_B = 0.0;    ///< B* Ω(1,1)*, which is 5 Ω(1,2)* − 4 Ω(1,3)*
  double times_C = 0.0;    ///< C* Ω(1,1)*, which is Ω(1,2)*
};

/// At the reduced temperature T* = kT/ε and the reduced dipole moment δ* = μ²/(8π ε0 ε σ³).
/// Beyond the tables (0.1 ≤ T* ≤ 100, δ* ≤ 2.5) they follow a power of T* and are linear in δ*.
[[nodiscard]] CollisionIntegrals collision_integrals(double reduced_temperature,
                                                     double reduced_dipole);

}  // namespace eddyline::gas
