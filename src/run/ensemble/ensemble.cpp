#include "eddyline/run/ensemble.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/run/signals.hpp"
#include "run/ensemble/job.hpp"
#include "run/process/cores.hpp"

namespace eddyline::run {
namespace {

struct RealizationTask {
  std::size_t job = 0;
  HistoryOrder order;
};

/// Returns the interruption that stopped them, or zero. A signal here ends the process.
int solve_references_of(const std::vector<EnsembleJob*>& jobs, int threads, const Cluster& cluster,
                        Console& console) {
  std::vector<std::size_t> needy;
  for (std::size_t job = 0; cluster.is_root() && job < jobs.size(); ++job) {
    if (jobs[job]->needs_references()) needy.push_back(job);
  }
  needy = broadcast_list(cluster, needy);
  if (needy.empty()) return 0;

  std::size_t solved = 0;
  console.start(0.0);
  const Workload workload{
      .tasks = needy.size(),
      .perform = [&](std::size_t task,
                     const Heartbeat&) { return jobs[needy[task]]->solve_references(console); },
      .on_outcome =
          [&](std::size_t task, const TaskOutcome& outcome) {
            ++solved;
            if (outcome.status != TaskOutcome::Status::finished || outcome.message.empty()) return;
            console.warn(jobs[needy[task]]->label() + outcome.message);
          },
      .on_tick =
          [&](double) {
            console.progress(static_cast<double>(solved) / static_cast<double>(needy.size()),
                             "solving the steady flames first");
          }};
  return share_out(cluster, threads, workload, console);
}

/// Returns the signal that stopped them, or zero.
int run_realizations_of(const std::vector<EnsembleJob*>& jobs, const Options& options, int threads,
                        const Cluster& cluster, Console& console,
                        const std::function<void()>& on_tick) {
  std::vector<RealizationTask> tasks;
  double total_work = 0.0, earlier_work = 0.0;
  for (std::size_t job = 0; cluster.is_root() && job < jobs.size(); ++job) {
    for (const std::uint64_t index : jobs[job]->remaining().indices()) {
      tasks.push_back({job, {index, index == jobs[job]->first(), options.checkpoint_interval}});
    }
    total_work += jobs[job]->total_work();
    earlier_work += jobs[job]->work_done_before();
  }
  tasks = broadcast_list(cluster, std::move(tasks));
  if (tasks.empty()) {
    console.say("Every realization is finished already.");
    return 0;
  }
  threads = static_cast<int>(std::min<std::size_t>(threads, tasks.size()));
  console.say(fmt::format(
      "{} {} realization{} on {} thread{}{}", earlier_work > 0.0 ? "Going on with" : "Running",
      tasks.size(), tasks.size() == 1 ? "" : "s", threads, threads == 1 ? "" : "s",
      cluster.size() == 1 ? "" : fmt::format(" in each of {} ranks", cluster.size())));

  std::size_t ended = 0;
  const auto note_outcome = [&](std::size_t task, const TaskOutcome& outcome) {
    using Status = TaskOutcome::Status;
    EnsembleJob& job = *jobs[tasks[task].job];
    if (outcome.status == Status::aborted) return;  // share_out throws its message
    if (outcome.status == Status::failed) {
      console.error(job.label() + outcome.message);
    } else if (!outcome.message.empty()) {
      console.warn(job.label() + outcome.message);
    }
    if (outcome.status == Status::interrupted) return;
    ++ended;
    job.note_end_of_realization(tasks[task].order.index);
  };
  const auto tick = [&](double work) {
    console.progress((earlier_work + work) / total_work,
                     fmt::format("{} of {} realizations", ended, tasks.size()));
    if (console.stop_request() != 0) return;
    for (EnsembleJob* job : jobs) job->keep_up_to_date(options.checkpoint_interval, console);
    on_tick();
  };
  const auto perform = [&](std::size_t task, const Heartbeat& heartbeat) {
    return jobs[tasks[task].job]->run_realization(tasks[task].order, heartbeat);
  };
  console.start(earlier_work / total_work);
  try {
    return share_out(cluster, threads, {tasks.size(), perform, note_outcome, tick}, console);
  } catch (const ComputationError& error) {
    throw ComputationError(
        fmt::format("{}; the last checkpoints are whole, so go on with --resume", error.what()));
  }
}

Ending run_flow(std::shared_ptr<const Flow> flow, const std::filesystem::path& output,
                const Options& options, const Cluster& cluster, Console& console) {
  EnsembleJob job(std::move(flow), output);
  cluster.together([&] {
    if (cluster.is_root()) job.claim(options, console);
  });
  return run_jobs({&job}, options, cluster, console);
}

}  // namespace

Ending run_jobs(const std::vector<EnsembleJob*>& jobs, const Options& options,
                const Cluster& cluster, Console& console, const std::function<void()>& on_tick) {
  const auto on_the_root = [&](void (EnsembleJob::*stage)(Console&)) {
    cluster.together([&] {
      if (!cluster.is_root()) return;
      for (EnsembleJob* job : jobs) (job->*stage)(console);
    });
  };
  const int threads = thread_count(cluster, options.threads);
  on_the_root(&EnsembleJob::begin);
  if (const int signal = solve_references_of(jobs, threads, cluster, console); signal != 0) {
    return {.signal = signal};
  }

  const DeferredStop there_is_work_to_save;
  const int signal = run_realizations_of(jobs, options, threads, cluster, console, on_tick);
  on_the_root(&EnsembleJob::conclude);
  console.erase_bar();
  const Ending ending{std::ranges::all_of(jobs, &EnsembleJob::complete), signal};
  return broadcast_list(cluster, std::vector{ending}).front();
}

Ending run_ensemble(const io::Case& flame, const std::filesystem::path& output,
                    const Options& options, const Cluster& cluster, Console& console) {
  return run_flow(make_flow(flame), output, options, cluster, console);
}

Ending run_ensemble(const io::JetCase& jet, const std::filesystem::path& output,
                    const Options& options, const Cluster& cluster, Console& console) {
  return run_flow(make_flow(jet), output, options, cluster, console);
}

Ending run_case(const io::CaseSource& source, std::string_view only,
                const std::filesystem::path& output, Options options, const Cluster& cluster,
                Console& console) {
  std::shared_ptr<const Flow> flow;
  cluster.together([&] {
    flow = read_flow(source);
    options.only = parse_range(only, flow->run.realizations);
    // A result may be resumed from the case that it holds.
    if (options.if_exists != IfExists::resume) io::refuse_to_overwrite_input(output, source.origin);
  });
  console.warn_of(flow->warnings);
  return run_flow(flow, output, options, cluster, console);
}

}  // namespace eddyline::run
