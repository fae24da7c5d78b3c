#include "eddyline/run/sweep.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <deque>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/program.hpp"
#include "eddyline/run/sweep_table.hpp"
#include "run/ensemble/job.hpp"
#include "run/process/cores.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/store/same_case.hpp"
#include "run/sweeps/sweep_points.hpp"

namespace eddyline::run {
namespace {

/// Each point holds a lock, which is an open file.
void allow_many_open_files() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, 4 * max_sweep_points));
  ::setrlimit(RLIMIT_NOFILE, &limit);
}

/// The root's hold on the folder of a sweep, and the tables that it keeps there.
class SweepFolder {
 public:
  /// Locks the folder, which it creates if need be, and changes nothing in it.
  SweepFolder(const std::filesystem::path& path, io::SweepIndex index, IfExists if_exists)
      : path_(created(path)),
        index_(std::move(index)),
        index_file_(io::sweep_index_path(path), true),
        points_file_(path / "sweep.csv", may_replace(if_exists)),
        sensitivities_file_(path / "sensitivities.csv", may_replace(if_exists)) {
    allow_many_open_files();
  }

  /// Results that a new sweep leaves behind would pass for its own.
  void remove_earlier_points() const {
    io::SweepIndex earlier;
    try {
      earlier = io::read_sweep_index(path_);
    } catch (const InputError&) {
      // With no list, only the files that the new points need are ours to remove.
    }
    std::ranges::copy(index_.points, std::back_inserter(earlier.points));
    for (const io::SweepPoint& point : earlier.points) {
      std::filesystem::remove(path_ / point.file);
      CheckpointFolder(path_ / point.file).clear();
    }
  }

  void note_failure(std::size_t point, const std::string& message) {
    index_.points[point].status = io::SweepPoint::Status::failed;
    index_.points[point].message = message;
  }

  /// Returns whether every point is complete.
  bool write_tables() {
    const Stopwatch cost;
    const SweepTable table = tabulate_sweep(path_, index_);
    io::write_text_atomically(index_file_.path(), io::to_json(table.index).text() + "\n");
    io::write_text_atomically(points_file_.path(), points_csv(table));
    io::write_text_atomically(sensitivities_file_.path(), sensitivities_csv(table));
    constexpr double patience = 100.0;
    wait_ = std::max(wait_, patience * cost.seconds());
    since_written_ = {};
    return table.index.complete();
  }

  void keep_up_to_date() {
    if (since_written_.seconds() > wait_) write_tables();
  }

 private:
  static std::filesystem::path created(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::create_directory(path, error);
    if (!error) return path;
    throw InputError(
        fmt::format("cannot create the folder {}: {}", path.string(), error.message()));
  }

  [[nodiscard]] bool may_replace(IfExists if_exists) const {
    const bool holds_a_sweep = std::filesystem::exists(index_file_.path());
    if (holds_a_sweep && if_exists == IfExists::refuse) {
      throw InputError(
          fmt::format("a sweep exists in {}; give --resume to go on, or --force to replace it",
                      path_.string()));
    }
    return holds_a_sweep || if_exists == IfExists::replace;
  }

  std::filesystem::path path_;
  io::SweepIndex index_;
  io::OutputFile index_file_, points_file_, sensitivities_file_;
  double wait_ = 5.0;  ///< between versions of the tables [s]
  Stopwatch since_written_;
};

/// A point that was solved for another question is no answer to this one.
void require_same_request(const std::filesystem::path& point, const io::LaminarRequest& request) {
  const auto file = io::open_result(point);
  const std::string earlier = file.has_attribute("options") ? file.text("options") : "";
  if (earlier == request.options()) return;
  throw InputError(fmt::format("cannot resume {}: it was solved with the options '{}', not '{}'",
                               point.string(), earlier, request.options()));
}

void warn_if_solved_by_another(const std::filesystem::path& point, Console& console) {
  const std::string by = io::read_signature(io::open_result(point)).name();
  if (by == io::this_program().name()) return;
  console.warn(fmt::format("{} was solved by eddyline {}; this program may give other bits",
                           point.string(), by));
}

TaskOutcome solve_steady_point(const AnyCase& any, const io::LaminarRequest& request,
                               const std::filesystem::path& file, const Console& console) {
  io::FileWriter writer;
  try {
    if (const auto* flame = std::get_if<io::Case>(&any)) {
      const steady::LaminarTask task = [&] {
        const Hdf5Lock lock;
        return io::laminar_task(request, *flame->setup.gas);
      }();
      writer = [flame, &request,
                results = steady::solve(io::opposed_jets(flame->setup), task,
                                        console.interruptible(flame->laminar))](const auto& path) {
        io::write_laminar_result(path, *flame, request, results);
      };
    } else {
      const auto& flamelet = std::get<io::FlameletCase>(any);
      steady::FlameletStudy study = flamelet.study;
      study.curve.solver = console.interruptible(study.curve.solver);
      writer = [&flamelet, results = steady::solve(study)](const auto& path) {
        io::write_flamelet_result(path, flamelet, results);
      };
    }
    const Hdf5Lock lock;
    io::write_atomically(file, writer);
  } catch (const std::runtime_error& error) {
    return {TaskOutcome::Status::failed, error.what()};
  }
  return {};
}

class SweepRun {
 public:
  SweepRun(const Sweep& sweep, std::filesystem::path path, const Options& options,
           const Cluster& cluster, Console& console)
      : path_(std::move(path)),
        request_(sweep.laminar),
        options_(options),
        cluster_(cluster),
        console_(console) {
    cluster.together([&] {
      const std::filesystem::path origin = sweep.source.origin;
      if (options.if_exists == IfExists::replace && sweep.source.stored) {
        io::refuse_to_overwrite_input(path_ / origin.filename(), origin);
      }
      points_ = list_points(sweep);
    });
    console.warn_of(points_.warnings);
    for (const std::string& name : points_.skipped) {
      console.say(fmt::format("{} is the case itself, which is the point 'base'.", name));
    }
  }

  [[nodiscard]] Ending run_ensembles() {
    std::deque<EnsembleJob> jobs;
    std::vector<EnsembleJob*> all;
    for (std::size_t i = 0; i < points_.cases.size(); ++i) {
      all.push_back(&jobs.emplace_back(std::get<std::shared_ptr<const Flow>>(points_.cases[i]),
                                       file(i), label(i)));
    }
    claim([&](std::size_t i) { jobs[i].claim(options_, console_); });
    const auto on_tick = [&] {
      if (folder_) folder_->keep_up_to_date();
    };
    return conclude(run_jobs(all, options_, cluster_, console_, on_tick).signal);
  }

  /// A steady solution has nothing to save half way, so a signal ends the process at once.
  [[nodiscard]] Ending run_steady_flames() {
    std::vector<io::OutputFile> locks;
    std::vector<std::size_t> unsolved;
    claim([&](std::size_t i) {
      locks.emplace_back(file(i), options_.if_exists != IfExists::refuse);
      if (options_.if_exists != IfExists::resume || !std::filesystem::exists(file(i))) {
        return unsolved.push_back(i);
      }
      const Hdf5Lock lock;
      require_resumable(file(i), points_.index.kind, record_of(points_.cases[i]));
      require_same_request(file(i), request_);
      warn_if_solved_by_another(file(i), console_);
    });
    unsolved = broadcast_list(cluster_, std::move(unsolved));

    std::size_t ended = 0;
    const auto perform = [&](std::size_t task, const Heartbeat&) {
      return solve_steady_point(points_.cases[unsolved[task]], request_, file(unsolved[task]),
                                console_);
    };
    const auto note_outcome = [&](std::size_t task, const TaskOutcome& outcome) {
      ++ended;
      if (outcome.status != TaskOutcome::Status::failed) return;
      console_.error(label(unsolved[task]) + outcome.message);
      if (folder_) folder_->note_failure(unsolved[task], outcome.message);
    };
    const auto tick = [&](double) {
      if (unsolved.empty()) return;
      console_.progress(static_cast<double>(ended) / static_cast<double>(unsolved.size()),
                        fmt::format("{} of {} points", ended, unsolved.size()));
      if (folder_) folder_->keep_up_to_date();
    };
    console_.start(0.0);
    return conclude(share_out(cluster_, thread_count(cluster_, options_.threads),
                              {unsolved.size(), perform, note_outcome, tick}, console_));
  }

 private:
  [[nodiscard]] std::filesystem::path file(std::size_t i) const {
    return path_ / points_.index.points[i].file;
  }
  [[nodiscard]] std::string label(std::size_t i) const {
    return points_.index.points[i].name + ": ";
  }

  /// Nothing in the folder changes until every point may go ahead.
  void claim(const std::function<void(std::size_t)>& claim_point) {
    cluster_.together([&] {
      if (!cluster_.is_root()) return;
      SweepFolder& folder = folder_.emplace(path_, points_.index, options_.if_exists);
      for (std::size_t i = 0; i < points_.cases.size(); ++i) claim_point(i);
      if (options_.if_exists == IfExists::replace) folder.remove_earlier_points();
      folder.write_tables();
    });
  }

  Ending conclude(int signal) {
    Ending ending{.signal = signal};
    console_.erase_bar();
    cluster_.together([&] { ending.complete = folder_ && folder_->write_tables(); });
    return broadcast_list(cluster_, std::vector{ending}).front();
  }

  std::filesystem::path path_;
  io::LaminarRequest request_;
  const Options& options_;
  const Cluster& cluster_;
  Console& console_;
  SweepPoints points_;
  std::optional<SweepFolder> folder_;  ///< on the root
};

}  // namespace

Ending run_sweep(const Sweep& sweep, const std::filesystem::path& folder, const Options& options,
                 const Cluster& cluster, Console& console) {
  SweepRun run(sweep, folder, options, cluster, console);
  return sweep.kind == io::ResultKind::odt ? run.run_ensembles() : run.run_steady_flames();
}

}  // namespace eddyline::run
