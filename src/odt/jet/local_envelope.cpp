#include "odt/jet/local_envelope.hpp"

#include <algorithm>
#include <cmath>

#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {

LocalEnvelope::LocalEnvelope(const JetSetup& setup)
    : eddies_(setup.eddies), marches_(setup.frame == JetFrame::spatial) {}

double LocalEnvelope::largest_eddy(double time, double velocity_range) const {
  if (!eddies_.enabled) return 0.0;
  return (marches_ ? 1.0 : c_of_eddy_bound * 0.5 * velocity_range) * time /
         eddies_.large_eddy_factor;
}

double LocalEnvelope::rate(const EddyIntegrals& integrals, double time) const {
  const double rate =
      inverse_turnover_time(integrals, {.C = eddies_.C, .Z = eddies_.Z, .darrieus_landau = false});
  const double allowed = time / eddies_.large_eddy_factor;
  return (marches_ ? integrals.size <= allowed : eddies_.C <= rate * allowed) ? rate : 0.0;
}

double LocalEnvelope::cover(const Line& line, double until) {
  if (!eddies_.enabled) return 0.0;
  double range = 0.0;
  for (std::size_t row = field::u1; row <= field::u3 && !marches_; ++row) {
    const auto [least, most] = extremes(line[row]);
    range = std::hypot(range, most - least);
  }
  largest_ = largest_eddy(until, range);
  find_eddy_bounds(line, eddies_.Z, largest_, bounds_);
  return bounds_.runs.empty() ? 0.0 : eddies_.C * bounds_.runs.back().cumulative_rate;
}

Envelope::Candidate LocalEnvelope::draw(Random& random) {
  const std::vector<EddyBounds::Run>& runs = bounds_.runs;
  const double pick = random.uniform() * runs.back().cumulative_rate;
  const EddyBounds::Run& run = *std::ranges::upper_bound(runs.begin(), runs.end() - 1, pick, {},
                                                         &EddyBounds::Run::cumulative_rate);
  std::size_t pair = run.begin;
  double below = run.cumulative_rate;
  for (std::size_t p = run.end; p-- > run.begin && below > pick;) {
    if (bounds_.rate[p] == 0.0) continue;
    pair = p;
    below -= bounds_.rate[p];
  }

  const PaddedTable& tiles = bounds_.levels[run.level];
  const std::size_t a = run.first + (pair - run.begin), b = a + run.apart;
  const double gap_left = tiles[tile::right][a], gap = tiles[tile::left][b] - gap_left;
  const double first = gap_left - tiles[tile::left][a],
               second = tiles[tile::right][b] - tiles[tile::left][b];
  const double strength = eddies_.C * bounds_.strength[pair];
  // The size has a density of 1/l³, times the room in which an eddy of that size can slide.
  const double longest = std::min(gap + first + second, largest_);
  for (;;) {
    const double size =
        1.0 / std::sqrt(std::lerp(1.0 / (gap * gap), 1.0 / (longest * longest), random.uniform()));
    const double least = std::max(size - gap - second, 0.0), most = std::min(size - gap, first);
    const double slide = random.uniform() * std::min({first, second, longest - gap});
    if (slide < most - least) return {gap_left - least - slide, size, strength / size};
  }
}

}  // namespace eddyline::odt
