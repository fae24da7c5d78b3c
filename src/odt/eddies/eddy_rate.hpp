#pragma once

#include <array>
#include <optional>

#include "eddyline/odt/parameters.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// Integrals over an eddy of the *mapped* fields against the kernels K = x − f(x) and J = |K|.
struct KernelIntegrals {
  double rho_K = 0.0, rho_J = 0.0, rho_KK = 0.0, rho_JK = 0.0;
  std::array<double, 3> momentum_K{}, momentum_J{};  ///< of ρ u_i

  /// The kernel K − A J carries no momentum.
  [[nodiscard]] double A() const { return rho_K / rho_J; }
  /// Adding c (K − A J) to u_i adds c P_i + c² S to the kinetic energy.
  [[nodiscard]] double S() const { return 0.5 * (1.0 + A() * A()) * rho_KK - A() * rho_JK; }
  [[nodiscard]] double P(std::size_t i) const { return momentum_K[i] - A() * momentum_J[i]; }
  [[nodiscard]] double P_squared() const { return P(0) * P(0) + P(1) * P(1) + P(2) * P(2); }
};

/// All that the rate of an eddy depends on.
struct EddyIntegrals {
  KernelIntegrals kernel;
  double size = 0.0;
  double mean_density = 0.0, harmonic_mean_viscosity = 0.0;
  double force_K = 0.0, acceleration_K = 0.0;  ///< of ρa and of a
  /// On a marching line the kernel integrals have ρu for ρ, and this is ũ = ∫ρu/∫ρ [m/s].
  double pace = 1.0;
};

/// Inverse turnover time [1/s] of a candidate eddy; zero if viscosity or stratification forbids
/// it. Jozefik et al. (2015), Eqs. 10 and 16, in the normalization that published values of C
/// assume. With `turbulence_alone`, the Darrieus–Landau term may at most double the kinetic energy:
/// by itself it would stir any laminar flame that is thin enough.
[[nodiscard]] double inverse_turnover_time(const EddyIntegrals& integrals,
                                           const EddyParameters& parameters,
                                           bool turbulence_alone = false);

/// For the eddy on [left, left + size], with no trial map. Give the cell that holds `left`, if it
/// is known.
[[nodiscard]] EddyIntegrals eddy_integrals(const Line& line, double left, double size,
                                           std::optional<std::size_t> first_cell = {});

/// The cell that holds x; the right one, if x is on a face.
[[nodiscard]] inline std::size_t cell_at(const Line& line, double x) {
  // Bisection without branches: candidates fall at random, so a branch would be mispredicted.
  std::size_t first = 0;
  for (std::size_t count = line.size(); count > 1; count -= count / 2) {
    first += line.faces[first + count / 2] <= x ? count / 2 : 0;
  }
  return first;
}

}  // namespace eddyline::odt
