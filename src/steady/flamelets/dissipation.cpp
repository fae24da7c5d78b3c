#include "eddyline/steady/dissipation.hpp"

#include <fmt/format.h>

#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::steady {
namespace {

/// Φ/(μ S*²) = 2 (1 + S1² + S2²) of the inflow. Eq. 23.
double dissipation_per_strain_squared(double S1) { return 4.0 * (S1 * S1 + 1.0 - S1); }

void check_scale_inputs(const char* name, double value, double nu) {
  if (!(value >= 0.0 && nu > 0.0 && std::isfinite(value + nu))) {
    throw InputError(fmt::format(
        "expected a finite {0} >= 0 and viscosity > 0, but got {0} = {1:g} and viscosity = {2:g}",
        name, value, nu));
  }
}

}  // namespace

void validate(const KolmogorovScaling& scaling) {
  const auto [S1, C_vd, C_ke] = scaling;
  if (!std::isfinite(S1 + C_vd + C_ke) || C_vd <= 0.0) {
    throw InputError("S1, C_vd and C_ke must be finite, and C_vd positive");
  }
  if (C_ke < 0.5 * C_vd) {
    throw InputError(fmt::format(
        "no counterflow exists for C_ke = {:g} below C_vd/2 = {:g}: the strain alone has more "
        "kinetic energy than that, so the square of the vorticity would be negative",
        C_ke, 0.5 * C_vd));
  }
  if (C_ke >= C_vd) {
    throw InputError(fmt::format(
        "no counterflow exists for C_ke = {:g}, which must be below C_vd = {:g}: "
        "rotation outweighs strain, so the pressure has no maximum to make a stagnation point",
        C_ke, C_vd));
  }
}

FlameletInflow inflow_from_dissipation(double epsilon, double nu,
                                       const KolmogorovScaling& scaling) {
  validate(scaling);
  check_scale_inputs("epsilon", epsilon, nu);
  const auto [S1, C_vd, C_ke] = scaling;
  const double rate_squared = epsilon / nu;
  return {.strain_rate = std::sqrt(C_vd * rate_squared / dissipation_per_strain_squared(S1)),
          .vorticity = std::sqrt((2.0 * C_ke - C_vd) * rate_squared),
          .pressure_laplacian = (C_ke - C_vd) * rate_squared,
          .viscous_dissipation = C_vd * rate_squared};
}

double dissipation_from_strain(double strain_rate, double nu, const KolmogorovScaling& scaling) {
  validate(scaling);
  check_scale_inputs("strain rate", strain_rate, nu);
  return nu * strain_rate * strain_rate * dissipation_per_strain_squared(scaling.S1) / scaling.C_vd;
}

double vorticity_ratio(const KolmogorovScaling& scaling) {
  const FlameletInflow inflow = inflow_from_dissipation(1.0, 1.0, scaling);
  return inflow.vorticity / inflow.strain_rate;
}

KolmogorovScaling scaling_from_vorticity(double S1, double C_vd, double vorticity_ratio) {
  const double limit_squared = dissipation_per_strain_squared(S1);
  const double share = vorticity_ratio * vorticity_ratio / limit_squared;
  if (share >= 1.0) {
    throw InputError(fmt::format(
        "no counterflow exists for a vorticity of {:g} S*, which must be below {:.4g} S* at S1 = "
        "{:g}: rotation outweighs strain, so the pressure has no maximum to make a stagnation "
        "point",
        vorticity_ratio, std::sqrt(limit_squared), S1));
  }
  const KolmogorovScaling scaling{.S1 = S1, .C_vd = C_vd, .C_ke = 0.5 * C_vd * (1.0 + share)};
  validate(scaling);
  return scaling;
}

}  // namespace eddyline::steady
