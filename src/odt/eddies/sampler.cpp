#include "odt/eddies/sampler.hpp"

#include <boost/random/exponential_distribution.hpp>

#include "odt/line/saved_state.hpp"

namespace eddyline::odt {

std::optional<Eddy> EddySampler::next(const Line& line, double until, Random& random,
                                      Counters& counters) {
  if (clock_ >= until) return std::nullopt;
  const double total_rate = envelope_->cover(line, until);
  boost::random::exponential_distribution<double> wait;

  // Waiting times have no memory, so the draw that passes `until` can be thrown away.
  while (total_rate > 0.0 && (clock_ += wait(random) / total_rate) < until) {
    ++counters.candidates;
    const auto [left, size, bound] = envelope_->draw(random);
    const std::size_t first_cell = cell_at(line, left), third_cell = first_cell + 2;
    if (left + size > line.faces.back() || third_cell >= line.size() ||
        left + size <= line.faces[third_cell]) {
      continue;
    }

    const EddyIntegrals integrals = eddy_integrals(line, left, size, first_cell);
    const double rate = envelope_->rate(integrals, clock_);
    const double probability = rate / (bound * integrals.pace);
    if (probability > 1.0) ++counters.envelope_violations;
    envelope_->learn(probability);
    if (random.uniform() < probability) return Eddy{clock_, left, size, rate};
  }
  clock_ = until;
  return std::nullopt;
}

void EddySampler::save(SavedState& state) const {
  state["sampler_clock"] = {clock_};
  envelope_->save(state);
}

void EddySampler::restore(const SavedState& state) {
  clock_ = saved_value(state, "sampler_clock");
  envelope_->restore(state);
}

}  // namespace eddyline::odt
