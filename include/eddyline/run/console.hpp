#pragma once

#include <chrono>
#include <cstdio>
#include <string>

namespace eddyline::run {

/// Tells the user how a run is going: with a bar on a terminal, and a line now and then in a log.
/// One thread at a time may use it.
class Console {
 public:
  /// Says nothing if `stream` is null. If `quiet`, it gives warnings and errors alone.
  explicit Console(std::FILE* stream = nullptr, bool quiet = false);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_bar(); }

  void say(const std::string& line);
  void warn(const std::string& message);
  void error(const std::string& message);

  /// Starts to time a piece of work, of which `fraction` was done by an earlier run.
  void start(double fraction);
  void progress(double fraction, const std::string& detail);
  /// For work of unknown length. It says nothing of work that ends in a moment.
  void activity(const std::string& detail);
  void erase_bar();

 private:
  [[nodiscard]] double elapsed() const;
  void show(const std::string& bar, const std::string& line);
  void print(const std::string& line);

  std::FILE* stream_;
  bool quiet_;
  bool terminal_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point start_;
  double first_fraction_ = 0.0;
  double next_update_ = 0.0;  ///< since the start [s]
};

/// "12 s", "3 min 20 s", "5 h 07 min", "2 d 3 h".
[[nodiscard]] std::string format_duration(double seconds);

}  // namespace eddyline::run
