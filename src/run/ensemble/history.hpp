#pragma once

#include <cstdint>

#include "run/flows/flow.hpp"
#include "run/process/pool.hpp"
#include "run/store/checkpoint.hpp"

namespace eddyline::run {

struct HistoryOrder {
  std::uint64_t index = 0;
  bool is_first = false;             ///< of its run
  double checkpoint_interval = 0.0;  ///< of wall time [s]
};

/// Runs one realization from its checkpoint, or else from time zero, until it finishes, fails or
/// is told to stop, and leaves a checkpoint in each case. The heartbeat's unit of work is the
/// flow's time scale. Throws only if it cannot write.
[[nodiscard]] TaskOutcome run_history(const Flow& flow, const stats::Plan& plan,
                                      const CheckpointFolder& folder, const HistoryOrder& order,
                                      const Heartbeat& heartbeat);

}  // namespace eddyline::run
