#include "odt/counterflow/inflow.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numbers>

namespace eddyline::odt {

Inflow::Inflow(const Nozzle& nozzle, double direction, Random random)
    : speed_(nozzle.velocity),
      direction_(direction),
      turbulence_(nozzle.turbulence),
      random_(random) {
  if (!turbulence_.series) return;
  const auto& [t, velocity] = *turbulence_.series;
  for (std::size_t c = 0; c < 3; ++c) {
    for (std::size_t i = 1; i < t.size(); ++i) {
      series_mean_[c] += 0.5 * (velocity[c][i - 1] + velocity[c][i]) * (t[i] - t[i - 1]);
    }
    series_mean_[c] /= t.back() - t.front();
  }
}

Velocity Inflow::at(double time) {
  Velocity velocity{};
  if (turbulence_.series) {
    velocity = measured_fluctuation(time);
  } else if (turbulence_.intensity > 0.0) {
    velocity = synthetic_fluctuation(time);
  }
  velocity[0] = direction_ * (speed_ + velocity[0]);
  return velocity;
}

/// A line cut through isotropic Passot–Pouquet turbulence, swept in at the mean speed. With
/// s = k0 x and k0 = √(2π)/L11, white noise filtered by g = exp(−s²/4) has the axial spectrum
/// exp(−2k²/k0²), and filtered by (1 + s) g it has the transverse one, (1 + 4k²/k0²) times that.
Velocity Inflow::synthetic_fluctuation(double time) {
  constexpr double spacing = 0.75;    // of the noise, in s: the variance is uniform to 1e-13
  constexpr std::int64_t reach = 13;  // nodes on each side: g is below 1e-10 beyond them
  const double root_two_pi = std::sqrt(2.0 * std::numbers::pi);
  const double position = root_two_pi * speed_ * time / turbulence_.integral_length;
  const auto nearest = static_cast<std::int64_t>(std::llround(position / spacing));

  Velocity sum{};
  for (std::int64_t node = nearest - reach; node <= nearest + reach; ++node) {
    const double s = position - spacing * static_cast<double>(node);
    const double g = std::exp(-0.25 * s * s);
    const double transverse = (1.0 + s) * g / std::numbers::sqrt2;
    const Velocity& white = noise(node);
    sum[0] += g * white[0];
    sum[1] += transverse * white[1];
    sum[2] += transverse * white[2];
  }
  const double scale = turbulence_.intensity * speed_ * std::sqrt(spacing / root_two_pi);
  return {scale * sum[0], scale * sum[1], scale * sum[2]};
}

const Velocity& Inflow::noise(std::int64_t node) {
  const auto label = static_cast<std::uint64_t>(node);
  Node& slot = recent_nodes_[label % recent_nodes_.size()];
  if (slot.index != node) {
    Random stream = random_.branch(label);
    boost::random::normal_distribution<double> normal;
    slot = {node, {normal(stream), normal(stream), normal(stream)}};
  }
  return slot.noise;
}

Velocity Inflow::measured_fluctuation(double time) const {
  const auto& [t, velocity] = *turbulence_.series;
  // Each realization starts at its own place in the record.
  const double duration = t.back() - t.front();
  const double now = t.front() + std::fmod(time + Random(random_).uniform() * duration, duration);
  const std::size_t next = std::upper_bound(t.begin() + 1, t.end() - 1, now) - t.begin();
  const double weight = (now - t[next - 1]) / (t[next] - t[next - 1]);
  Velocity fluctuation{};
  for (std::size_t c = 0; c < 3; ++c) {
    fluctuation[c] = std::lerp(velocity[c][next - 1], velocity[c][next], weight) - series_mean_[c];
  }
  return fluctuation;
}

}  // namespace eddyline::odt
