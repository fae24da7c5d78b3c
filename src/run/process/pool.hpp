#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "eddyline/run/cluster.hpp"
#include "eddyline/run/console.hpp"

/// One queue of numbered tasks, served by every thread of every rank.
namespace eddyline::run {

struct TaskOutcome {
  enum class Status : std::uint8_t {
    finished,
    failed,       ///< the other tasks go on
    interrupted,  ///< it was told to stop
    aborted       ///< it threw, and the other tasks are told to stop
  };
  Status status = Status::finished;
  std::string message;
};

/// A task calls this often with the work it has done since the last call, in any unit. It
/// returns false when the task should save itself and return.
using Heartbeat = std::function<bool(double work)>;

struct Workload {
  std::size_t tasks = 0;
  /// Called on any thread of any rank; tasks start in ascending order.
  std::function<TaskOutcome(std::size_t task, const Heartbeat&)> perform;
  /// These two are called on one thread of the root, which does not hold up the tasks: the first
  /// as each task ends, the second several times a second with the sum of all the work done.
  std::function<void(std::size_t task, const TaskOutcome&)> on_outcome;
  std::function<void(double work)> on_tick;
};

/// Every rank calls this, and gets the root's list of plain values.
template <class Plain>
[[nodiscard]] std::vector<Plain> broadcast_list(const Cluster& cluster, std::vector<Plain> list) {
  const std::string bytes =
      cluster.broadcast({reinterpret_cast<const char*>(list.data()), list.size() * sizeof(Plain)});
  list.resize(bytes.size() / sizeof(Plain));
  std::ranges::copy(bytes, reinterpret_cast<char*>(list.data()));
  return list;
}

/// Every rank calls this. Returns the signal that stopped any of them, or zero. If a task throws,
/// the others are stopped and then every rank throws. The console is only asked whether to stop.
[[nodiscard]] int share_out(const Cluster& cluster, int threads, const Workload& workload,
                            const Console& console);

}  // namespace eddyline::run
