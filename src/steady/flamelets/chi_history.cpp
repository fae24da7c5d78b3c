#include "eddyline/steady/chi_history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/quasi_steadiness.hpp"

namespace eddyline::steady {
namespace {

struct ChiAndRate {
  double chi = 0.0;   ///< [1/s]
  double rate = 0.0;  ///< dχ/dt [1/s²]
};

double angular_frequency(const ChiSine& sine) { return 2.0 * std::numbers::pi * sine.frequency; }

/// Over the interval that ends at point i.
double series_slope(const ChiSeries& series, std::size_t i) {
  return (series.chi[i] - series.chi[i - 1]) / (series.t[i] - series.t[i - 1]);
}

ChiAndRate chi_and_rate(const ChiStep& step, double /*t*/) { return {.chi = step.after}; }

ChiAndRate chi_and_rate(const ChiSine& sine, double t) {
  const double phase = angular_frequency(sine) * t;
  return {.chi = sine.mean * (1.0 + sine.amplitude * std::sin(phase)),
          .rate = sine.mean * sine.amplitude * angular_frequency(sine) * std::cos(phase)};
}

ChiAndRate chi_and_rate(const ChiSeries& series, double t) {
  if (t > series.t.back() - series.t.front()) return {.chi = series.chi.back()};
  const double time = series.t.front() + t;
  const std::size_t i =
      std::lower_bound(series.t.begin() + 1, series.t.end() - 1, time) - series.t.begin();
  const double slope = series_slope(series, i);
  return {.chi = series.chi[i - 1] + slope * (time - series.t[i - 1]), .rate = slope};
}

ChiAndRate history_at(const ChiHistory& history, double t) {
  return std::visit([t](const auto& kind) { return chi_and_rate(kind, t); }, history);
}

void require_positive_forcing(const char* name, double value) {
  if (!(value > 0.0 && std::isfinite(value))) {
    throw InputError(fmt::format("{} must be positive and finite, but is {:g}", name, value));
  }
}

void check_forcing(const ChiStep& step) {
  require_positive_forcing("chi_st", step.before);
  require_positive_forcing("chi_st", step.after);
}

void check_forcing(const ChiSine& sine) {
  require_positive_forcing("chi_st", sine.mean);
  require_positive_forcing("the frequency", sine.frequency);
  if (!(sine.amplitude > 0.0 && sine.amplitude < 1.0)) {
    throw InputError("the amplitude must lie between 0 and 1, so that chi_st stays positive");
  }
}

void check_forcing(const ChiSeries& series) {
  if (series.t.size() < 2 || series.t.size() != series.chi.size()) {
    throw InputError("a series needs t and chi at two or more times");
  }
  for (std::size_t i = 0; i < series.t.size(); ++i) {
    if (!(series.chi[i] > 0.0 && std::isfinite(series.chi[i] + series.t[i]))) {
      throw InputError(fmt::format("chi must be positive and finite, but is {:g} at t = {:g}",
                                   series.chi[i], series.t[i]));
    }
    if (i > 0 && series.t[i] <= series.t[i - 1]) {
      throw InputError(
          fmt::format("t must ascend, but {:g} follows {:g}", series.t[i], series.t[i - 1]));
    }
  }
}

}  // namespace

void validate(const ChiHistory& history) {
  std::visit([](const auto& kind) { check_forcing(kind); }, history);
}

double initial_chi(const ChiHistory& history) {
  const auto* step = std::get_if<ChiStep>(&history);
  return step ? step->before : chi_at(history, 0.0);
}

double chi_at(const ChiHistory& history, double t) { return history_at(history, t).chi; }

double external_time(const ChiHistory& history, double t) {
  if (std::holds_alternative<ChiStep>(history)) return t;
  const auto [chi, rate] = history_at(history, t);
  return evolution_time(chi, rate);
}

double shortest_external_time(const ChiHistory& history) {
  if (const auto* sine = std::get_if<ChiSine>(&history)) {
    // (1 + a sin θ)/(a ω |cos θ|) is least where sin θ = −a.
    const double a = sine->amplitude;
    return std::sqrt(1.0 - a * a) / (a * angular_frequency(*sine));
  }
  if (const auto* series = std::get_if<ChiSeries>(&history)) {
    double shortest = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < series->t.size(); ++i) {
      const double least_chi = std::min(series->chi[i - 1], series->chi[i]);
      shortest = std::min(shortest, evolution_time(least_chi, series_slope(*series, i)));
    }
    return shortest;
  }
  return 0.0;
}

}  // namespace eddyline::steady
