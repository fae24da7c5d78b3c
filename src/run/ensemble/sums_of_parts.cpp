#include "run/ensemble/sums_of_parts.hpp"

#include <utility>

namespace eddyline::run {

void SumsOfParts::add(const stats::SavedState& earlier_result) {
  if (sum_.realizations() == 0) return sum_.restore(earlier_result);
  stats::Ensemble more(plan_);
  more.restore(earlier_result);
  sum_.merge(more);
}

void SumsOfParts::add(Checkpoint& checkpoint) {
  if (checkpoint.stage == Checkpoint::Stage::failed) return;
  stats::Accumulator samples(plan_, checkpoint.index);
  samples.restore(std::exchange(checkpoint.statistics, {}));
  if (samples.samples() == 0) return;
  wait();
  const bool finished = checkpoint.stage == Checkpoint::Stage::finished;
  if (!finished && !unfinished_) unfinished_.emplace(plan_);
  adding_ = std::async(
      with_helper_ ? std::launch::async : std::launch::deferred,
      [&sum = finished ? sum_ : *unfinished_, term = std::move(samples)] { sum.add(term); });
  if (!with_helper_) wait();
}

stats::SavedState SumsOfParts::close() {
  wait();
  return lock_.released([&] {
    stats::SavedState finished = sum_.realizations() == 0 ? stats::SavedState{} : sum_.save();
    if (unfinished_) sum_.merge(*unfinished_);
    unfinished_.reset();
    return finished;
  });
}

void SumsOfParts::wait() {
  if (adding_.valid()) lock_.released([&] { adding_.get(); });
}

}  // namespace eddyline::run
