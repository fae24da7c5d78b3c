#include "eddyline/stats/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/stats/readable.hpp"

namespace eddyline::stats {
namespace {

int leading_decade(double number) { return static_cast<int>(std::floor(std::log10(number))); }

/// Two digits of the error, and the value to the same place.
std::string value_and_error(double value, double error) {
  const double size = std::max(std::abs(value), error);
  if (size == 0.0) return "0";  // and never "-0"
  if (!(error > 1e-7 * size)) return fmt::format("{:.5g}", value);
  const int decade = leading_decade(size), last_place = leading_decade(error) - 1;
  if (decade >= -3 && decade <= 4) {
    return fmt::format("{0:.{2}f} ± {1:.{2}f}", value, error, std::max(-last_place, 0));
  }
  const double scale = std::pow(10.0, decade);
  return fmt::format("({0:.{2}f} ± {1:.{2}f})e{3}", value / scale, error / scale,
                     decade - last_place, decade);
}

}  // namespace

void Summary::leave_out(const std::string& what, std::string_view verb, std::string_view why) {
  notes.push_back(fmt::format("{} {} left out: {}.", what, verb, why));
  if (what.starts_with("the ")) notes.back().front() = 'T';
  omissions[notes.back()] = what;
}

std::optional<Headline> Summary::find(std::string_view name) const {
  const auto found = std::ranges::find(headlines, name, &Headline::name);
  return found == headlines.end() ? std::nullopt : std::optional(*found);
}

const Array* Results::find(std::string_view path) const {
  const auto found = std::ranges::find(arrays, path, &Array::path);
  return found == arrays.end() ? nullptr : &*found;
}

std::string format_value(const Headline& headline) {
  const std::string number = value_and_error(headline.value, headline.error);
  return headline.units.empty() || headline.units == "1" ? number : number + " " + headline.units;
}

std::string format_headlines(const std::vector<Headline>& headlines) {
  std::size_t width = 0;
  for (const auto& headline : headlines) width = std::max(width, headline.name.size());
  std::string text;
  for (const auto& headline : headlines) {
    const auto [size, unit] =
        readable_unit(headline.units, std::max(std::abs(headline.value), headline.error));
    text += fmt::format(
        "  {:{}}  {}\n", headline.name, width,
        format_value(
            {.value = headline.value / size, .error = headline.error / size, .units = unit}));
  }
  return text;
}

}  // namespace eddyline::stats
