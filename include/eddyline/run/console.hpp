#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <string>
#include <vector>

#include "eddyline/steady/options.hpp"

namespace eddyline::run {

/// Ends work that has nothing to save, once its console has been interrupted.
class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

/// Tells the user how a run is going: with a bar on a terminal, and a line now and then in a log.
/// One thread at a time may speak through it.
class Console {
 public:
  /// A bar stands in place of the one before, and an empty one erases it.
  enum class Voice : std::uint8_t { line, warning, error, bar };
  using Listener = std::function<void(Voice, const std::string&)>;

  /// Says nothing if `stream` is null. If `quiet`, it gives warnings and errors alone.
  explicit Console(std::FILE* stream = nullptr, bool quiet = false);
  /// For a program that shows the words itself.
  Console(Listener listener, bool quiet, bool takes_bars);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_bar(); }

  void say(const std::string& line);
  void warn(const std::string& message);
  void warn_of(const std::vector<std::string>& messages);
  void error(const std::string& message);

  /// Starts to time a piece of work, of which `fraction` was done by an earlier run.
  void start(double fraction);
  void progress(double fraction, const std::string& detail);
  /// For work of unknown length. It says nothing of work that ends in a moment.
  void activity(const std::string& detail);
  void erase_bar();

  /// These options, for a solver that shows its activity here, and throws Interrupted if it is told
  /// to. The console must outlive the solve.
  [[nodiscard]] steady::SolverOptions watch(steady::SolverOptions options);
  /// The same for one of several threads, which shows nothing.
  [[nodiscard]] steady::SolverOptions interruptible(steady::SolverOptions options) const;

  /// Any thread may call these. The work on this console saves itself and stops, as it would for
  /// that signal; the rest of the process goes on.
  void interrupt(int signal) { interruption_ = signal; }
  /// The signal that asks this work to stop, from interrupt() or from signals.hpp; or zero.
  [[nodiscard]] int stop_request() const;
  void throw_if_interrupted() const;

 private:
  [[nodiscard]] double elapsed() const;
  void show(const std::string& bar, const std::string& line);
  void print(Voice voice, const std::string& text);

  Listener listener_;
  bool quiet_;
  bool takes_bars_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point start_;
  double first_fraction_ = 0.0;
  double next_update_ = 0.0;  ///< since the start [s]
  std::atomic<int> interruption_ = 0;
  steady::ProgressListener silent_watch_ = [this](const std::string&) { throw_if_interrupted(); };
  steady::ProgressListener watch_ = [this](const std::string& detail) {
    throw_if_interrupted();
    activity(detail);
  };
};

/// "12 s", "3 min 20 s", "5 h 07 min", "2 d 3 h".
[[nodiscard]] std::string format_duration(double seconds);

}  // namespace eddyline::run
