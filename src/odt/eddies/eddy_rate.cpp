#include "odt/eddies/eddy_rate.hpp"

#include <algorithm>
#include <cmath>

namespace eddyline::odt {

double inverse_turnover_time(const EddyIntegrals& integrals, const EddyParameters& parameters,
                             bool turbulence_alone) {
  const KernelIntegrals& kernel = integrals.kernel;
  const double rho = integrals.mean_density, mu = integrals.harmonic_mean_viscosity;
  const double kinetic = (4.0 / 27.0) * kernel.P_squared() / (4.0 * kernel.S());
  const double viscous = integrals.pace * mu * mu / (2.0 * rho * integrals.size);
  double potential = parameters.darrieus_landau
                         ? (8.0 / 27.0) * (integrals.force_K - rho * integrals.acceleration_K)
                         : 0.0;
  if (turbulence_alone) potential = std::max(potential, -kinetic);
  const double available = kinetic - parameters.Z * viscous - potential;
  return available > 0.0 ? parameters.C * std::sqrt(8.0 / (27.0 * kernel.rho_KK) * available) : 0.0;
}

}  // namespace eddyline::odt
