#pragma once

#include <cstdint>

#include "eddyline/io/case_file.hpp"
#include "eddyline/stats/plan.hpp"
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
/// residence time. Throws only if it cannot write.
[[nodiscard]] TaskOutcome run_history(const io::Case& flame, const stats::Plan& plan,
                                      const CheckpointFolder& folder, const HistoryOrder& order,
                                      const Heartbeat& heartbeat);

}  // namespace eddyline::run
