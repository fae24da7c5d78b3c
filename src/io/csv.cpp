#include "eddyline/io/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "io/lines.hpp"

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
    } else if (c != ' ' || (!cells.back().empty() && rest.find_first_of(" \t[(") != 0)) {
      cells.emplace_back();  // between spaces, "t [ms]" is one cell
    } else if (cells.back().ends_with(']') || cells.back().ends_with(')')) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::optional<double> cell_number(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return parse_number(cell);
}

std::size_t count_numbers(const CsvCells& cells) {
  return std::ranges::count_if(
      cells, [](const std::string& cell) { return cell_number(cell).has_value(); });
}

/// The one that makes most of the first lines into rows of several numbers; nothing if none does.
std::optional<char> detect_separator(std::string_view text, const std::string& origin) {
  std::optional<char> best;
  std::size_t most_rows = 0;
  for (const char separator : {';', '\t', ',', ' '}) {
    std::size_t rows = 0;
    for (Lines lines(text, origin); lines.number() < 1000 && lines.next();) {
      const CsvCells cells = split_cells(lines.line(), separator);
      if (cells.size() > 1 && count_numbers(cells) == cells.size()) ++rows;
    }
    if (rows > most_rows) best = separator;
    most_rows = std::max(most_rows, rows);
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

class CsvReader {
 public:
  CsvReader(std::string_view text, const std::string& origin)
      : lines_(text, origin), table_{.origin = origin} {
    const std::optional<char> detected = detect_separator(text, origin);
    several_columns_ = detected.has_value();
    separator_ = detected.value_or(text.find(';') == std::string_view::npos ? ',' : ';');
  }

  CsvTable read() {
    while (lines_.next()) {
      const std::string_view line = trim(lines_.line());
      const bool comment = line.starts_with('#');
      Row row{split_cells(comment ? line.substr(1) : lines_.line(), separator_), lines_.number()};
      if (row.cells.empty() || line.starts_with("sep=")) continue;
      if (comment) {
        last_comment_ = std::move(row);
      } else if (!table_.lines.empty() || starts_data(row.cells)) {
        add(row);
      } else {
        before_last_ = std::exchange(last_, std::move(row));
      }
    }
    if (table_.lines.empty()) throw InputError(table_.origin + ": there is no row of numbers");
    return std::move(table_);
  }

 private:
  struct Row {
    CsvCells cells;
    int line = 0;
  };

  [[noreturn]] void fail(const Row& row, const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", table_.origin, row.line, cause));
  }

  [[nodiscard]] bool starts_data(const CsvCells& cells) const {
    const bool may_be_title = cells.size() == 1
                                  ? several_columns_ && last_.cells.size() < 2
                                  : separator_ == ' ' && 2 * count_numbers(cells) < cells.size();
    return !may_be_title && cell_number(cells.front());
  }

  /// Takes names and units from the rows above the first numbers.
  void start_columns(const Row& first) {
    const std::size_t width = first.cells.size();
    if (width > limits::table_columns) {
      fail(first, fmt::format("more than the limit of {} columns", limits::table_columns));
    }
    table_.columns.resize(width);
    const bool has_units = before_last_.cells.size() == width && last_.cells.size() <= width &&
                           std::ranges::all_of(last_.cells, is_unit_cell);
    const Row& header = has_units ? before_last_ : last_.cells.empty() ? last_comment_ : last_;
    if (header.cells.size() != width) {
      if (&header != &last_ || header.cells.size() == 1 || separator_ == ' ') return;  // a title
      fail(first,
           fmt::format("{} values under {} headings{}", width, header.cells.size(),
                       separator_ == ',' ? "; decimal commas need semicolons between values" : ""));
    }
    if (count_numbers(header.cells) > 0 && !has_units) {
      if (&header == &last_) add_values(header);  // a damaged row, which this refuses
      return;
    }
    for (std::size_t i = 0; i < width; ++i) {
      table_.columns[i] = name_column(header.cells[i]);
      if (has_units && i < last_.cells.size() && last_.cells[i] != "-") {
        const CsvTable::Column cell = name_column(last_.cells[i]);
        table_.columns[i].unit = cell.name + cell.unit;
      }
    }
  }

  void add(const Row& row) {
    if (table_.lines.empty()) start_columns(row);
    if (row.cells.size() != table_.columns.size()) {
      fail(row, fmt::format("expected {} values, not {}", table_.columns.size(), row.cells.size()));
    }
    if ((table_.lines.size() + 1) * row.cells.size() > limits::table_values) {
      fail(row, fmt::format("more than the limit of {} values", limits::table_values));
    }
    add_values(row);
  }

  void add_values(const Row& row) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      const std::optional<double> value = cell_number(cell);
      if (!value)
        fail(row, fmt::format("column {}: expected a number, not {}", i + 1, in_quotes(cell)));
      has_point_ = has_point_ || cell.find('.') != std::string::npos;
      has_comma_ = has_comma_ || cell.find(',') != std::string::npos;
      if (has_point_ && has_comma_) {
        fail(row,
             in_quotes(cell) + " is ambiguous: the table has numbers with points and with commas");
      }
      table_.columns[i].values.push_back(*value);
    }
    table_.lines.push_back(row.line);
  }

  Lines lines_;
  CsvTable table_;
  char separator_ = ',';
  bool several_columns_ = false, has_point_ = false, has_comma_ = false;
  Row last_, before_last_, last_comment_;  ///< above the first numbers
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
      if (has_header && found.size() < 200)
        found += (found.empty() ? "; found " : ", ") + in_quotes(one.name);
    }
    throw InputError(
        fmt::format("{}: expected a column named {}{}", origin, fmt::join(names, " or "), found));
  }
  std::vector<double> converted = column->values;
  if (column->unit.empty()) return converted;
  try {
    for (double& value : converted)
      value = parse_quantity(fmt::format("{} {}", value, column->unit), unit);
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
