#pragma once

/// The link between the dissipation rate ε of a RANS or LES solution and the inflow of a flamelet
/// at the Kolmogorov scale: Sirignano, Hellwig and Walsh (2024), Eq. 29. ε is in m²/s³, and the
/// kinematic viscosity ν of the reference stream in m²/s.
namespace eddyline::steady {

struct KolmogorovScaling {
  double S1 = 0.5;    ///< share of S* that stretches normal to the vorticity
  double C_vd = 1.0;  ///< share of ε that is dissipated at the flamelet's scale
  double C_ke = 0.5;  ///< scales its kinetic energy; C_vd/2 means no vorticity
};

/// Throws InputError, with the reason, unless C_vd > 0 and C_vd/2 ≤ C_ke < C_vd.
void validate(const KolmogorovScaling& scaling);

struct FlameletInflow {
  double strain_rate = 0.0;          ///< S* [1/s]
  double vorticity = 0.0;            ///< ω [1/s]
  double pressure_laplacian = 0.0;   ///< ∇²p/ρ [1/s²], negative
  double viscous_dissipation = 0.0;  ///< Φ/μ [1/s²]
};

/// Eq. 29. Throws InputError if no counterflow exists, if ε < 0 or if ν ≤ 0.
[[nodiscard]] FlameletInflow inflow_from_dissipation(double epsilon, double nu,
                                                     const KolmogorovScaling& scaling);

/// Eq. 29 backward: the ε that gives this S* [1/s].
[[nodiscard]] double dissipation_from_strain(double strain_rate, double nu,
                                             const KolmogorovScaling& scaling);

/// ω/S*, which is the same at every ε. Eq. 30.
[[nodiscard]] double vorticity_ratio(const KolmogorovScaling& scaling);

/// Eq. 30 backward: the scaling whose C_ke gives this ω/S*. Throws InputError if the rotation is so
/// fast that no counterflow exists.
[[nodiscard]] KolmogorovScaling scaling_from_vorticity(double S1, double C_vd,
                                                       double vorticity_ratio);

}  // namespace eddyline::steady
