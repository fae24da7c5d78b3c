#pragma once

#include <array>
#include <vector>

#include "eddyline/gas/mechanism.hpp"

namespace eddyline::gas {

/// c[0] + c[1] ln T + ... + c[4] (ln T)⁴, with T in kelvin.
using LogPolynomial = std::array<double, 5>;

/// Pure-species and binary transport properties from kinetic theory, fitted in temperature.
struct TransportFits {
  double min_temperature = 0.0, max_temperature = 0.0;  ///< the range of the fits [K]
  std::vector<LogPolynomial> root_viscosity;            ///< √μ_k / T^(1/4)
  std::vector<LogPolynomial> conductivity;              ///< λ_k / √T
  /// T^(3/2) / (p D_jk) for the pairs j < k, at index k (k − 1)/2 + j. The reciprocal is fitted
  /// since the mixing rule needs it.
  std::vector<LogPolynomial> inverse_diffusivity;

  // Only if asked for. With the ratios A*, B* and C* of the collision integrals, each is the above
  // times:
  std::vector<LogPolynomial> thermal_diffusion;         ///< (1.2 C* − 1)/(W_j + W_k)
  std::vector<LogPolynomial> times_A, times_B;          ///< A*; B*
  std::vector<LogPolynomial> inverse_self_diffusivity;  ///< one, for each species with itself
};

/// Throws InputError, naming the species, if one has no transport data.
[[nodiscard]] TransportFits fit_transport(const Mechanism& mechanism);

}  // namespace eddyline::gas
