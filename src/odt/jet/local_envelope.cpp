#include "odt/jet/local_envelope.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace eddyline::odt {
namespace {

// With σ² the variance of the velocities in an eddy, weighted as in its kernel integrals, the
// inequality of Cauchy and Schwarz gives
//
//     1/τ ≤ C (c σ/l) √(1 − 27 Z ν²/(4 κ σ² l²)),   ν = μ̄/ρ̄.
//
// c and κ are the largest over all weights; they are reached when the weight lies at two points.
constexpr double c_bound = 0.26, kappa_bound = 2.0 / 3.0;

}  // namespace

inline void LocalEnvelope::Tile::join(const Tile& next) {
  for (std::size_t q = 0; q < low.size(); ++q) low[q] = std::min(low[q], next.low[q]);
  for (std::size_t q = 0; q < high.size(); ++q) high[q] = std::max(high[q], next.high[q]);
  for (std::size_t q = 0; q < moments.size(); ++q) moments[q] += next.moments[q];
  flux += next.flux;
  mass += next.mass;
  slowest = std::min(slowest, next.slowest);
  right = next.right;
}

inline double LocalEnvelope::Tile::range_squared() const {
  double sum = 0.0;
  for (std::size_t c = 0; c < 3; ++c) sum += (high[c] - low[c]) * (high[c] - low[c]);
  return sum;
}

inline double LocalEnvelope::Tile::spread() const {
  constexpr double round_off = 1e-14;
  const auto& [u1, u2, u3, squares] = moments;
  return (1.0 + round_off) * squares - (u1 * u1 + u2 * u2 + u3 * u3) / flux;
}

LocalEnvelope::LocalEnvelope(const JetSetup& setup)
    : eddies_(setup.eddies), marches_(setup.frame == JetFrame::spatial) {}

double LocalEnvelope::largest_eddy(double time, double velocity_range) const {
  if (!eddies_.enabled) return 0.0;
  return (marches_ ? 1.0 : c_bound * 0.5 * velocity_range) * time / eddies_.large_eddy_factor;
}

double LocalEnvelope::rate(const EddyIntegrals& integrals, double time) const {
  const double rate =
      inverse_turnover_time(integrals, {.C = eddies_.C, .Z = eddies_.Z, .darrieus_landau = false});
  const double allowed = time / eddies_.large_eddy_factor;
  return (marches_ ? integrals.size <= allowed : eddies_.C <= rate * allowed) ? rate : 0.0;
}

double LocalEnvelope::cover(const Line& line, double until) {
  pairs_.clear();
  if (!eddies_.enabled) return 0.0;
  build_tiles(line);
  largest_ = largest_eddy(until, std::sqrt(levels_[top_].front().range_squared()));
  add_pairs_within(top_, 0);
  return pairs_.empty() ? 0.0 : pairs_.back().cumulative_rate;
}

void LocalEnvelope::build_tiles(const Line& line) {
  top_ = std::bit_width(line.size() - 1);
  if (levels_.size() <= top_) levels_.resize(top_ + 1);
  const auto u1 = line[field::u1], u2 = line[field::u2], u3 = line[field::u3];
  const auto rho = line[field::density], mu = line[field::viscosity];
  levels_[0].resize(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double mass = rho[i] * line.width(i), pace = line.pace(i), w = mass * pace;
    const double u = u1[i], v = u2[i], s = u3[i];
    levels_[0][i] = {{u, v, s, mu[i]},
                     {u, v, s, rho[i]},
                     {w * u, w * v, w * s, w * (u * u + v * v + s * s)},
                     w,
                     mass,
                     pace,
                     line.faces[i],
                     line.faces[i + 1]};
  }
  for (std::size_t level = 1; level <= top_; ++level) {
    const Tiles& halves = levels_[level - 1];
    levels_[level].resize((halves.size() + 1) / 2);
    for (std::size_t t = 0; t < halves.size(); t += 2) {
      Tile tile = halves[t];
      if (t + 1 < halves.size()) tile.join(halves[t + 1]);
      levels_[level][t / 2] = tile;
    }
  }
}

inline double LocalEnvelope::past_viscosity(const Tile& hull, double variance) const {
  const double l = hull.right - hull.left, rho = hull.high[3], mu = hull.low[3];
  const double friction = 27.0 / (4.0 * kappa_bound) * eddies_.Z * mu * mu;
  const double inertia = variance * l * l * rho * rho;
  return inertia > friction ? 1.0 - friction / inertia : 0.0;
}

/// All pairs of smaller tiles whose first lies in this one. They end within the next two, so if
/// viscosity forbids every eddy there, none of them need be looked at.
void LocalEnvelope::add_pairs_within(std::size_t level, std::size_t tile) {
  const Tiles& tiles = levels_[level];
  Tile hull = tiles[tile];
  for (std::size_t t = tile + 1; t < std::min(tile + 3, tiles.size()); ++t) hull.join(tiles[t]);
  if (past_viscosity(hull, 0.25 * hull.range_squared()) == 0.0) return;
  for (std::size_t half = 2 * tile; half < std::min(2 * tile + 2, levels_[level - 1].size());
       ++half) {
    add_pairs_from(level - 1, half);
    if (level > 1) add_pairs_within(level - 1, half);
  }
}

/// With the tiles that are three or more further on, and whose parents are not; single cells pair
/// from two on.
void LocalEnvelope::add_pairs_from(std::size_t level, std::size_t tile) {
  const Tiles& tiles = levels_[level];
  const Tile& first = tiles[tile];
  Tile hull = first;
  double gap_flux = 0.0, gap_mass = 0.0;
  for (std::size_t t = tile + 1; t < std::min(tile / 2 * 2 + 6, tiles.size()); ++t) {
    const Tile& second = tiles[t];
    const double gap = second.left - first.right;
    if (gap >= largest_) return;
    hull.join(second);
    if (t >= tile + (level == 0 ? 2 : 3)) {
      const double variance = std::min(0.25 * hull.range_squared(), hull.spread() / gap_flux);
      if (const double share = past_viscosity(hull, variance); share > 0.0) {
        // ũ is that of the gap, unless the two ends slow it.
        const double ends = first.mass + second.mass,
                     slowest = std::min(first.slowest, second.slowest);
        const double per_pace =
            std::max(gap_mass / gap_flux, (gap_mass + ends) / (gap_flux + slowest * ends));
        const double strength = eddies_.C * c_bound * std::sqrt(variance * share) * per_pace;
        // ∬ dr dr′/l³ over both tiles.
        const double A = first.right - first.left, B = second.right - second.left, l = A + gap + B;
        const double rate = strength * 0.5 * A * B * (gap + l) / (gap * (gap + A) * (gap + B) * l);
        const double before = pairs_.empty() ? 0.0 : pairs_.back().cumulative_rate;
        pairs_.push_back({first.right, gap, A, B, strength, before + rate});
      }
    }
    gap_flux += second.flux;
    gap_mass += second.mass;
  }
}

Envelope::Candidate LocalEnvelope::draw(Random& random) {
  const double pick = random.uniform() * pairs_.back().cumulative_rate;
  const auto& [gap_left, gap, first, second, strength, unused] = *std::upper_bound(
      pairs_.begin(), pairs_.end() - 1, pick,
      [](double value, const Pair& pair) { return value < pair.cumulative_rate; });
  // The size has a density of 1/l³, times the room in which an eddy of that size can slide.
  const double longest = gap + first + second;
  for (;;) {
    const double size =
        1.0 / std::sqrt(std::lerp(1.0 / (gap * gap), 1.0 / (longest * longest), random.uniform()));
    const double least = std::max(size - gap - second, 0.0), most = std::min(size - gap, first);
    const double slide = random.uniform() * std::min(first, second);
    if (slide < most - least) return {gap_left - least - slide, size, strength / size};
  }
}

}  // namespace eddyline::odt
