#include "eddyline/run/scales.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numeric>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/odt/realization.hpp"

namespace eddyline::run {
namespace {

/// The axial velocity less its mean, at even times.
std::vector<double> even_fluctuations(const odt::VelocitySeries& series) {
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

std::optional<TurbulenceScales> turbulence_scales(const odt::Setup& setup,
                                                  const odt::Nozzle& nozzle) {
  const gas::Properties inlet = gas::Evaluator(setup.gas).properties(nozzle.state);
  TurbulenceScales scales{.rms_velocity = nozzle.turbulence.intensity * nozzle.velocity,
                          .integral_length = nozzle.turbulence.integral_length,
                          .kinematic_viscosity = inlet.viscosity / inlet.density};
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

CostEstimate estimate_cost(const io::Case& flame, double budget) {
  constexpr double longest_trial = 4.0;  // residence times: the turbulence has filled the line
  const double residence_time = flame.setup.residence_time();
  const double duration = (flame.run.warmup + flame.run.residence_times) * residence_time;
  const double trial = std::min(duration, longest_trial * residence_time);

  odt::Realization line(flame.setup, flame.run.seed, 0);
  const auto run_half = [&](double until) {
    const std::clock_t start = std::clock();
    double spent = 0.0;
    do {
      line.step(until);
      spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    } while (line.time() < until && spent < 0.5 * budget);
    return spent;
  };
  run_half(0.5 * trial);
  const double midway = line.time();
  const odt::Counters before = line.counters();
  const double spent = run_half(trial);

  const auto steps = static_cast<double>(line.counters().steps - before.steps);
  return {.cpu_time = spent * duration / (line.time() - midway),
          .cells = static_cast<double>(line.counters().cell_steps - before.cell_steps) / steps,
          .step = (line.time() - midway) / steps,
          .trial_length = line.time() / residence_time};
}

}  // namespace eddyline::run
