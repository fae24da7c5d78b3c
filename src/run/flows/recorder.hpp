#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "eddyline/stats/accumulator.hpp"
#include "run/flows/flow.hpp"
#include "run/store/checkpoint.hpp"
#include "run/store/tables.hpp"

namespace eddyline::run {

/// Watches one realization. It only looks, so the history is the same whatever is recorded; and
/// its logs are all of its state, so it goes on from a checkpoint as if nothing had happened.
class Recorder {
 public:
  /// Only the first realization of a run keeps the x–t record.
  Recorder(const Flow& flow, const stats::Plan& plan, CheckpointFolder folder, std::uint64_t index,
           bool is_first, std::map<std::string, RowLog> logs);

  void after_step(odt::Realization& line, double time_before);
  /// `taken` counts this sample too.
  void after_sample(odt::Realization& line, std::size_t taken, std::span<const double> series_row);
  void after_relight(double time, double burning_time);

  /// The logs so far, with the rows that describe the present, and the profile.
  [[nodiscard]] Checkpoint checkpoint(odt::Realization& line,
                                      const stats::Accumulator& statistics) const;

 private:
  RowLog& log(const std::string& table);
  void record_eddies(const odt::Realization& line, const std::string& table);

  const Flow& flow_;
  const stats::Plan& plan_;
  CheckpointFolder folder_;
  std::uint64_t index_;
  bool logged_;
  double xt_start_, xt_duration_;
  std::map<std::string, RowLog> logs_;
};

}  // namespace eddyline::run
