#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/output_file.hpp"
#include "eddyline/stats/accumulator.hpp"
#include "run/flows/flow.hpp"
#include "run/store/checkpoint.hpp"
#include "run/store/roster.hpp"

/// The one way in which an ODT result is made, whether by a run, a resumed run or a merge. It
/// depends on which realizations the parts hold and not on how they are divided among them.
namespace eddyline::run {

struct ResultParts {
  IndexSet requested;
  /// Results of the same case, with no finished realization in common. Only those are taken.
  std::vector<std::filesystem::path> results;
  std::optional<CheckpointFolder> checkpoints;
  /// The equilibria of the scatter sample are slow, so a result that is being passed by skips them.
  bool is_final = false;
  /// Whether a second thread may do the sums while this one reads and writes.
  bool with_helper = false;
  Programs programs;  ///< that computed them
};

struct Assembly {
  Roster roster;
  double unfinished_time = 0.0;       ///< simulated so far by the unfinished realizations
  std::vector<std::string> warnings;  ///< of checkpoints that were damaged
};

/// Replaces the output, which may itself be one of the parts, and then removes the checkpoints that
/// it has no more need of. Other threads may be writing checkpoints meanwhile.
[[nodiscard]] Assembly assemble_result(const io::OutputFile& output, const Flow& flow,
                                       const ResultParts& parts);

}  // namespace eddyline::run
