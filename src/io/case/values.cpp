// The values of a section: numbers, flags, words and tables.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/names.hpp"
#include "io/case/tree.hpp"

namespace eddyline::io {
namespace {

/// "a number from 0 to 1", "a number above 0 m".
std::string describe_range(const Range& range, std::string_view unit) {
  const std::string suffix = unit.empty() ? "" : " " + std::string(unit);
  const bool has_min = std::isfinite(range.min), has_max = std::isfinite(range.max);
  if (!has_min && !has_max) return unit.empty() ? "a number" : "a number in" + suffix;
  if (has_min && has_max && !range.excludes_min && !range.excludes_max) {
    return fmt::format("a number from {:g} to {:g}{}", range.min, range.max, suffix);
  }
  std::vector<std::string> bounds;
  if (has_min) {
    bounds.push_back(fmt::format("{} {:g}", range.excludes_min ? "above" : "not below", range.min));
  }
  if (has_max) {
    bounds.push_back(fmt::format("{} {:g}", range.excludes_max ? "below" : "not above", range.max));
  }
  return fmt::format("a number {}{}", fmt::join(bounds, " and "), suffix);
}

/// Takes "1e4" and "4.0" too.
std::optional<std::uint64_t> parse_whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size()) return value;
  const auto number = parse_number(text);
  if (!number || *number < 0.0 || *number >= 0x1p53 || *number != std::floor(*number)) return {};
  return static_cast<std::uint64_t>(*number);
}

}  // namespace

bool Range::contains(double value) const {
  return std::isfinite(value) && (excludes_min ? value > min : value >= min) &&
         (excludes_max ? value < max : value <= max);
}

const std::string& Section::scalar(std::string_view key, const std::string& expected) const {
  const yaml::Node* item = find(key);
  if (item == nullptr) fail(key, "this key is missing; expected " + expected);
  if (item->is_null()) fail(key, "the value is missing; expected " + expected);
  if (!item->is_scalar()) {
    fail(key, fmt::format("expected {}, not a {}", expected, item->is_map() ? "section" : "list"));
  }
  return item->text;
}

double Section::quantity(std::string_view key, std::string_view unit, Range range,
                         std::optional<double> fallback) const {
  if (fallback && !has(key)) {
    record(key, *fallback);
    return *fallback;
  }
  const std::string expected = describe_range(range, unit);
  const std::string& given = scalar(key, expected);
  const double value = blame(key, [&] { return parse_quantity(given, unit); });
  if (!range.contains(value)) {
    const bool may_lack_unit = !unit.empty() && value > 0.0 && parse_number(given);
    fail(key, fmt::format("expected {}, not {}{}", expected, in_quotes(given),
                          may_lack_unit ? fmt::format(" (a bare number is in {})", unit) : ""));
  }
  record(key, value);
  return value;
}

std::optional<double> Section::quantity_or_auto(std::string_view key, std::string_view unit,
                                                Range range) const {
  if (has(key) && !is(key, "auto")) return quantity(key, unit, range);
  record(key, std::string("auto"));
  return std::nullopt;
}

std::vector<double> Section::quantities(std::string_view key, std::string_view unit, Range range,
                                        const std::vector<double>& fallback) const {
  const Section items = list(key);
  if (!has(key)) {
    for (std::size_t i = 0; i < fallback.size(); ++i) items.record(std::to_string(i), fallback[i]);
    return fallback;
  }
  std::vector<double> values;
  for (const std::string& index : items.keys())
    values.push_back(items.quantity(index, unit, range));
  return values;
}

std::uint64_t Section::whole_number(std::string_view key, std::uint64_t min, std::uint64_t max,
                                    std::string_view alternative) const {
  const std::string expected = fmt::format("a whole number from {} to {}{}", min, max, alternative);
  const std::string& given = scalar(key, expected);
  const auto value = parse_whole_number(trim(given));
  if (!value || *value < min || *value > max) {
    fail(key, fmt::format("expected {}, not {}", expected, in_quotes(given)));
  }
  return *value;
}

std::uint64_t Section::integer(std::string_view key, std::uint64_t min, std::uint64_t max,
                               std::optional<std::uint64_t> fallback) const {
  const std::uint64_t value = fallback && !has(key) ? *fallback : whole_number(key, min, max, "");
  record_literal(key, std::to_string(value));
  return value;
}

std::optional<std::uint64_t> Section::integer_or_auto(std::string_view key, std::uint64_t min,
                                                      std::uint64_t max,
                                                      std::optional<std::uint64_t> fallback) const {
  std::optional<std::uint64_t> value;
  if (!is(key, "auto")) value = has(key) ? whole_number(key, min, max, ", or auto") : fallback;
  record_literal(key, value ? std::to_string(*value) : "auto");
  return value;
}

bool Section::flag(std::string_view key, std::optional<bool> fallback) const {
  const auto is_among = [&](const Keys& words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return is(key, word); });
  };
  bool value = fallback.value_or(false);
  if (!fallback || has(key)) {
    const std::string& given = scalar(key, "true or false");
    value = is_among({"true", "yes", "on", "1"});
    if (!value && !is_among({"false", "no", "off", "0"})) {
      fail(key, "expected true or false, not " + in_quotes(given));
    }
  }
  record_flag(key, value);
  return value;
}

std::string Section::text(std::string_view key, const std::optional<std::string>& fallback) const {
  std::string value = fallback && !has(key) ? *fallback : scalar(key, "a name");
  record(key, value);
  return value;
}

std::size_t Section::choose(std::string_view key, const Keys& names, std::size_t usual) const {
  auto chosen = names.begin() + static_cast<std::ptrdiff_t>(usual);
  if (has(key)) {
    const std::string expected = fmt::format("{}", fmt::join(names, " or "));
    const std::string& given = scalar(key, expected);
    chosen = std::ranges::find_if(names, [&](std::string_view name) { return is(key, name); });
    if (chosen == names.end()) {
      fail(key, fmt::format("expected {}, not {}{}", expected, in_quotes(given),
                            suggestion(given, names)));
    }
  }
  record(key, std::string(*chosen));
  return chosen - names.begin();
}

NamedText Section::table(std::string_view key) const {
  const std::string& file = scalar(key, "the name of a CSV file");
  record(key, file);
  std::string name;
  for (const Step& step : path_) name += step.key + ".";
  name += key;

  const yaml::Node& item = *find(key);
  const std::optional<CaseRecord>& stored = reading_->source.stored;
  NamedText contents;
  if (stored && stored->tables.contains(name) && !is_assigned(item)) {
    contents = {stored->tables.at(name), file};
  } else {
    const std::filesystem::path path = reading_->path_of(item);
    contents = {blame(key, [&] { return read_text(path, limits::table_bytes); }), path.string()};
  }
  reading_->record.tables[name] = contents.text;
  return contents;
}

}  // namespace eddyline::io
