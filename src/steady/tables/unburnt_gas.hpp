#pragma once

#include "steady/tables/flamelet_means.hpp"

/// What a table in C holds below its weakest flamelet, where the S-curve has no states to offer.
/// The unburnt flamelet is the last of the FlameletMeans.
namespace eddyline::steady {

/// A CFD code gives Z and C one diffusivity, so its unburnt gas lies on the straight line between
/// the streams. Where differential diffusion leaves the unburnt flamelet's C below that line, this
/// raises it.
void raise_to_mixing_line(FlameletMeans& flamelets);

/// Gives the unburnt flamelet the mean source and heat release of a closed reactor, over the time
/// in which its C rises by `step`. Both fade to zero as that time nears ten seconds.
void add_autoignition(const FlameletLibrary& library, std::span<const double> weights, double step,
                      const CfdTableOptions& options, FlameletMeans& flamelets);

/// The place in a flamelet that releases the most heat.
class ReactionZone {
 public:
  ReactionZone(const FlameletMeans& flamelets, std::size_t flamelet);

  /// A blend of this share of the flamelet with unburnt gas has a cooler zone. This is the factor
  /// by which Arrhenius' law slows it.
  [[nodiscard]] double slowing(double share) const;

 private:
  double T_ = 0.0, unburnt_T_ = 0.0;  ///< [K]
};

}  // namespace eddyline::steady
