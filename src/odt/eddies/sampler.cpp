#include "odt/eddies/sampler.hpp"

#include <algorithm>
#include <boost/random/exponential_distribution.hpp>
#include <cmath>

#include "eddyline/odt/scales.hpp"
#include "odt/counterflow/closure.hpp"
#include "odt/line/row_kernels.hpp"
#include "odt/line/saved_state.hpp"

namespace eddyline::odt {
namespace {

constexpr double band_ratio = 1.6;
constexpr double least_margin = 2.0;
constexpr double comfortable_probability = 0.5;

}  // namespace

EddySampler::EddySampler(const Setup& setup)
    : parameters_(setup.eddies),
      length_(setup.length),
      min_cell_(finest_flow_cell(setup)),
      turbulence_alone_(holds_turbulence_alone(setup)) {
  const double largest = std::min(parameters_.max_size, length_);
  for (double size = 3.0 * min_cell_; parameters_.enabled && size < largest;) {
    bands_.push_back({size, std::min(band_ratio * size, largest), least_margin});
    size = bands_.back().largest;
  }
}

/// At uniform density a linear profile of slope G has 1/τ = (2/27) C G, and a step of height ΔU
/// acts as a slope of 3ΔU/(2l). The Darrieus–Landau term has like limits for a linear density and
/// for a step.
void EddySampler::set_envelopes(const Line& line) {
  const Roughness most = measure_roughness(line, min_cell_ / 3.0);
  double rate = 0.0;
  for (Band& band : bands_) {
    const double l = band.smallest;
    double squared =
        (4.0 / 729.0) * std::min(most.shear_squared, 2.25 * most.range_squared / (l * l));
    if (parameters_.darrieus_landau) {
      const double buoyant = (32.0 / 729.0) * std::min(most.buoyancy, 3.0 * most.acceleration / l);
      squared += turbulence_alone_ ? std::min(buoyant, squared) : buoyant;
    }
    band.envelope = band.margin * parameters_.C * std::sqrt(squared);
    rate += band.envelope * (length_ - l) * (1.0 / l - 1.0 / band.largest);
    band.cumulative_rate = rate;
  }
}

std::optional<Eddy> EddySampler::next(const Line& line, double until, Random& random,
                                      Counters& counters) {
  if (bands_.empty() || clock_ >= until) return std::nullopt;
  set_envelopes(line);
  const double total_rate = bands_.back().cumulative_rate;
  boost::random::exponential_distribution<double> wait;

  // Waiting times have no memory, so the draw that passes `until` can be thrown away.
  while (total_rate > 0.0 && (clock_ += wait(random) / total_rate) < until) {
    ++counters.candidates;
    const double pick = random.uniform() * total_rate;
    Band& band = *std::find_if(bands_.begin(), bands_.end() - 1,
                               [&](const Band& one) { return pick < one.cumulative_rate; });
    const double size = 1.0 / std::lerp(1.0 / band.smallest, 1.0 / band.largest, random.uniform());
    const double left = random.uniform() * (length_ - band.smallest);
    const std::size_t first_cell = cell_at(line, left), third_cell = first_cell + 2;
    if (left + size > length_ || third_cell >= line.size() ||
        left + size <= line.faces[third_cell]) {
      continue;
    }

    const double rate = inverse_turnover_time(eddy_integrals(line, left, size, first_cell),
                                              parameters_, turbulence_alone_);
    const double probability = rate / band.envelope;
    if (probability > 1.0) ++counters.envelope_violations;
    if (probability > comfortable_probability)
      band.margin *= std::min(probability / comfortable_probability, 2.0);
    if (random.uniform() < probability) return Eddy{clock_, left, size, rate};
  }
  clock_ = until;
  return std::nullopt;
}

void EddySampler::save(SavedState& state) const {
  state["sampler_clock"] = {clock_};
  for (std::vector<double>& margins = state["sampler_margins"]; const Band& band : bands_) {
    margins.push_back(band.margin);
  }
}

void EddySampler::restore(const SavedState& state) {
  clock_ = saved_value(state, "sampler_clock");
  const auto margins = saved_array(state, "sampler_margins", bands_.size());
  for (std::size_t b = 0; b < bands_.size(); ++b) bands_[b].margin = margins[b];
}

}  // namespace eddyline::odt
