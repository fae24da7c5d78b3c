#include "eddyline/odt/scales.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "eddyline/gas/evaluator.hpp"

namespace eddyline::odt {
namespace {

/// The axial velocity less its mean, at even times.
std::vector<double> even_fluctuations(const VelocitySeries& series) {
  const std::vector<double>&t = series.t, &u = series.velocity[0];
  std::vector<double> even(t.size());
  std::size_t next = 1;
  for (std::size_t i = 0; i < even.size(); ++i) {
    const double now = std::lerp(t.front(), t.back(), static_cast<double>(i) / (t.size() - 1));
    while (next + 1 < t.size() && t[next] < now) ++next;
    even[i] = std::lerp(u[next - 1], u[next], (now - t[next - 1]) / (t[next] - t[next - 1]));
  }
  const double mean = std::accumulate(even.begin(), even.end(), 0.0) / even.size();
  for (double& value : even) value -= mean;
  return even;
}

double autocovariance(const std::vector<double>& signal, std::size_t lag) {
  const auto shifted = signal.begin() + static_cast<std::ptrdiff_t>(lag);
  return std::inner_product(shifted, signal.end(), signal.begin(), 0.0) / signal.size();
}

/// The autocorrelation integrated up to its first zero, in samples. Long lags are taken sparsely.
double integral_lag(const std::vector<double>& signal) {
  const double variance = autocovariance(signal, 0);
  double integral = 0.0, last = 1.0;
  for (std::size_t lag = 1, stride = 1; lag < signal.size(); stride = 1 + lag / 16, lag += stride) {
    const double correlation = autocovariance(signal, lag) / variance;
    if (correlation <= 0.0) return integral + 0.5 * stride * last * last / (last - correlation);
    integral += 0.5 * stride * (last + correlation);
    last = correlation;
  }
  return integral;
}

double kinematic_viscosity(const Setup& setup, const Nozzle& nozzle) {
  const gas::Properties inlet = gas::Evaluator(setup.gas).properties(nozzle.state);
  return inlet.viscosity / inlet.density;
}

}  // namespace

double TurbulenceScales::reynolds_number() const {
  return rms_velocity * integral_length / kinematic_viscosity;
}

double TurbulenceScales::turnover_time() const { return integral_length / rms_velocity; }

double TurbulenceScales::kolmogorov_length() const {
  return integral_length * std::pow(reynolds_number(), -0.75);
}

double TurbulenceScales::kolmogorov_time() const {
  return turnover_time() / std::sqrt(reynolds_number());
}

std::optional<TurbulenceScales> turbulence_scales(const Setup& setup, const Nozzle& nozzle) {
  TurbulenceScales scales{.rms_velocity = nozzle.turbulence.intensity * nozzle.velocity,
                          .integral_length = nozzle.turbulence.integral_length,
                          .kinematic_viscosity = kinematic_viscosity(setup, nozzle)};
  if (const auto& series = nozzle.turbulence.series) {
    const std::vector<double> signal = even_fluctuations(*series);
    const double interval = (series->t.back() - series->t.front()) / (signal.size() - 1);
    scales.rms_velocity = std::sqrt(autocovariance(signal, 0));
    if (scales.rms_velocity < 1e-9 * nozzle.velocity) return std::nullopt;
    scales.integral_length = nozzle.velocity * interval * integral_lag(signal);
  }
  if (scales.rms_velocity == 0.0) return std::nullopt;
  return scales;
}

double inflow_intensity(const Setup& setup) {
  const auto of = [&](const Nozzle& nozzle) {
    const auto scales = turbulence_scales(setup, nozzle);
    return scales ? scales->rms_velocity / nozzle.velocity : 0.0;
  };
  return std::max(of(setup.left), of(setup.right));
}

double balanced_stagnation_point(const Setup& setup) {
  const auto thrust = [&](const Nozzle& nozzle) {
    return nozzle.velocity * std::sqrt(setup.gas->density(nozzle.state.T, nozzle.state.Y));
  };
  return setup.length * thrust(setup.left) / (thrust(setup.left) + thrust(setup.right));
}

std::optional<double> largest_eddy(const Setup& setup) {
  constexpr double integral_lengths = 1.3;
  double size = 0.0;
  for (const Nozzle* nozzle : {&setup.left, &setup.right}) {
    if (const auto scales = turbulence_scales(setup, *nozzle)) {
      size = std::max(size, integral_lengths * scales->integral_length);
    }
  }
  return size > 0.0 ? std::optional(std::min(size, setup.length)) : std::nullopt;
}

double finest_flow_cell(const Setup& setup) {
  if (setup.mesh.min_cell > 0.0) return setup.mesh.min_cell;
  const double strain_rate = (setup.left.velocity + setup.right.velocity) / setup.length;
  double size = setup.mesh.max_cell > 0.0 ? setup.mesh.max_cell / 4.0 : setup.length / 400.0;
  for (const Nozzle* nozzle : {&setup.left, &setup.right}) {
    size = std::min(size, std::sqrt(kinematic_viscosity(setup, *nozzle) / strain_rate) / 4.0);
    if (const auto scales = turbulence_scales(setup, *nozzle)) {
      // The first is the proportion of Jozefik et al. (2015).
      size = std::min({size, 0.4 * scales->kolmogorov_length(), scales->integral_length / 20.0});
    }
  }
  return std::max(size, setup.length / MeshParameters::most_cells);
}

}  // namespace eddyline::odt
