#include "eddyline/stats/readable.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <sstream>
#include <string_view>
#include <vector>

namespace eddyline::stats {
namespace {

std::string raised(const std::string& name, std::string_view power) {
  constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = name;
  for (const char c : power == "1" ? "" : power)
    text += c >= '0' && c <= '9' ? digits[c - '0'] : "⁻";
  return text;
}

/// "W m-3" as W/m³, and "s-1" as s⁻¹.
std::string spelled_out(const std::string& units) {
  std::vector<std::string> above, as_powers;
  std::string below;
  std::istringstream factors(units == "1" ? "" : units);
  for (std::string factor; factors >> factor;) {
    const std::string name = factor.substr(0, factor.find_first_of("-0123456789"));
    const std::string power = factor.substr(name.size());
    as_powers.push_back(raised(name, power));
    if (power.starts_with('-')) {
      below.append("/").append(raised(name, power.substr(1)));
    } else {
      above.push_back(as_powers.back());
    }
  }
  if (above.empty()) return fmt::format("{}", fmt::join(as_powers, " "));
  return fmt::format("{}{}", fmt::join(above, " "), below);
}

}  // namespace

ReadableUnit readable_unit(const std::string& units, double magnitude) {
  constexpr std::array prefixes{"n", "µ", "m", "", "k", "M", "G", "T", "P"};
  constexpr int no_prefix = 3;
  const std::map<std::string, std::pair<int, int>> powers_of_a_thousand{
      {"m", {-3, 0}}, {"s", {-3, 0}}, {"W m-3", {0, 5}}, {"W m-2", {0, 5}}, {"Pa", {0, 2}}};
  const auto range = powers_of_a_thousand.find(units);
  if (range == powers_of_a_thousand.end() || !std::isnormal(magnitude))
    return {1.0, spelled_out(units)};
  const double from_a_tenth = std::floor((std::log10(std::abs(magnitude)) + 1.0) / 3.0);
  const int power =
      std::clamp(static_cast<int>(from_a_tenth), range->second.first, range->second.second);
  return {std::pow(1000.0, power), prefixes[no_prefix + power] + spelled_out(units)};
}

}  // namespace eddyline::stats
