#pragma once

#include <condition_variable>
#include <mutex>
#include <set>

namespace eddyline::run {

/// Lets more threads than cores take turns, the one that has got least far first. Tasks of unequal
/// cost then end together, and no core idles while the last of them runs alone.
class Turns {
 public:
  explicit Turns(int cores) : free_(cores) {}

  /// Waits for a core. `progress` is the work that the caller has done on its task.
  void take(double progress) {
    std::unique_lock lock(mutex_);
    wait(lock, progress);
  }

  /// Hands the core over if a waiting thread has got less far, and then waits for one again.
  void offer(double progress) {
    std::unique_lock lock(mutex_);
    if (waiting_.empty() || *waiting_.begin() >= progress) return;
    ++free_;
    changed_.notify_all();
    wait(lock, progress);
  }

  void give_back() {
    const std::lock_guard lock(mutex_);
    ++free_;
    changed_.notify_all();
  }

 private:
  void wait(std::unique_lock<std::mutex>& lock, double progress) {
    const auto place = waiting_.insert(progress);
    changed_.wait(lock, [&] { return free_ > 0 && place == waiting_.begin(); });
    waiting_.erase(place);
    if (--free_ > 0) changed_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::multiset<double> waiting_;
  int free_;
};

}  // namespace eddyline::run
