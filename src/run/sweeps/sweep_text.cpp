#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/io/text.hpp"
#include "eddyline/run/sweep_table.hpp"
#include "eddyline/stats/readable.hpp"

namespace eddyline::run {
namespace {

using TextRow = std::vector<std::string>;

/// Of all the points, each name once.
std::vector<stats::Headline> distinct_headlines(const SweepTable& table) {
  stats::Summary all;
  for (const stats::Summary& summary : table.summaries) {
    for (const stats::Headline& headline : summary.headlines) {
      if (!all.find(headline.name)) all.headlines.push_back(headline);
    }
  }
  return all.headlines;
}

std::string with_units(const std::string& name, const std::string& units) {
  return units.empty() || units == "1" ? name : fmt::format("{} [{}]", name, units);
}

/// RFC 4180. An apostrophe keeps a spreadsheet from taking text for a formula.
std::string csv_cell(std::string text) {
  const auto first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && !io::parse_number(text) &&
      std::string_view("=+-@").find(text[first]) != std::string_view::npos) {
    text.insert(0, 1, '\'');
  }
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string csv_line(TextRow cells) {
  std::ranges::transform(cells, cells.begin(), csv_cell);
  return fmt::format("{}\n", fmt::join(cells, ","));
}

void add_csv_cells(TextRow& row, const std::optional<Estimate>& estimate) {
  row.push_back(estimate ? fmt::format("{}", estimate->value) : "");
  row.push_back(estimate ? fmt::format("{}", estimate->error) : "");
}

std::optional<Estimate> estimate_of(const stats::Summary& summary, const std::string& name) {
  const auto found = summary.find(name);
  return found ? std::optional(Estimate{found->value, found->error}) : std::nullopt;
}

std::string format_estimate(const std::optional<Estimate>& estimate, double unit = 1.0) {
  return estimate ? stats::format_value(
                        {.value = estimate->value / unit, .error = estimate->error / unit})
                  : "-";
}

std::string aligned_columns(const std::vector<TextRow>& rows) {
  const auto characters = [](const std::string& text) {
    return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
  };
  std::vector<std::ptrdiff_t> widths;
  for (const TextRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], characters(row[i]));
  }
  std::string text;
  for (const TextRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += row[i];
      if (i + 1 < row.size()) text.append(widths[i] - characters(row[i]) + 2, ' ');
    }
    text += '\n';
  }
  return text;
}

void add_headline_block(std::vector<TextRow>& rows, const SweepTable& table,
                        const stats::Headline& headline) {
  const auto& points = table.index.points;
  std::vector<std::vector<const Sensitivity*>> comparisons(points.size());
  for (const Sensitivity& row : table.sensitivities) {
    if (row.headline == headline.name) comparisons[row.to].push_back(&row);
  }
  double largest = 0.0;
  for (const stats::Summary& summary : table.summaries) {
    largest =
        std::max(largest, std::abs(estimate_of(summary, headline.name).value_or(Estimate{}).value));
  }
  const stats::ReadableUnit unit = stats::readable_unit(headline.units, largest);
  rows.emplace_back();
  rows.push_back(
      {with_units(headline.name, unit.name), "value", "against", "change", "sensitivity"});
  for (std::size_t i = 0; i < points.size(); ++i) {
    TextRow row{"  " + points[i].name,
                format_estimate(estimate_of(table.summaries[i], headline.name), unit.size)};
    if (comparisons[i].empty()) rows.push_back(row);
    for (const Sensitivity* comparison : comparisons[i]) {
      const io::SweepPoint& from = points[comparison->from];
      const auto given = from.given.find(comparison->key);
      row.insert(row.end(),
                 {given == from.given.end() ? from.name : given->first + "=" + given->second,
                  format_estimate(comparison->change, unit.size),
                  format_estimate(comparison->logarithmic)});
      rows.push_back(std::exchange(row, {"", ""}));
    }
  }
}

/// A warning that every point has is given once.
std::string format_point_warnings(const SweepTable& table) {
  const auto is_general = [&](const std::string& warning) {
    return std::ranges::all_of(table.summaries, [&](const stats::Summary& summary) {
      return std::ranges::count(summary.warnings, warning) > 0;
    });
  };
  std::string text;
  for (std::size_t i = 0; i < table.summaries.size(); ++i) {
    const io::SweepPoint& point = table.index.points[i];
    if (point.status == io::SweepPoint::Status::failed) {
      text += fmt::format("Failed: {}: {}\n", point.name, point.message);
    }
    for (const std::string& warning : table.summaries[i].warnings) {
      const bool general = is_general(warning);
      if (general && i > 0) continue;
      text += fmt::format("Warning: {}: {}\n", general ? "every point" : point.name, warning);
    }
  }
  return text.empty() ? text : "\n" + text;
}

}  // namespace

std::string points_csv(const SweepTable& table) {
  const auto headlines = distinct_headlines(table);
  TextRow header{"point", "file", "status"};
  header.insert(header.end(), table.index.keys.begin(), table.index.keys.end());
  for (const stats::Headline& headline : headlines) {
    header.push_back(with_units(headline.name, headline.units));
    header.push_back(with_units(headline.name + "_error", headline.units));
  }
  header.emplace_back("message");

  std::string text = csv_line(header);
  for (std::size_t i = 0; i < table.summaries.size(); ++i) {
    const io::SweepPoint& point = table.index.points[i];
    TextRow row{point.name, point.file, name(point.status)};
    for (const std::string& key : table.index.keys) row.push_back(point.values.at(key));
    for (const stats::Headline& headline : headlines) {
      add_csv_cells(row, estimate_of(table.summaries[i], headline.name));
    }
    row.push_back(point.message);
    text += csv_line(row);
  }
  return text;
}

std::string sensitivities_csv(const SweepTable& table) {
  std::string text = csv_line({"key", "from", "to", "from_point", "to_point", "headline", "unit",
                               "change", "change_error", "slope", "slope_error", "sensitivity",
                               "sensitivity_error", "correlation"});
  for (const Sensitivity& comparison : table.sensitivities) {
    const io::SweepPoint& from = table.index.points[comparison.from];
    const io::SweepPoint& to = table.index.points[comparison.to];
    const std::string& key = comparison.key;
    TextRow row{key,     from.values.at(key), to.values.at(key), from.name,
                to.name, comparison.headline, comparison.units};
    add_csv_cells(row, comparison.change);
    add_csv_cells(row, comparison.slope);
    add_csv_cells(row, comparison.logarithmic);
    row.push_back(fmt::format("{}", comparison.correlation));
    text += csv_line(row);
  }
  return text;
}

std::string format_sweep(const SweepTable& table) {
  const auto& points = table.index.points;
  const auto complete =
      std::ranges::count(points, io::SweepPoint::Status::complete, &io::SweepPoint::status);
  std::string text = fmt::format(
      "Points: {} of {} complete{}\nA sensitivity is d ln(number) / d ln(key).\n", complete,
      points.size(), table.index.complete() ? "" : ", so this sweep is partial");
  std::vector<TextRow> rows;
  for (const auto& headline : distinct_headlines(table)) add_headline_block(rows, table, headline);
  return text + aligned_columns(rows) + format_point_warnings(table);
}

}  // namespace eddyline::run
