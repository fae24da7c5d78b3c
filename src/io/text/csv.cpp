#include "eddyline/io/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "io/text/csv_cells.hpp"
#include "io/text/lines.hpp"

namespace eddyline::io {
namespace {

/// "t [ms]", "t (ms)" or "m (kg/(m2 s))".
CsvTable::Column name_column(std::string_view heading) {
  std::size_t open = heading.ends_with(']') ? heading.rfind('[') : std::string_view::npos;
  for (std::size_t i = heading.ends_with(')') ? heading.size() : 0, depth = 0; i-- > 0;) {
    depth += heading[i] == ')' ? 1 : 0;
    if (heading[i] != '(' || --depth > 0) continue;
    open = i;
    break;
  }
  if (open == std::string_view::npos)
    return {.name = std::string(heading), .heading = std::string(heading)};
  const std::string_view unit = trim(heading.substr(open + 1, heading.size() - open - 2));
  return {.name = std::string(trim(heading.substr(0, open))),
          .unit = std::string(unit == "-" ? "" : unit),
          .heading = std::string(heading)};
}

/// Whether a cell is "[ms]", "(ms)", "ms", "-", "1" or empty.
bool is_unit_cell(const std::string& cell) {
  if (cell == "-" || cell == "1" || name_column(cell).name.empty()) return true;
  try {
    static_cast<void>(parse_quantity("1 " + cell, cell));
    return true;
  } catch (const InputError&) {
    return cell == "degC" || cell == "°C" || cell == "C";
  }
}

/// Whether a row with a "1" in it is one of units, and no data.
bool are_units(const CsvCells& cells) {
  return std::ranges::all_of(cells, is_unit_cell) &&
         std::ranges::any_of(
             cells, [](const std::string& cell) { return !cell_number(cell) && !is_gap(cell); });
}

struct CsvRow {
  CsvCells cells;
  int line = 0;
};

/// The last two rows of text, or of comments, above the numbers.
struct RowsAbove {
  CsvCells earlier, last;

  void add(CsvCells cells) { earlier = std::exchange(last, std::move(cells)); }

  /// Named by the last row; or by the one before it, if the last has the units.
  [[nodiscard]] std::vector<CsvTable::Column> columns(std::size_t width) const {
    const bool has_units =
        earlier.size() >= std::max(width, last.size()) && std::ranges::all_of(last, is_unit_cell);
    const CsvCells& header = has_units ? earlier : last;
    if (header.size() == 1 && width > 1) return {};  // a title
    std::vector<CsvTable::Column> named;
    for (std::size_t i = 0; i < header.size(); ++i) {
      named.push_back(name_column(header[i]));
      if (!has_units || i >= last.size() || last[i] == "-") continue;
      const CsvTable::Column cell = name_column(last[i]);
      if (cell.name.empty() && cell.unit.empty()) continue;
      named.back().unit = cell.name.empty() ? cell.unit : last[i];
    }
    return named;
  }
};

/// The data start at the first row of numbers, and the header is the last row of text above it.
class CsvReader {
 public:
  CsvReader(std::string_view text, const std::string& origin, Gaps gaps)
      : lines_(text, origin),
        table_{.origin = origin},
        separator_(detect_separator(text, origin)),
        gaps_(gaps) {}

  CsvTable read() {
    while (lines_.next()) {
      const std::string_view line = trim(lines_.line());
      const bool comment = is_csv_comment(line);
      const std::size_t marks = std::min(line.find_first_not_of("#%"), line.size());
      CsvRow row{split_cells(comment ? line.substr(marks) : lines_.line(), separator_),
                 lines_.number()};
      if (row.cells.empty() || line.starts_with("sep=")) continue;
      if (comment) {
        note_comment(std::move(row.cells));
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
  [[nodiscard]] std::string at(const CsvRow& row, const std::string& text) const {
    return fmt::format("{}:{}: {}", table_.origin, row.line, text);
  }

  /// It may be the header, and then what came before it was a title. A table without gaps needs no
  /// header, so there only the very last comment is taken for one.
  void note_comment(CsvCells cells) {
    if (gaps_ == Gaps::refused) {
      comments_.last = count_numbers(cells) == 0 ? std::move(cells) : CsvCells();
      return;
    }
    const bool is_narrow = cells.size() < std::max<std::size_t>(comments_.last.size(), 2);
    if (is_narrow || (count_numbers(cells) > 0 && !are_units(cells))) return;
    std::erase_if(doubtful_, [](const CsvRow& row) { return !cell_number(row.cells.front()); });
    comments_.add(std::move(cells));
    comment_is_later_ = true;
  }

  void look_for_start(CsvRow row) {
    constexpr std::size_t most_doubtful = 20;
    const std::size_t numbers = count_numbers(row.cells);
    if (numbers == 0 || (!texts_.last.empty() && are_units(row.cells))) {
      doubtful_.clear();
      comment_is_later_ = false;
      return texts_.add(std::move(row.cells));
    }
    const bool is_prose = separator_ == ' ' && 2 * numbers <= row.cells.size();
    doubtful_.push_back(std::move(row));
    if ((numbers > 1 && !is_prose) || doubtful_.size() > most_doubtful) start();
  }

  void start() {
    std::size_t width = doubtful_.back().cells.size();
    std::vector<CsvTable::Column> named = texts_.columns(width);
    // A title may have a comma in it, and the first row of numbers may end in gaps.
    const bool is_title = named.size() < width || comment_is_later_;
    const std::size_t commented = comments_.last.size();
    const bool may_be_wider = gaps_ == Gaps::allowed && separator_ != ' ';
    if (is_title && commented >= named.size() &&
        (may_be_wider ? commented >= width : commented == width)) {
      named = comments_.columns(width);
    }
    const bool has_header = !named.empty();
    if (has_header) width = named.size();
    if (width > limits::table_columns) {
      throw InputError(at(doubtful_.back(),
                          fmt::format("more than the limit of {} columns", limits::table_columns)));
    }
    table_.columns = std::move(named);
    table_.columns.resize(width);
    for (const CsvRow& row : std::exchange(doubtful_, {})) {
      if (has_header || row.cells.size() == width) add(row);
    }
  }

  void add(const CsvRow& row) {
    const std::size_t width = table_.columns.size();
    // Between spaces, there is no telling which cell is missing.
    if (row.cells.size() > width ||
        (row.cells.size() < width && separator_ == ' ' && gaps_ == Gaps::allowed)) {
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
      } else if (gaps_ == Gaps::allowed && is_gap(cell)) {
        column.values.push_back(NAN);
      } else {
        column.values.clear();
        column.fault =
            at(row, fmt::format("column {}: expected a number, not {}", i + 1, in_quotes(cell)));
      }
    }
  }

  void note_decimal_mark(const CsvRow& row, const std::string& number) {
    has_point_ = has_point_ || number.find('.') != std::string::npos;
    if (number.find(',') == std::string::npos) return;
    has_decimal_comma_ = has_decimal_comma_ || !may_group_thousands(number);
    if (first_comma_.empty()) first_comma_ = at(row, in_quotes(number));
  }

  Lines lines_;
  CsvTable table_;
  char separator_;
  Gaps gaps_;
  RowsAbove texts_, comments_;
  bool comment_is_later_ = false;
  std::vector<CsvRow> doubtful_;  ///< titles with a number in them, or damaged rows of data
  std::string first_comma_;       ///< where, and in which number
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
      if (!std::isnan(value))
        value = parse_quantity(fmt::format("{} {}", value, column->unit), unit);
    }
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: column {}: {}", origin, in_quotes(column->name), error.what()));
  }
  return converted;
}

CsvTable parse_csv(std::string_view text, const std::string& origin) {
  return parse_csv(text, origin, Gaps::refused);
}

CsvTable parse_csv(std::string_view text, const std::string& origin, Gaps gaps) {
  return CsvReader(text, origin, gaps).read();
}

}  // namespace eddyline::io
