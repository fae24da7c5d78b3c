#include "eddyline/run/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace eddyline::run {
namespace {

std::size_t terminal_columns(std::FILE* stream) {
  winsize size{};
  const bool known = ::ioctl(::fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : 80;
}

}  // namespace

Console::Console(std::FILE* stream, bool quiet)
    : stream_(stream), quiet_(quiet), terminal_(stream != nullptr && ::isatty(::fileno(stream))) {}

void Console::say(const std::string& line) {
  if (!quiet_) print(line);
}

void Console::warn(const std::string& message) { print("eddyline: warning: " + message); }

void Console::error(const std::string& message) { print("eddyline: error: " + message); }

void Console::start(double fraction) {
  start_ = std::chrono::steady_clock::now();
  first_fraction_ = fraction;
  next_update_ = terminal_ ? 0.0 : 1.0;
}

double Console::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Console::progress(double fraction, const std::string& detail) {
  const double seconds = elapsed();
  if (stream_ == nullptr || quiet_ || seconds < next_update_) return;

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
  if (stream_ == nullptr || quiet_ || seconds < std::max(next_update_, 1.5)) return;
  show("", fmt::format("{}: {}", format_duration(seconds), detail));
}

void Console::show(const std::string& bar, const std::string& line) {
  const double seconds = elapsed();
  if (!terminal_) {
    next_update_ = seconds + std::clamp(seconds / 2.0, 5.0, 600.0);
    return print(line);
  }
  next_update_ = seconds + 0.2;
  std::fprintf(stream_, "\r%s\033[K",
               (bar + line).substr(0, terminal_columns(stream_) - 1).c_str());
  std::fflush(stream_);
  bar_shown_ = true;
}

void Console::erase_bar() {
  if (bar_shown_) std::fputs("\r\033[K", stream_);
  bar_shown_ = false;
}

void Console::print(const std::string& line) {
  if (stream_ == nullptr) return;
  erase_bar();
  std::fprintf(stream_, "%s\n", line.c_str());  // a log on a full disk must not end the run
  std::fflush(stream_);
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
