#include "run/process/pool.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstring>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/run/signals.hpp"
#include "run/process/stopwatch.hpp"
#include "run/process/threads.hpp"
#include "run/process/turns.hpp"

namespace eddyline::run {
namespace {

constexpr std::size_t no_task = SIZE_MAX;

/// What a thread tells the root. Between ranks, the message of the outcome follows these bytes.
struct WorkerReport {
  double work = 0.0;
  std::size_t ended_task = no_task;
  TaskOutcome::Status status = TaskOutcome::Status::finished;
  int signal = 0;
  bool wants_task = false;
  bool rank_leaves = false;
};

struct WorkerOrders {
  std::size_t task = no_task;
  bool stop = false;
};

using ReportChannel = std::function<WorkerOrders(const WorkerReport&, const std::string& message)>;

template <class Plain>
std::string as_message(const Plain& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class Plain>
Plain from_message(const std::string& bytes) {
  Plain value;
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

/// The root's record of who does what.
class TaskBoard {
 public:
  TaskBoard(const Workload& workload, const Console& console, int ranks)
      : workload_(workload), console_(console), ranks_at_work_(ranks) {}

  WorkerOrders serve(const WorkerReport& report, const std::string& message) {
    const std::lock_guard lock(mutex_);
    work_ += report.work;
    if (signal_ == 0) signal_ = report.signal != 0 ? report.signal : console_.stop_request();
    if (report.status == TaskOutcome::Status::aborted && !error_) error_ = message;
    if (report.ended_task != no_task)
      ended_.push_back({report.ended_task, {report.status, message}});
    if (report.rank_leaves) --ranks_at_work_;
    if (report.ended_task != no_task || report.rank_leaves) news_.notify_one();
    const bool stop = signal_ != 0 || error_;
    const bool assign = report.wants_task && !stop && next_task_ < workload_.tasks;
    return {assign ? next_task_++ : no_task, stop};
  }

  /// Passes the news on to the workload until every rank has left.
  void supervise() {
    for (bool last = false; !last;) {
      std::unique_lock lock(mutex_);
      news_.wait_for(lock, std::chrono::milliseconds(100),
                     [&] { return !ended_.empty() || ranks_at_work_ == 0; });
      if (signal_ == 0) signal_ = console_.stop_request();
      last = ranks_at_work_ == 0;
      const auto ended = std::exchange(ended_, {});
      const double work = work_;
      lock.unlock();
      try {
        for (const auto& [task, outcome] : ended) workload_.on_outcome(task, outcome);
        if (!last) workload_.on_tick(work);
      } catch (const std::exception& error) {
        serve({.status = TaskOutcome::Status::aborted}, error.what());
      }
    }
  }

  /// Once every thread has ended.
  [[nodiscard]] int conclude() const {
    if (error_) throw ComputationError(*error_);
    return signal_;
  }

 private:
  const Workload& workload_;
  const Console& console_;
  std::mutex mutex_;
  std::condition_variable news_;
  std::vector<std::pair<std::size_t, TaskOutcome>> ended_;
  std::optional<std::string> error_;
  std::size_t next_task_ = 0;
  double work_ = 0.0;
  int ranks_at_work_;
  int signal_ = 0;
};

/// The threads of one rank. Spare ones join for the last tasks, and take turns with the others.
class Team {
 public:
  Team(const Workload& workload, int cores, ReportChannel tell_root, double period)
      : workload_(workload),
        cores_(cores),
        tell_root_(std::move(tell_root)),
        period_(period),
        turns_(cores) {}

  void work(int spare_threads) {
    const int size =
        static_cast<int>(std::clamp<std::size_t>(workload_.tasks, 1, cores_ + spare_threads));
    on_each_thread(size, [&](int thread) {
      if (thread >= cores_) near_the_end_.wait(false);
      take_tasks();
      call_spare_threads();
    });
    tell_root_({.rank_leaves = true}, {});
  }

 private:
  void call_spare_threads() {
    near_the_end_ = true;
    near_the_end_.notify_all();
  }

  /// One thread's life: it takes tasks until there are none, and reports every period.
  void take_tasks() {
    double work = 0.0, progress = 0.0;
    Stopwatch since_report;
    const auto report = [&](WorkerReport news, const std::string& message) {
      news.work = std::exchange(work, 0.0);
      news.signal = DeferredStop::signal();
      since_report = {};
      return tell_root_(news, message);
    };
    const Heartbeat heartbeat = [&](double done) {
      work += done;
      progress += done;
      if (DeferredStop::signal() != 0) return false;
      if (since_report.seconds() < period_) return true;
      turns_.offer(progress);
      return !report({}, {}).stop;
    };
    for (std::size_t task = report({.wants_task = true}, {}).task; task != no_task;) {
      if (workload_.tasks - task - 1 <= static_cast<std::size_t>(cores_)) call_spare_threads();
      turns_.take(progress = 0.0);
      since_report = {};
      TaskOutcome outcome;
      try {
        outcome = workload_.perform(task, heartbeat);
      } catch (const Interrupted&) {
        outcome.status = TaskOutcome::Status::interrupted;
      } catch (const std::exception& error) {
        outcome = {TaskOutcome::Status::aborted, error.what()};
      }
      turns_.give_back();
      task = report({.ended_task = task, .status = outcome.status, .wants_task = true},
                    outcome.message)
                 .task;
    }
  }

  const Workload& workload_;
  int cores_;
  ReportChannel tell_root_;
  double period_;  ///< [s]
  Turns turns_;
  std::atomic<bool> near_the_end_ = false;
};

void answer_other_ranks(const Cluster& cluster, TaskBoard& board) {
  for (int others = cluster.size() - 1; others > 0;) {
    cluster.answer([&](const std::string& question) {
      const auto report = from_message<WorkerReport>(question);
      if (report.rank_leaves) --others;
      return as_message(board.serve(report, question.substr(sizeof report)));
    });
  }
}

int work_as_root(const Cluster& cluster, int threads, const Workload& workload,
                 const Console& console) {
  TaskBoard board(workload, console, cluster.size());
  std::thread supervisor([&] { board.supervise(); });
  std::thread messenger([&] { answer_other_ranks(cluster, board); });
  constexpr double period = 0.2;  // s; each turn idles a core for a few milliseconds
  // A task cannot move to another rank, nor a bound thread to another core.
  const bool takes_turns =
      threads > 1 && cluster.size() == 1 && omp_get_proc_bind() == omp_proc_bind_false;
  Team(workload, threads, std::bind_front(&TaskBoard::serve, &board), period)
      .work(takes_turns ? threads : 0);
  messenger.join();
  supervisor.join();
  return board.conclude();
}

void work_for_root(const Cluster& cluster, int threads, const Workload& workload) {
  std::mutex one_at_a_time;
  const auto tell_root = [&](const WorkerReport& report, const std::string& message) {
    const std::lock_guard lock(one_at_a_time);
    return from_message<WorkerOrders>(cluster.ask_root(as_message(report) + message));
  };
  Team(workload, threads, tell_root, 1.0).work(0);
}

}  // namespace

int share_out(const Cluster& cluster, int threads, const Workload& workload,
              const Console& console) {
  int signal = 0;
  cluster.together([&] {
    if (cluster.is_root()) {
      signal = work_as_root(cluster, threads, workload, console);
    } else {
      work_for_root(cluster, threads, workload);
    }
  });
  return broadcast_list(cluster, std::vector{signal}).front();
}

}  // namespace eddyline::run
