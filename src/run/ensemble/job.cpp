#include "run/ensemble/job.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "eddyline/gas/errors.hpp"
#include "run/flows/references.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/store/same_case.hpp"

namespace eddyline::run {
namespace {

double bytes_in(const std::filesystem::path& file) {
  std::error_code missing;
  const auto size = std::filesystem::file_size(file, missing);
  return missing ? 0.0 : static_cast<double>(size);
}

/// Each thread has a heap of its own, so what one has freed would add to the peak of another.
void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace

EnsembleJob::EnsembleJob(std::shared_ptr<const Flow> flow, std::filesystem::path output,
                         std::string label)
    : flow_(std::move(flow)),
      path_(std::move(output)),
      label_(std::move(label)),
      checkpoints_(path_) {}

void EnsembleJob::claim(const Options& options, Console& console) {
  output_.emplace(path_, true);
  has_spare_thread_ = options.threads != 1;
  requested_.add(options.only.value_or(IndexRange{0, flow_->run.realizations}));
  const auto& folder = checkpoints_.path();
  if (std::filesystem::exists(folder) && !std::filesystem::is_directory(folder)) {
    throw InputError(fmt::format("{} is in the way of the checkpoints", folder.string()));
  }
  if (options.if_exists == IfExists::resume) return inspect_earlier_run(console);
  if (options.if_exists == IfExists::replace) return;
  for (const auto& earlier : {path_, checkpoints_.references()}) {
    if (!std::filesystem::exists(earlier)) continue;
    throw InputError(fmt::format("{} exists; give --resume to go on, or --force to replace it",
                                 (earlier == path_ ? path_ : folder).string()));
  }
}

void EnsembleJob::inspect_earlier_run(Console& console) {
  const Hdf5Lock lock;
  if (std::filesystem::exists(path_)) {
    require_resumable(path_, io::ResultKind::odt, flow_->record);
    const auto file = io::open_result(path_);
    const io::ResultHeader header = io::read_header(file);
    done_.roster = read_roster(file);
    has_version_ = true;
    requested_.add(done_.roster.finished);
    stale_ = requested_ != done_.roster.finished || !header.complete;
    programs_.merge(computed_by(file));
  }
  if (std::filesystem::exists(checkpoints_.references())) {
    require_resumable(checkpoints_.references(), io::ResultKind::odt, flow_->record);
    resuming_ = true;
    programs_.merge(checkpoints_.programs());
    for (const std::uint64_t index : checkpoints_.indices()) requested_.add(index);
    stale_ = stale_ || requested_ != done_.roster.finished;
  }
  if (const auto end = requested_.ranges().back().end; end > flow_->run.realizations) {
    throw InputError(fmt::format(
        "cannot resume {}: it holds realization {}, but run.realizations is {}; add --set "
        "run.realizations={}",
        path_.string(), end - 1, flow_->run.realizations, end));
  }
  if (stale_) warn_of_other_programs(console);
}

void EnsembleJob::warn_of_other_programs(Console& console) const {
  const std::string ours = io::this_program().name();
  Programs others = programs_;
  others.erase(ours);
  if (others.empty()) return;
  console.warn(fmt::format("{} was begun by {}; this is {}, which may give other bits",
                           path_.string(), in_words(others), ours));
}

void EnsembleJob::begin(Console& console) {
  if (!resuming_ || !stale_) checkpoints_.clear();
  if (stale_) publish(false, console);
  to_end_ = remaining().size();
  concluded_ = to_end_ == 0;
  stale_ = !concluded_;
  if (concluded_) return checkpoints_.clear();
  checkpoints_.create();
}

bool EnsembleJob::needs_references() const {
  return !concluded_ && !std::filesystem::exists(checkpoints_.references());
}

double EnsembleJob::work_of_one() const { return flow_->end_time() / flow_->time_scale; }

double EnsembleJob::total_work() const {
  return work_of_one() * static_cast<double>(requested_.size());
}

double EnsembleJob::work_done_before() const {
  return work_of_one() * static_cast<double>(done_.roster.finished.size()) +
         done_.unfinished_time / flow_->time_scale;
}

void EnsembleJob::note_end_of_realization(std::uint64_t index) {
  --to_end_;
  if (waiting_bytes_ == 0.0) since_first_waiting_ = {};
  waiting_bytes_ += bytes_in(checkpoints_.file(index));
}

void EnsembleJob::keep_up_to_date(double checkpoint_interval, Console& console) {
  if (concluded_) return;
  if (to_end_ == 0) return conclude(console);

  // A new version copies the old one. So that the copying stays in proportion to the work, it waits
  // for fifty times its last cost, or until the checkpoints outweigh it and burden the disk.
  constexpr double patience = 50.0, tolerable_bytes = 256e6, soon = 15.0;
  const bool news = since_version_.seconds() > 1.05 * checkpoint_interval ||
                    (waiting_bytes_ > 0.0 &&
                     since_first_waiting_.seconds() > std::min(soon, checkpoint_interval));
  const bool due = news && since_version_.seconds() > patience * version_cost_;
  if (!due && waiting_bytes_ < std::max(tolerable_bytes, version_bytes_)) return;
  if (checkpoints_.indices().empty()) {
    since_version_ = {};
    return;
  }
  try {
    publish(false, console);
  } catch (const ComputationError& error) {
    console.warn(fmt::format("{}{}; the checkpoints are safe", label_, error.what()));
    version_cost_ = std::max(2.0 * version_cost_, 1.0);
    since_version_ = {};
  }
}

void EnsembleJob::conclude(Console& console) {
  if (std::exchange(concluded_, true)) return;
  try {
    publish(to_end_ == 0, console);
    stale_ = false;
    if (checkpoints_.indices().empty()) checkpoints_.clear();
  } catch (const ComputationError& error) {
    console.error(fmt::format("{}{}; the work is kept in {}, so go on with --resume", label_,
                              error.what(), checkpoints_.path().string()));
  }
}

void EnsembleJob::publish(bool is_final, Console& console) {
  if (!output_) throw std::logic_error("the job has not claimed its output");
  const Stopwatch cost;
  release_free_memory();
  waiting_bytes_ = 0.0;
  ResultParts parts{.requested = requested_,
                    .checkpoints = checkpoints_,
                    .is_final = is_final,
                    .with_helper = is_final && has_spare_thread_,
                    .programs = programs_};
  if (has_version_) parts.results = {path_};
  done_ = assemble_result(*output_, *flow_, parts);
  for (const std::string& warning : done_.warnings) console.warn(label_ + warning);
  release_free_memory();
  has_version_ = true;
  version_bytes_ = bytes_in(path_);
  version_cost_ = cost.seconds();
  since_version_ = {};
}

TaskOutcome EnsembleJob::solve_references(const Console& console) const {
  const auto warnings = prepare_references(*flow_, path_, checkpoints_.references(), console);
  return {TaskOutcome::Status::finished, fmt::format("{}", fmt::join(warnings, "; "))};
}

TaskOutcome EnsembleJob::run_realization(const HistoryOrder& order, const Heartbeat& heartbeat) {
  const stats::Plan plan = [&] {
    const std::lock_guard once(plan_mutex_);
    if (plan_) return *plan_;
    const Hdf5Lock lock;
    return plan_.emplace(plan_with_references(*flow_, io::open_result(checkpoints_.references())));
  }();
  return run_history(*flow_, plan, checkpoints_, order, heartbeat);
}

}  // namespace eddyline::run
