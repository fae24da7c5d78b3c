#pragma once

#include <optional>

#include "eddyline/steady/laminar.hpp"
#include "steady/numerics/cold_start.hpp"

/// Whether two jets hold a flame, and if not, at which velocities they would.
namespace eddyline::steady {

/// A hot or a cool flame is lit with whatever pace of the chemistry it needs, and its branch is
/// followed toward the true pace.
struct BranchEnd {
  std::optional<Flame> flame;  ///< if the branch gets there
  /// Where it ends: zero if it gets there, below zero if it needs quicker chemistry or a slower
  /// flow, and above if the reverse. Nothing if no flame of that kind was lit.
  std::optional<double> log_strain;
};

/// The streams must be able to burn.
[[nodiscard]] BranchEnd follow_branch(const OpposedJets& jets, Branch branch,
                                      const SolverOptions& options);

struct BurningJets {
  double factor = 1.0;  ///< on the velocities
  Flame flame;
};

/// Quick jets blow a flame out. Between slow ones it loses its heat to the nozzles, or by
/// radiation, and the window in between may be narrow. But the pace that the chemistry would need
/// is smooth in the velocities, so this seeks its minimum, and stops at the first flame. `own` is
/// the end of the branch at the jets' own velocities. Returns nothing if no velocity holds a flame,
/// and throws ComputationError if it cannot tell.
[[nodiscard]] std::optional<BurningJets> find_burning_jets(const OpposedJets& jets, Branch branch,
                                                           const BranchEnd& own,
                                                           const SolverOptions& options);

}  // namespace eddyline::steady
