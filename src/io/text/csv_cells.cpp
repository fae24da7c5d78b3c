#include "io/text/csv_cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "eddyline/io/text.hpp"
#include "io/text/lines.hpp"

namespace eddyline::io {
namespace {

/// Between spaces, "u [m s-1]" is one cell.
bool goes_on(std::string_view cell, std::string_view rest) {
  constexpr std::size_t longest_unit = 40;
  cell.remove_prefix(cell.size() - std::min(cell.size(), longest_unit));
  rest = rest.substr(0, longest_unit);
  const auto count = [&](char bracket) { return std::ranges::count(cell, bracket); };
  if (count('[') + count('(') > count(']') + count(')'))
    return rest.find_first_of("])") != std::string_view::npos;
  return trim(rest).find_first_of("[(") == 0 && !cell.ends_with(']') && !cell.ends_with(')');
}

}  // namespace

CsvCells split_cells(std::string_view line, char separator) {
  CsvCells cells(1);
  bool quoted = false, begun = false;  // an empty pair of quotes begins a cell too
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = separator == ' ' && line[i] == '\t' ? ' ' : line[i];
    const std::string_view rest = line.substr(i + 1);
    if (c == '"' && !(quoted && rest.starts_with('"'))) {
      quoted = !quoted;
      begun = true;
    } else if (quoted || c != separator || (c == ' ' && begun && goes_on(cells.back(), rest))) {
      cells.back() += c == '"' ? line[++i] : c;
      begun = true;
    } else if (c != ' ' || std::exchange(begun, false)) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    cell = std::string(trim(cell));
    if (cell.size() > 1 && cell.starts_with('\'') && cell.ends_with('\'')) {
      cell = cell.substr(1, cell.size() - 2);
    } else if (cell.starts_with('\'') && cell_number(cell.substr(1))) {
      cell.erase(0, 1);  // a spreadsheet's mark of a number kept as text
    }
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::optional<double> cell_number(std::string cell) {
  constexpr std::string_view minus_sign = "\u2212";
  if (cell.starts_with(minus_sign)) cell.replace(0, minus_sign.size(), "-");
  std::ranges::replace(cell, ',', '.');
  return parse_number(cell);
}

bool may_group_thousands(std::string_view number) {
  number.remove_prefix(std::min(number.find_first_not_of("+-"), number.size()));
  return number.size() >= 5 && number.size() <= 7 && number[number.size() - 4] == ',' &&
         number.front() != '0' && number.find_first_of("eEdD") == std::string_view::npos;
}

std::size_t count_numbers(const CsvCells& cells) {
  return std::ranges::count_if(
      cells, [](const std::string& cell) { return cell_number(cell).has_value(); });
}

char detect_separator(std::string_view text, const std::string& origin) {
  char best = ';';
  std::size_t best_score = 0;
  for (const char separator : {';', '\t', '|', ',', ' '}) {
    std::size_t score = 0;
    for (Lines lines(text, origin); lines.number() < 1000 && lines.next();) {
      const CsvCells cells = split_cells(lines.line(), separator);
      const std::size_t numbers = count_numbers(cells);
      if (cells.size() < 2 || numbers == 0 || is_csv_comment(trim(lines.line()))) continue;
      const bool is_title =
          separator == ' ' && 2 * numbers < cells.size() && !cell_number(cells.front());
      const bool has_text = numbers + std::ranges::count(cells, "") < cells.size();
      if (!is_title) score += 2 * numbers - (has_text ? 1 : 0);
    }
    if (score > best_score) best = separator;
    best_score = std::max(best_score, score);
  }
  return best;
}

bool is_csv_comment(std::string_view line) {
  constexpr std::array errors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return line.find_first_of("#%") == 0 &&
         std::ranges::none_of(errors, [&](const char* error) { return line.starts_with(error); });
}

bool is_gap(std::string_view cell) {
  // The last two are Windows' dashes, in a file that was read as Latin-1.
  constexpr std::array spellings{"",     "nan", "na", "n/a", "#n/a",     "null",
                                 "none", "-",   "–",  "—",   "\xC2\x96", "\xC2\x97"};
  return std::ranges::any_of(spellings,
                             [&](const char* gap) { return equal_ignoring_case(cell, gap); });
}

}  // namespace eddyline::io
