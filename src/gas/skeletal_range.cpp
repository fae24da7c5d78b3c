// Where a skeletal mechanism holds.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/skeletal.hpp"

namespace eddyline::gas {
namespace {

constexpr double main_mole_fraction = 0.005;
constexpr Validity::Range nothing_yet{HUGE_VAL, -HUGE_VAL};

void widen(Validity::Range& range, double value) {
  range = {std::min(range[0], value), std::max(range[1], value)};
}

/// So small a step beyond the range changes no path of the chemistry.
bool is_near(const Validity::Range& range, double value, double margin = 0.0) {
  constexpr double share = 0.05;
  return value >= (1.0 - share) * range[0] - margin && value <= (1.0 + share) * range[1] + margin;
}

std::string range_text(const Validity::Range& range) {
  const std::string low = fmt::format("{:.4g}", range[0]), high = fmt::format("{:.4g}", range[1]);
  return low == high ? low : low + " to " + high;
}

std::string pressure_text(const Validity& validity) {
  return range_text({1e-5 * validity.pressure[0], 1e-5 * validity.pressure[1]}) + " bar";
}

std::string stream_text(const Validity::Stream& stream) {
  std::vector<std::string> parts;
  for (const auto& [name, range] : stream.mole_fractions)
    parts.push_back(name + " " + range_text(range));
  return fmt::format("{} K with mole fractions {}", range_text(stream.temperature),
                     fmt::join(parts, ", "));
}

std::string misfit_warning(const std::string& made_for) {
  return fmt::format(
      "this is outside the range of the skeletal mechanism, which was made for {}. Its errors here "
      "are unknown; 'eddyline reduce --vary' widens the range",
      made_for);
}

}  // namespace

Validity validity_of(const Gas& gas, const std::vector<double>& pressures,
                     const std::vector<std::vector<State>>& states) {
  Validity validity{.pressure = nothing_yet};
  for (const double pressure : pressures) widen(validity.pressure, pressure);
  for (std::size_t s = 0; s < states.front().size(); ++s) {
    Validity::Stream stream{.temperature = nothing_yet};
    std::vector X_ranges(gas.species_count(), nothing_yet);
    for (const std::vector<State>& condition : states) {
      if (s >= condition.size()) continue;
      widen(stream.temperature, condition[s].T);
      for (std::size_t k = 0; const double X : gas.mole_fractions(condition[s].Y))
        widen(X_ranges[k++], X);
    }
    for (std::size_t k = 0; k < X_ranges.size(); ++k) {
      if (X_ranges[k][1] > 0.5 * main_mole_fraction)
        stream.mole_fractions[gas.mechanism().species[k].name] = X_ranges[k];
    }
    validity.streams.push_back(std::move(stream));
  }
  return validity;
}

std::vector<std::string> describe(const Validity& validity) {
  std::vector<std::string> lines{"a pressure of " + pressure_text(validity)};
  for (const auto& stream : validity.streams) lines.push_back("a stream of " + stream_text(stream));
  return lines;
}

std::optional<std::string> pressure_misfit(const Gas& gas) {
  const auto& validity = gas.mechanism().validity;
  if (!validity || is_near(validity->pressure, gas.pressure())) return std::nullopt;
  return misfit_warning(pressure_text(*validity));
}

std::optional<std::string> stream_misfit(const Gas& gas, const State& stream) {
  const auto& validity = gas.mechanism().validity;
  if (!validity) return std::nullopt;
  const std::vector<double> X = gas.mole_fractions(stream.Y);
  std::vector<std::string> known;
  for (const Validity::Stream& one : validity->streams) {
    bool fits = is_near(one.temperature, stream.T);
    for (std::size_t k = 0; k < X.size(); ++k) {
      const auto range = one.mole_fractions.find(gas.mechanism().species[k].name);
      fits = fits && (range == one.mole_fractions.end() ? X[k] < main_mole_fraction
                                                        : is_near(range->second, X[k], 1e-3));
    }
    if (fits) return std::nullopt;
    known.push_back(stream_text(one));
  }
  return misfit_warning(fmt::format("streams of {}", fmt::join(known, "; and of ")));
}

}  // namespace eddyline::gas
