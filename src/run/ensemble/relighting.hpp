#pragma once

#include <cstdint>
#include <optional>

#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/realization.hpp"
#include "eddyline/stats/plan.hpp"
#include "run/process/pool.hpp"

namespace eddyline::run {

/// Decides, under `run.relight`, which of a realization's sample times count. A line that has
/// stopped burning may recover, so a copy of it is run ahead to see. If the copy recovers, the dark
/// samples count; if not, the line is lit again at once, and rests for one residence time.
class Relighting {
 public:
  Relighting(const io::Case& flame, const stats::Plan& plan, std::uint64_t index)
      : flame_(flame), plan_(plan), index_(index) {}

  enum class Verdict : std::uint8_t { sample, out, interrupted };

  /// When the next sample is due, if `taken` have been [s].
  [[nodiscard]] double next_time(std::size_t taken) const;

  /// Of the line at that time.
  [[nodiscard]] Verdict judge(odt::Realization& line, std::size_t taken,
                              const Heartbeat& heartbeat);

  /// Returns the time [s] for which the flame was sampled since it was last lit. Throws
  /// ComputationError if it never lasts until it can be sampled.
  double relight(odt::Realization& line, std::size_t taken);

  /// Whether the line has been lit again, and not sampled since.
  [[nodiscard]] bool is_resting(std::size_t taken) const {
    return skipped_ > 0 && taken == lit_at_;
  }

  void save(odt::SavedState& state) const;
  void restore(const odt::SavedState& state);

 private:
  [[nodiscard]] bool burns(odt::Realization& line) const;

  const io::Case& flame_;
  const stats::Plan& plan_;
  std::uint64_t index_;
  std::optional<odt::Realization> scout_;

  std::size_t skipped_ = 0;      ///< sample times that have passed unsampled
  std::size_t lit_at_ = 0;       ///< the samples taken before the last relight
  std::size_t burns_again_ = 0;  ///< the sample at which the scout last found the flame back
  std::size_t tries_ = 0;        ///< relights since the last sample
};

}  // namespace eddyline::run
