#include "odt/eddy_rate.hpp"

#include <algorithm>
#include <cmath>

namespace eddyline::odt {

double inverse_turnover_time(const EddyIntegrals& integrals, const EddyParameters& parameters,
                             bool turbulence_alone) {
  const KernelIntegrals& kernel = integrals.kernel;
  const double rho = integrals.mean_density, mu = integrals.harmonic_mean_viscosity;
  const double kinetic = (4.0 / 27.0) * kernel.P_squared() / (4.0 * kernel.S());
  const double viscous = mu * mu / (2.0 * rho * integrals.size);
  double potential = parameters.darrieus_landau
                         ? (8.0 / 27.0) * (integrals.force_K - rho * integrals.acceleration_K)
                         : 0.0;
  if (turbulence_alone) potential = std::max(potential, -kinetic);
  const double available = kinetic - parameters.Z * viscous - potential;
  return available > 0.0 ? parameters.C * std::sqrt(8.0 / (27.0 * kernel.rho_KK) * available) : 0.0;
}

std::size_t cell_at(const Line& line, double x) {
  // Bisection without branches: candidates fall at random, so a branch would be mispredicted.
  std::size_t first = 0;
  for (std::size_t count = line.size(); count > 1; count -= count / 2) {
    first += line.faces[first + count / 2] <= x ? count / 2 : 0;
  }
  return first;
}

inline LineMoments::Moments LineMoments::extend(const Moments& moments, const Line& line,
                                                std::size_t i, double x) {
  const double rho = line[field::density][i], a = line[field::acceleration][i];
  const std::array<double, integrands> g{
      rho, rho * line[field::u1][i], rho * line[field::u2][i], rho * line[field::u3][i], rho * a,
      a};
  const double width = x - line.faces[i], centre = 0.5 * (x + line.faces[i]);
  Moments sum;
  for (std::size_t j = 0; j < integrands; ++j) {
    sum.zeroth[j] = moments.zeroth[j] + g[j] * width;
    sum.first[j] = moments.first[j] + g[j] * (width * centre);
  }
  sum.density_second =
      moments.density_second + rho * width * (centre * centre + (1.0 / 12.0) * width * width);
  sum.fluidity = moments.fluidity + width / line[field::viscosity][i];
  return sum;
}

void LineMoments::update(const Line& line) {
  at_faces_.resize(line.faces.size());
  Moments sum;
  for (std::size_t i = 0; i < line.size(); ++i) {
    at_faces_[i + 1] = sum = extend(sum, line, i, line.faces[i + 1]);
  }
}

/// With s measured from the middle of the eddy, the mapped integrals are, of the unmapped g:
///
///     g_K = −8/9 ∫g s          g_KK = 8/27 ∫g (3s² + l²/4)
///     g_J = 2/9 ∫g (l + 2|s|)  g_JK = −8/27 ∫g (l s + 2 s|s|)
EddyIntegrals LineMoments::integrals(const Line& line, double left, double size) const {
  const auto up_to = [&](double x) {
    const std::size_t i = cell_at(line, x);
    return extend(at_faces_[i], line, i, x);
  };
  const double l = size, middle = left + 0.5 * size;
  const Moments a = up_to(left), m = up_to(middle), b = up_to(left + size);

  // `sign` is that of the left half: +1 gives ∫g s^n, and −1 gives ∫g s^n sgn(s).
  const auto zeroth = [&](std::size_t j, double sign) {
    return (b.zeroth[j] - m.zeroth[j]) + sign * (m.zeroth[j] - a.zeroth[j]);
  };
  const auto first = [&](std::size_t j, double sign) {
    return (b.first[j] - m.first[j]) + sign * (m.first[j] - a.first[j]) - middle * zeroth(j, sign);
  };
  const auto density_second = [&](double sign) {
    return (b.density_second - m.density_second) + sign * (m.density_second - a.density_second) -
           middle * (2.0 * first(0, sign) + middle * zeroth(0, sign));
  };
  const auto against_K = [&](std::size_t j) { return (-8.0 / 9.0) * first(j, 1.0); };
  const auto against_J = [&](std::size_t j) {
    return (2.0 / 9.0) * (l * zeroth(j, 1.0) + 2.0 * first(j, -1.0));
  };

  return {.kernel = {.rho_K = against_K(0),
                     .rho_J = against_J(0),
                     .rho_KK =
                         (8.0 / 27.0) * (3.0 * density_second(1.0) + 0.25 * l * l * zeroth(0, 1.0)),
                     .rho_JK = (-8.0 / 27.0) * (l * first(0, 1.0) + 2.0 * density_second(-1.0)),
                     .momentum_K = {against_K(1), against_K(2), against_K(3)},
                     .momentum_J = {against_J(1), against_J(2), against_J(3)}},
          .size = l,
          .mean_density = zeroth(0, 1.0) / l,
          .harmonic_mean_viscosity = l / (b.fluidity - a.fluidity),
          .force_K = against_K(4),
          .acceleration_K = against_K(5)};
}

}  // namespace eddyline::odt
