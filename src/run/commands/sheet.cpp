#include "run/commands/sheet.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eddyline::run {

void Sheet::heading(std::string key, const std::string& title) {
  if (!sections_.empty()) show_("");
  show_(title);
  sections_.emplace_back(std::move(key), io::Json::object());
}

void Sheet::number(std::string key, const std::string& label, double value,
                   const std::string& unit) {
  entry(std::move(key), label, value, show_quantity(value, unit));
}

void Sheet::entry(std::string key, const std::string& label, io::Json value,
                  const std::string& shown) {
  sections_.back().second.add(std::move(key), std::move(value));
  show_(fmt::format("  {:<36}{}", label, shown));
}

std::string show_quantity(double value, const std::string& unit) {
  std::string prefix;
  if (unit == "m" || unit == "s") {
    for (const char* smaller : {"m", "µ", "n"}) {
      if (value == 0.0 || std::abs(value) >= 1.0) break;
      value *= 1e3;
      prefix = smaller;
    }
  }
  const bool whole = std::abs(value) >= 1e3 && std::abs(value) < 1e7;
  const std::string figure = whole ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
  return unit.empty() ? figure : figure + " " + prefix + unit;
}

}  // namespace eddyline::run
