#pragma once

#include <vector>

#include "eddyline/odt/setup.hpp"
#include "odt/eddies/sampler.hpp"

namespace eddyline::odt {

/// Each band of sizes has one bound for the whole line: an estimate from the steepest gradients,
/// times a margin that grows whenever a candidate comes near it.
class BandEnvelope final : public Envelope {
 public:
  explicit BandEnvelope(const Setup& setup);

  [[nodiscard]] double cover(const Line& line, double until) override;
  [[nodiscard]] Candidate draw(Random& random) override;
  [[nodiscard]] double rate(const EddyIntegrals& integrals, double time) const override;
  void learn(double probability) override;
  void save(SavedState& state) const override;
  void restore(const SavedState& state) override;

 private:
  struct Band {
    double smallest = 0.0, largest = 0.0;  ///< [m]
    double margin = 0.0;
    double envelope = 0.0;         ///< on 1/τ [1/s]
    double cumulative_rate = 0.0;  ///< of candidates in this band and those before it [1/s]
  };

  EddyParameters parameters_;
  double length_, min_cell_;
  bool turbulence_alone_;
  std::vector<Band> bands_;
  std::vector<Band>::iterator drawn_;
};

}  // namespace eddyline::odt
