#include "eddyline/io/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "io/text/lines.hpp"

namespace eddyline::io {
namespace {

using CsvCells = std::vector<std::string>;

/// Without quotes, and without the empty cells that spreadsheets pad a row with.
CsvCells split_cells(std::string_view line, char separator) {
  CsvCells cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = separator == ' ' && line[i] == '\t' ? ' ' : line[i];
    const std::string_view rest = line.substr(i + 1);
    if (c == '"') {
      if (quoted && rest.starts_with('"')) {
        cells.back() += line[++i];
      } else {
        quoted = !quoted;
      }
    } else if (quoted || c != separator) {
      cells.back() += c;
    } else if (c != ' ' || (!cells.back().empty() && rest.find_first_of(" \t[(") != 0) ||
               cells.back().ends_with(']') || cells.back().ends_with(')')) {
      cells.emplace_back();  // between spaces, "t [ms]" is one cell
    }
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::optional<double> cell_number(std::string cell) {
  constexpr std::string_view minus_sign = "\u2212";
  if (cell.starts_with(minus_sign)) cell.replace(0, minus_sign.size(), "-");
  std::ranges::replace(cell, ',', '.');
  return parse_number(cell);
}

/// As in "1,234", which may be either a thousand or little more than one.
bool may_group_thousands(std::string_view number) {
  number.remove_prefix(std::min(number.find_first_not_of("+-"), number.size()));
  return number.size() >= 5 && number.size() <= 7 && number[number.size() - 4] == ',' &&
         number.front() != '0' && number.find_first_of("eEdD") == std::string_view::npos;
}

std::size_t count_numbers(const CsvCells& cells) {
  return std::ranges::count_if(
      cells, [](const std::string& cell) { return cell_number(cell).has_value(); });
}

/// The one that finds most numbers, and least text beside them, in the first lines.
char detect_separator(std::string_view text, const std::string& origin) {
  char best = ';';
  std::size_t best_score = 0;
  for (const char separator : {';', '\t', ',', ' '}) {
    std::size_t score = 0;
    for (Lines lines(text, origin); lines.number() < 1000 && lines.next();) {
      const CsvCells cells = split_cells(lines.line(), separator);
      const std::size_t numbers = count_numbers(cells);
      if (cells.size() < 2 || numbers == 0 || trim(lines.line()).starts_with('#')) continue;
      score += 2 * numbers - (numbers < cells.size() ? 1 : 0);
    }
    if (score > best_score) best = separator;
    best_score = std::max(best_score, score);
  }
  return best;
}

/// "t [ms]" or "t (ms)".
CsvTable::Column name_column(std::string_view heading) {
  const std::size_t open = heading.ends_with(']')   ? heading.rfind('[')
                           : heading.ends_with(')') ? heading.rfind('(')
                                                    : std::string_view::npos;
  if (open == std::string_view::npos) return {.name = std::string(heading)};
  const std::string_view unit = trim(heading.substr(open + 1, heading.size() - open - 2));
  return {std::string(trim(heading.substr(0, open))), std::string(unit == "-" ? "" : unit)};
}

/// Whether a cell is "[ms]", "(ms)", "ms", "-" or empty.
bool is_unit_cell(const std::string& cell) {
  if (cell == "-" || name_column(cell).name.empty()) return true;
  try {
    static_cast<void>(parse_quantity("1 " + cell, cell));
    return true;
  } catch (const InputError&) {
    return cell == "degC" || cell == "°C";
  }
}

/// Such a row is damaged data, and no comment.
bool starts_with_spreadsheet_error(std::string_view line) {
  constexpr std::array errors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return std::ranges::any_of(errors, [&](const char* error) { return line.starts_with(error); });
}

/// The data start at the first row of numbers, and the header is the last row of text above it.
class CsvReader {
 public:
  CsvReader(std::string_view text, const std::string& origin)
      : lines_(text, origin),
        table_{.origin = origin},
        separator_(detect_separator(text, origin)) {}

  CsvTable read() {
    while (lines_.next()) {
      const std::string_view line = trim(lines_.line());
      const bool comment = line.starts_with('#') && !starts_with_spreadsheet_error(line);
      Row row{split_cells(comment ? line.substr(1) : lines_.line(), separator_), lines_.number()};
      if (row.cells.empty() || line.starts_with("sep=")) continue;
      if (comment) {
        last_comment_ = std::move(row);
      } else if (table_.columns.empty()) {
        look_for_start(std::move(row));
      } else {
        add(row);
      }
    }
    if (!doubtful_.empty()) start();
    if (table_.lines.empty()) throw InputError(table_.origin + ": there is no row of numbers");
    if (!first_comma_.empty() && (has_point_ || (separator_ != ';' && !has_decimal_comma_))) {
      throw InputError(first_comma_ +
                       " is ambiguous: is the comma a decimal mark? Write decimals with points, "
                       "and do not group thousands");
    }
    return std::move(table_);
  }

 private:
  struct Row {
    CsvCells cells;
    int line = 0;
  };

  [[nodiscard]] std::string at(const Row& row, const std::string& text) const {
    return fmt::format("{}:{}: {}", table_.origin, row.line, text);
  }

  void look_for_start(Row row) {
    constexpr std::size_t most_doubtful = 20;
    const std::size_t numbers = count_numbers(row.cells);
    if (numbers == 0) {
      doubtful_.clear();
      earlier_text_ = std::exchange(last_text_, std::move(row));
      return;
    }
    const bool is_prose = separator_ == ' ' && 2 * numbers <= row.cells.size();
    doubtful_.push_back(std::move(row));
    if ((numbers > 1 && !is_prose) || doubtful_.size() > most_doubtful) start();
  }

  void start() {
    std::size_t width = doubtful_.back().cells.size();
    const bool has_units = earlier_text_.cells.size() >= std::max(width, last_text_.cells.size()) &&
                           std::ranges::all_of(last_text_.cells, is_unit_cell);
    CsvCells header = has_units ? earlier_text_.cells : last_text_.cells;
    if (header.size() == 1 && width > 1) header.clear();  // a title
    if (header.empty() && last_comment_.cells.size() == width &&
        count_numbers(last_comment_.cells) == 0) {
      header = last_comment_.cells;
    }
    if (!header.empty()) width = header.size();
    if (width > limits::table_columns) {
      throw InputError(at(doubtful_.back(),
                          fmt::format("more than the limit of {} columns", limits::table_columns)));
    }
    table_.columns.resize(width);
    for (std::size_t i = 0; i < header.size(); ++i) {
      table_.columns[i] = name_column(header[i]);
      if (has_units && i < last_text_.cells.size() && last_text_.cells[i] != "-") {
        const CsvTable::Column cell = name_column(last_text_.cells[i]);
        table_.columns[i].unit = cell.name + cell.unit;
      }
    }
    for (const Row& row : std::exchange(doubtful_, {})) {
      if (!header.empty() || row.cells.size() == width) add(row);
    }
  }

  void add(const Row& row) {
    const std::size_t width = table_.columns.size();
    if (row.cells.size() > width) {
      throw InputError(at(
          row,
          fmt::format("expected {} values, not {}{}", width, row.cells.size(),
                      separator_ == ',' ? "; decimal commas need semicolons between values" : "")));
    }
    if ((table_.lines.size() + 1) * width > limits::table_values) {
      throw InputError(
          at(row, fmt::format("more than the limit of {} values", limits::table_values)));
    }
    table_.lines.push_back(row.line);
    for (std::size_t i = 0; i < width; ++i) {
      CsvTable::Column& column = table_.columns[i];
      if (!column.fault.empty()) continue;
      const std::string cell = i < row.cells.size() ? row.cells[i] : "";
      if (const std::optional<double> value = cell_number(cell)) {
        column.values.push_back(*value);
        note_decimal_mark(row, cell);
      } else {
        column.values.clear();
        column.fault =
            at(row, fmt::format("column {}: expected a number, not {}", i + 1, in_quotes(cell)));
      }
    }
  }

  void note_decimal_mark(const Row& row, const std::string& number) {
    has_point_ = has_point_ || number.find('.') != std::string::npos;
    if (number.find(',') == std::string::npos) return;
    has_decimal_comma_ = has_decimal_comma_ || !may_group_thousands(number);
    if (first_comma_.empty()) first_comma_ = at(row, in_quotes(number));
  }

  Lines lines_;
  CsvTable table_;
  char separator_;
  Row last_text_, earlier_text_, last_comment_;
  std::vector<Row> doubtful_;  ///< titles with a number in them, or damaged rows of data
  std::string first_comma_;    ///< where, and in which number
  bool has_point_ = false, has_decimal_comma_ = false;
};

}  // namespace

const CsvTable::Column* CsvTable::find(const std::vector<std::string_view>& names) const {
  for (const bool exact : {true, false}) {  // so that t and T can be told apart
    for (const std::string_view name : names) {
      for (const Column& column : columns) {
        if (exact ? column.name == name : equal_ignoring_case(column.name, name)) return &column;
      }
    }
  }
  return nullptr;
}

std::vector<double> CsvTable::values(const std::vector<std::string_view>& names,
                                     std::size_t position, std::string_view unit) const {
  const bool has_header =
      std::ranges::any_of(columns, [](const Column& one) { return !one.name.empty(); });
  const Column* column =
      !has_header && position < columns.size() ? &columns[position] : find(names);
  if (column == nullptr) {
    std::string found;
    for (const Column& one : columns) {
      if (has_header && found.size() < 200) {
        found += (found.empty() ? "; found " : ", ") + in_quotes(one.name);
      }
    }
    throw InputError(
        fmt::format("{}: expected a column named {}{}", origin, fmt::join(names, " or "), found));
  }
  if (has_header && std::ranges::count(columns, column->name, &Column::name) > 1) {
    throw InputError(fmt::format("{}: two columns are named {}", origin, in_quotes(column->name)));
  }
  if (!column->fault.empty()) throw InputError(column->fault);
  std::vector<double> converted = column->values;
  if (column->unit.empty()) return converted;
  try {
    for (double& value : converted) {
      value = parse_quantity(fmt::format("{} {}", value, column->unit), unit);
    }
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: column {}: {}", origin, in_quotes(column->name), error.what()));
  }
  return converted;
}

CsvTable parse_csv(std::string_view text, const std::string& origin) {
  return CsvReader(text, origin).read();
}

}  // namespace eddyline::io
