#include "odt/counterflow/band_envelope.hpp"

#include <algorithm>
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

BandEnvelope::BandEnvelope(const Setup& setup)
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
double BandEnvelope::cover(const Line& line, double /*until*/) {
  if (bands_.empty()) return 0.0;
  const Roughness most = measure_roughness(line, min_cell_ / 3.0);
  double total = 0.0;
  for (Band& band : bands_) {
    const double l = band.smallest;
    double squared =
        (4.0 / 729.0) * std::min(most.shear_squared, 2.25 * most.range_squared / (l * l));
    if (parameters_.darrieus_landau) {
      const double buoyant = (32.0 / 729.0) * std::min(most.buoyancy, 3.0 * most.acceleration / l);
      squared += turbulence_alone_ ? std::min(buoyant, squared) : buoyant;
    }
    band.envelope = band.margin * parameters_.C * std::sqrt(squared);
    total += band.envelope * (length_ - l) * (1.0 / l - 1.0 / band.largest);
    band.cumulative_rate = total;
  }
  return total;
}

Envelope::Candidate BandEnvelope::draw(Random& random) {
  const double pick = random.uniform() * bands_.back().cumulative_rate;
  drawn_ = std::find_if(bands_.begin(), bands_.end() - 1,
                        [&](const Band& one) { return pick < one.cumulative_rate; });
  const double size =
      1.0 / std::lerp(1.0 / drawn_->smallest, 1.0 / drawn_->largest, random.uniform());
  return {random.uniform() * (length_ - drawn_->smallest), size, drawn_->envelope};
}

double BandEnvelope::rate(const EddyIntegrals& integrals, double /*time*/) const {
  return inverse_turnover_time(integrals, parameters_, turbulence_alone_);
}

void BandEnvelope::learn(double probability) {
  if (probability > comfortable_probability)
    drawn_->margin *= std::min(probability / comfortable_probability, 2.0);
}

void BandEnvelope::save(SavedState& state) const {
  for (std::vector<double>& margins = state["sampler_margins"]; const Band& band : bands_) {
    margins.push_back(band.margin);
  }
}

void BandEnvelope::restore(const SavedState& state) {
  const auto margins = saved_array(state, "sampler_margins", bands_.size());
  for (std::size_t b = 0; b < bands_.size(); ++b) bands_[b].margin = margins[b];
}

}  // namespace eddyline::odt
