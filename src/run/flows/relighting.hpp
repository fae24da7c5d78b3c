#pragma once

#include <cstdint>
#include <optional>

#include "run/flows/flow.hpp"

namespace eddyline::run {

/// Decides, under `run.relight`, which of a realization's sample times count. A line that has
/// stopped burning may recover, so a copy of it is run ahead to see. If the copy recovers, the dark
/// samples count; if not, the line is lit again at once, and rests for one residence time.
class Relighting final : public Schedule {
 public:
  Relighting(const Flow& flow, const stats::Plan& plan, std::uint64_t index)
      : Schedule(flow), plan_(plan), index_(index) {}

  [[nodiscard]] double next_time(std::size_t taken) const override;
  [[nodiscard]] Verdict judge(odt::Realization& line, std::size_t taken,
                              const Heartbeat& heartbeat) override;
  /// Throws ComputationError if the flame never lasts until it can be sampled.
  double relight(odt::Realization& line, std::size_t taken) override;
  [[nodiscard]] bool is_resting(std::size_t taken) const override {
    return skipped_ > 0 && taken == lit_at_;
  }

  void save(odt::SavedState& state) const override;
  void restore(const odt::SavedState& state) override;

 private:
  [[nodiscard]] bool burns(odt::Realization& line) const;

  const stats::Plan& plan_;
  std::uint64_t index_;
  std::optional<odt::Realization> scout_;

  std::size_t skipped_ = 0;      ///< sample times that have passed unsampled
  std::size_t lit_at_ = 0;       ///< the samples taken before the last relight
  std::size_t burns_again_ = 0;  ///< the sample at which the scout last found the flame back
  std::size_t tries_ = 0;        ///< relights since the last sample
};

}  // namespace eddyline::run
