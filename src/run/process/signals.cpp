#include "eddyline/run/signals.hpp"

#include <fmt/format.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<int> noted_signal = 0;
std::atomic<int> stop_deferrals = 0;

void on_stopping_signal(int signal) {
  if (stop_deferrals == 0 && noted_signal == 0) {
    constexpr std::string_view message = "\nstopped; go on with --resume\n";
    [[maybe_unused]] const auto ignored = ::write(STDERR_FILENO, message.data(), message.size());
    ::_exit(128 + signal);
  }
  int none = 0;
  noted_signal.compare_exchange_strong(none, signal);
}

/// Takes a number that is not negative off the front of `text`; NaN if there is none.
double take_amount(std::string& text) {
  char* end = nullptr;
  const double amount = std::strtod(text.c_str(), &end);
  const auto used = static_cast<std::size_t>(end - text.c_str());
  text.erase(0, used);
  return used > 0 && !std::signbit(amount) ? amount : NAN;
}

bool take_separator(std::string& text, char separator) {
  if (!text.starts_with(separator)) return false;
  text.erase(0, 1);
  return true;
}

/// [[days-]hours:]minutes:seconds, or days-hours[:minutes], as sbatch reads them.
double clock_seconds(std::string text) {
  double days = 0.0, seconds = take_amount(text);
  const bool has_days = take_separator(text, '-');
  if (has_days) days = std::exchange(seconds, take_amount(text));
  int fields = 1;
  for (; fields < 3 && take_separator(text, ':'); ++fields) {
    seconds = 60.0 * seconds + take_amount(text);
  }
  if (has_days) seconds *= std::pow(60.0, 3 - fields);
  return text.empty() ? 86400.0 * days + seconds : NAN;
}

double quantity_seconds(std::string text) {
  const std::map<std::string, double> units{{"", 1.0},     {"ms", 1e-3},  {"s", 1.0},
                                            {"m", 60.0},   {"min", 60.0}, {"h", 3600.0},
                                            {"d", 86400.0}};
  const double amount = take_amount(text);
  std::erase(text, ' ');
  return units.contains(text) ? amount * units.at(text) : NAN;
}

}  // namespace

void stop_on_signals() {
  struct sigaction action {};
  action.sa_handler = on_stopping_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGTERM, SIGINT, SIGUSR1, SIGALRM}) {
    ::sigaction(signal, &action, nullptr);
  }
  const bool under_nohup = std::signal(SIGHUP, SIG_IGN) == SIG_IGN;
  if (!under_nohup) ::sigaction(SIGHUP, &action, nullptr);
  for (const int signal : {SIGXFSZ, SIGPIPE}) std::signal(signal, SIG_IGN);
}

double time_to_stop(double walltime) {
  return walltime - std::min(walltime / 4.0, std::clamp(walltime / 20.0, 2.0, 120.0));
}

void stop_before(double walltime) {
  constexpr double ten_years = 3e8;
  const double delay = std::clamp(time_to_stop(walltime), 1e-3, ten_years);
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(delay);
  timer.it_value.tv_usec = static_cast<suseconds_t>(1e6 * (delay - std::floor(delay)));
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

double parse_duration(std::string_view text, std::string_view option) {
  double seconds = quantity_seconds(std::string(text));
  if (std::isnan(seconds)) seconds = clock_seconds(std::string(text));
  if (!std::isfinite(seconds) || seconds <= 0.0) {
    throw InputError(fmt::format(
        "{} '{}': expected a positive time, such as 90, \"45 min\", 2h or 1:30:00", option, text));
  }
  return seconds;
}

DeferredStop::DeferredStop() { ++stop_deferrals; }

DeferredStop::~DeferredStop() { --stop_deferrals; }

int DeferredStop::signal() { return noted_signal.load(std::memory_order_relaxed); }

}  // namespace eddyline::run
