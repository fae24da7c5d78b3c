#pragma once

#include <future>
#include <optional>

#include "eddyline/stats/accumulator.hpp"
#include "run/store/checkpoint.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {

/// Adds up the statistics of earlier results and of checkpoints. With a helper thread, it adds one
/// realization while the caller reads the next. It lets go of the caller's lock when it waits.
class SumsOfParts {
 public:
  SumsOfParts(stats::Plan plan, bool with_helper, Hdf5Lock& lock)
      : plan_(std::move(plan)), with_helper_(with_helper), lock_(lock), sum_(plan_) {}

  /// All of these come before any checkpoint.
  void add(const stats::SavedState& earlier_result);
  /// Takes its statistics. Throws InputError if they are damaged.
  void add(Checkpoint& checkpoint);

  /// Returns the sums of the finished realizations, which a later run goes on from; none if there
  /// are none. After this, all() has the unfinished ones too.
  [[nodiscard]] stats::SavedState close();
  [[nodiscard]] const stats::Ensemble& all() const { return sum_; }

 private:
  void wait();

  stats::Plan plan_;
  bool with_helper_;
  Hdf5Lock& lock_;
  stats::Ensemble sum_;
  std::optional<stats::Ensemble> unfinished_;
  std::future<void> adding_;  ///< last, so that it ends before the sums do
};

}  // namespace eddyline::run
