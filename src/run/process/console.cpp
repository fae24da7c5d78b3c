#include "eddyline/run/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/run/signals.hpp"

namespace eddyline::run {
namespace {

std::size_t terminal_columns(std::FILE* stream) {
  winsize size{};
  const bool known = ::ioctl(::fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : 80;
}

/// A log on a full disk must not end the run, so nothing here is checked.
void write_to_stream(std::FILE* stream, Console::Voice voice, const std::string& text) {
  using Voice = Console::Voice;
  if (stream == nullptr) return;
  if (voice == Voice::bar) {
    std::fprintf(stream, "\r%s\033[K", text.substr(0, terminal_columns(stream) - 1).c_str());
  } else {
    const char* lead = voice == Voice::warning ? "eddyline: warning: "
                       : voice == Voice::error ? "eddyline: error: "
                                               : "";
    std::fprintf(stream, "%s%s\n", lead, text.c_str());
  }
  std::fflush(stream);
}

}  // namespace

Console::Console(std::FILE* stream, bool quiet)
    : Console(std::bind_front(write_to_stream, stream), quiet,
              stream != nullptr && ::isatty(::fileno(stream)) != 0) {}

Console::Console(Listener listener, bool quiet, bool takes_bars)
    : listener_(std::move(listener)), quiet_(quiet), takes_bars_(takes_bars) {}

void Console::say(const std::string& line) {
  if (!quiet_) print(Voice::line, line);
}

void Console::warn(const std::string& message) { print(Voice::warning, message); }

void Console::warn_of(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

void Console::error(const std::string& message) { print(Voice::error, message); }

void Console::start(double fraction) {
  start_ = std::chrono::steady_clock::now();
  first_fraction_ = fraction;
  next_update_ = takes_bars_ ? 0.0 : 1.0;
}

double Console::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Console::progress(double fraction, const std::string& detail) {
  const double seconds = elapsed();
  if (quiet_ || seconds < next_update_) return;

  fraction = std::clamp(fraction, 0.0, 1.0);
  std::string line = fmt::format("{:3.0f} %  {}", std::floor(100.0 * fraction), detail);
  if (fraction > first_fraction_ && seconds > 0.5) {
    const double left = seconds * (1.0 - fraction) / (fraction - first_fraction_);
    line += fmt::format(", {} left", format_duration(left));
  }
  constexpr std::size_t bar_width = 24;
  const std::string bar(static_cast<std::size_t>(fraction * bar_width), '#');
  show(fmt::format("[{:.<{}}] ", bar, bar_width), line);
}

void Console::activity(const std::string& detail) {
  const double seconds = elapsed();
  if (quiet_ || seconds < std::max(next_update_, 1.5)) return;
  show("", fmt::format("{}: {}", format_duration(seconds), detail));
}

void Console::show(const std::string& bar, const std::string& line) {
  const double seconds = elapsed();
  if (!takes_bars_) {
    next_update_ = seconds + std::clamp(seconds / 2.0, 5.0, 600.0);
    return print(Voice::line, line);
  }
  next_update_ = seconds + 0.2;
  listener_(Voice::bar, bar + line);
  bar_shown_ = true;
}

void Console::erase_bar() {
  if (std::exchange(bar_shown_, false)) listener_(Voice::bar, "");
}

void Console::print(Voice voice, const std::string& text) {
  erase_bar();
  listener_(voice, text);
}

steady::SolverOptions Console::watch(steady::SolverOptions options) {
  start(0.0);
  options.progress = &watch_;
  return options;
}

steady::SolverOptions Console::interruptible(steady::SolverOptions options) const {
  options.progress = &silent_watch_;
  return options;
}

int Console::stop_request() const {
  const int signal = interruption_;
  return signal != 0 ? signal : DeferredStop::signal();
}

void Console::throw_if_interrupted() const {
  if (interruption_ != 0) throw Interrupted();
}

std::string format_duration(double seconds) {
  const auto whole = std::llround(std::min(seconds, 1e15));
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  if (whole < 86400) return fmt::format("{} h {:02} min", whole / 3600, whole % 3600 / 60);
  return fmt::format("{} d {} h", whole / 86400, whole % 86400 / 3600);
}

}  // namespace eddyline::run
