#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/output_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/run/ensemble.hpp"
#include "run/ensemble/assembly.hpp"
#include "run/ensemble/history.hpp"
#include "run/process/stopwatch.hpp"

namespace eddyline::run {

/// One ensemble on its way to one result file. Realizations write only their checkpoints; the root
/// gathers those into a new version of the result from time to time.
class EnsembleJob {
 public:
  /// `label` starts its messages.
  EnsembleJob(std::shared_ptr<const Flow> flow, std::filesystem::path output,
              std::string label = {});

  // On the root, in this order.

  /// Locks the output, and checks that the job may go ahead. Changes nothing.
  void claim(const Options& options, Console& console);
  /// Makes the output a result of this case that holds all that was done before.
  void begin(Console& console);
  [[nodiscard]] bool needs_references() const;
  [[nodiscard]] IndexSet remaining() const { return requested_.without(done_.roster.finished); }
  [[nodiscard]] std::uint64_t first() const { return requested_.ranges().front().begin; }
  /// In the flow's time scale.
  [[nodiscard]] double total_work() const;
  [[nodiscard]] double work_done_before() const;
  void note_end_of_realization(std::uint64_t index);
  /// Writes a new version of the result if one is due.
  void keep_up_to_date(double checkpoint_interval, Console& console);
  /// Writes the last version, unless it is written. A failure is reported, and leaves the job
  /// incomplete.
  void conclude(Console& console);
  [[nodiscard]] bool complete() const { return !stale_ && done_.roster.complete(); }
  [[nodiscard]] const std::string& label() const { return label_; }

  // On any thread of any rank.

  [[nodiscard]] TaskOutcome solve_references(const Console& console) const;
  [[nodiscard]] TaskOutcome run_realization(const HistoryOrder& order, const Heartbeat& heartbeat);

 private:
  void inspect_earlier_run(Console& console);
  void warn_of_other_programs(Console& console) const;
  void publish(bool is_final, Console& console);
  [[nodiscard]] double work_of_one() const;

  std::shared_ptr<const Flow> flow_;
  std::filesystem::path path_;
  std::string label_;
  CheckpointFolder checkpoints_;

  bool has_spare_thread_ = false;
  std::mutex plan_mutex_;
  std::optional<stats::Plan> plan_;

  std::optional<io::OutputFile> output_;
  IndexSet requested_;
  Programs programs_{io::this_program().name()};  ///< that have had a part in the run
  Assembly done_;                                 ///< as of the latest version
  bool resuming_ = false;                         ///< the checkpoints are of this case
  bool has_version_ = false;                      ///< the output is a result of this case
  bool stale_ = true;  ///< the output may lack something that was or will be done
  bool concluded_ = false;
  std::uint64_t to_end_ = 0;    ///< realizations that have yet to end
  double waiting_bytes_ = 0.0;  ///< of finished checkpoints
  double version_bytes_ = 0.0;  ///< size of the latest version
  double version_cost_ = 0.0;   ///< the time that it took [s]
  Stopwatch since_version_;
  Stopwatch since_first_waiting_;
};

/// Every rank calls this, once the root has claimed each job. The realizations of all the jobs
/// share one pool. `on_tick` is called on the root, often, while they run.
[[nodiscard]] Ending run_jobs(
    const std::vector<EnsembleJob*>& jobs, const Options& options, const Cluster& cluster,
    Console& console, const std::function<void()>& on_tick = [] {});

}  // namespace eddyline::run
