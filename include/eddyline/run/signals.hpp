#pragma once

#include <string_view>

/// Stopping on request. A program opts in; the library installs no handler by itself.
namespace eddyline::run {

/// From now on SIGTERM, SIGINT, SIGUSR1, SIGHUP and SIGALRM make running realizations save
/// themselves and return. While none is running there is nothing to save, and the process exits at
/// once with status 128 + the signal. A file-size limit or a closed pipe becomes an error of the
/// write, as a full disk is.
void stop_on_signals();

/// When to stop, so that a run can be saved within `walltime` [s]: early by a twentieth of it,
/// between two seconds and two minutes, but never by more than a quarter.
[[nodiscard]] double time_to_stop(double walltime);
/// Raises SIGALRM then.
void stop_before(double walltime);

/// Seconds in "90", "45 min", "2h", "1.5 d", or Slurm's "1:30:00" and "2-12:00:00".
/// Throws InputError, naming `option`, unless it is a positive time.
[[nodiscard]] double parse_duration(std::string_view text, std::string_view option);

/// While one of these lives, a stopping signal is noted instead of ending the process.
class DeferredStop {
 public:
  DeferredStop();
  DeferredStop(const DeferredStop&) = delete;
  DeferredStop& operator=(const DeferredStop&) = delete;
  ~DeferredStop();

  /// The first signal that was noted, or zero.
  [[nodiscard]] static int signal();
};

}  // namespace eddyline::run
