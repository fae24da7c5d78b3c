#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "eddyline/steady/flamelet.hpp"

namespace eddyline::steady {

struct SCurveOptions {
  SolverOptions solver;
  /// S* [1/s] of the first flamelet. Zero picks a thousandth of the largest S* of the curve; or,
  /// with radiation, the turning point at low strain if there is one.
  double min_strain_rate = 0.0;
  /// The unstable branch is followed down to this fraction of the extinction S*; 1 leaves it out.
  double unstable_extent = 0.01;
  /// Neighbouring flamelets differ by at most about this much in ln S*, or 200 K times it in T.
  double step = 0.25;
  bool seeks_cool_flames = true;
};

/// Why an S-curve ends where it does.
enum class CurveEnd {
  extent_reached,  ///< the unstable branch came down to `unstable_extent`
  ignition,        ///< the unstable branch turned into the weakly reacting one
  faded,           ///< hot streams: the flame weakened to nothing with no turning point
  stalled          ///< the unstable branch could be followed no further; every flamelet is valid
};

struct SCurve {
  /// In order along the curve. S* rises strictly over the stable flamelets, of which the extinction
  /// point is the last, and falls over the unstable ones that follow.
  std::vector<Flamelet> flamelets;
  /// The index of the turning point. A curve that has none is stable throughout.
  std::optional<std::size_t> extinction;
  CurveEnd end = CurveEnd::extent_reached;
  /// The stable cool flames, where low-temperature chemistry holds any, with S* strictly rising to
  /// their own extinction. The first is where they ignite, or at the S* of the first flamelet.
  std::vector<Flamelet> cool;
  bool cool_stalled = false;  ///< the cool flames could not be followed to their extinction
  /// The first flamelet is a turning point too: at any lower strain, radiation puts the flame out.
  bool radiative_extinction = false;
};

/// Follows the flamelet from a cold start, round its turning point and down the unstable branch.
/// Throws InputError for bad options, and ComputationError if the streams burn at no strain rate or
/// the stable branch is lost.
[[nodiscard]] SCurve trace_s_curve(const FlameletProblem& problem,
                                   const SCurveOptions& options = {});

}  // namespace eddyline::steady
