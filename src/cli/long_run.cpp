#include "cli/long_run.hpp"

#include <fmt/format.h>

#include <chrono>
#include <csignal>

#include "eddyline/gas/errors.hpp"
#include "eddyline/run/copies.hpp"
#include "eddyline/run/signals.hpp"

namespace eddyline::cli {
namespace {

int announce_ending(const run::Ending& ending, double seconds, run::Console& console) {
  const std::string duration = run::format_duration(seconds);
  if (ending.complete) {
    console.say(fmt::format("Done in {}.", duration));
    return exit_done;
  }
  if (ending.signal == 0) {
    console.error("part of the work failed, and the rest is kept");
    return exit_failed;
  }
  console.say(fmt::format(
      "Stopped by {} after {}; go on with --resume.",
      ending.signal == SIGALRM ? "--walltime" : fmt::format("signal {}", ending.signal), duration));
  return exit_stopped_by(ending.signal);
}

}  // namespace

std::vector<Option> LongRun::with_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--threads", "N", "Threads in each process; by default, one for each core", &threads_},
       {"--resume", "", "Go on from what the output holds, or start if there is none", &resume_},
       force_option(force_),
       {"--walltime", "TIME", "Save and stop within this time: 90, \"45 min\", 2h, 1:30:00",
        &walltime_},
       {"--checkpoint-interval", "TIME", "Save each realization this often; by default, 30 s",
        &checkpoint_interval_},
       {"--quiet", "", "Show no progress", &quiet_}});
  return options;
}

run::Options LongRun::checked_options() const {
  if (resume_ && force_) throw InputError("give --resume or --force, not both");
  run::Options options{.threads = checked_threads(threads_)};
  if (resume_) options.if_exists = run::IfExists::resume;
  if (force_) options.if_exists = run::IfExists::replace;
  if (!checkpoint_interval_.empty()) {
    options.checkpoint_interval =
        run::parse_duration(checkpoint_interval_, "--checkpoint-interval");
  }
  return options;
}

int LongRun::execute(const std::filesystem::path& output, const Work& work,
                     const std::function<std::string()>& summary) const {
  const auto start = std::chrono::steady_clock::now();
  const run::Options options = checked_options();
  run::stop_on_signals();
  if (!walltime_.empty()) run::stop_before(run::parse_duration(walltime_, "--walltime"));

  // The root speaks for all ranks, and must do so before any of them exits.
  const auto cluster = run::Cluster::from_launcher();
  run::Console console(cluster.is_root() ? stderr : nullptr, quiet_);
  try {
    run::refuse_unjoined_copies(cluster, output);
    const run::Ending ending = work(options, cluster, console);
    const run::DeferredStop the_work_is_saved;
    cluster.together([&] {
      if (!cluster.is_root()) return;
      std::fputs(summary().c_str(), stdout);
      std::fflush(stdout);
    });
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    return announce_ending(ending, elapsed.count(), console);
  } catch (const InputError& error) {
    console.error(error.what());
    return exit_bad_input;
  } catch (const ComputationError& error) {
    console.error(error.what());
    return exit_failed;
  }
}

}  // namespace eddyline::cli
