#pragma once

#include "eddyline/odt/jet.hpp"
#include "odt/eddies/sampler.hpp"
#include "odt/jet/eddy_bounds.hpp"

namespace eddyline::odt {

/// The eddies of a jet. Their rate for a unit of x is far higher at its slow edge than in its core,
/// and viscosity forbids most of the small ones, so one bound for the whole line would waste
/// hundreds of candidates on each. This draws from the local bounds of eddy_bounds.hpp.
class LocalEnvelope final : public Envelope {
 public:
  explicit LocalEnvelope(const JetSetup& setup);

  /// No eddy is longer up to this time, if the velocities span this range [m].
  [[nodiscard]] double largest_eddy(double time, double velocity_range) const;

  [[nodiscard]] double cover(const Line& line, double until) override;
  [[nodiscard]] Candidate draw(Random& random) override;
  [[nodiscard]] double rate(const EddyIntegrals& integrals, double time) const override;

 private:
  JetEddies eddies_;
  bool marches_;
  double largest_ = 0.0;  ///< of the eddies that the bounds cover [m]
  EddyBounds bounds_;
};

}  // namespace eddyline::odt
