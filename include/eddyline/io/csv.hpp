#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace eddyline::io {

/// A table with at least one row. Every fault is an InputError.
struct CsvTable {
  struct Column {
    std::string name;  ///< empty if the table has no header
    std::string unit;  ///< from a header such as "t [ms]" or "t (ms)", or from a row of units
    std::vector<double> values;  ///< finite, or NaN for a gap; empty if there is a fault
    std::string fault;           ///< the message for its first cell that is not a number, if any
    std::string heading;         ///< as typed, for names that end in brackets, such as CH2(S)
  };
  std::string origin;  ///< for messages
  std::vector<Column> columns;
  std::vector<int> lines;  ///< of each row in the text, counted from 1

  /// The column with one of these names, in any letter case; null if there is none.
  [[nodiscard]] const Column* find(const std::vector<std::string_view>& names) const;

  /// The values of that column, converted to `unit`. A table with no header gives the column at
  /// `position`, counted from 0. Text in the other columns does no harm.
  [[nodiscard]] std::vector<double> values(const std::vector<std::string_view>& names,
                                           std::size_t position, std::string_view unit) const;
};

/// Reads decoded text. Commas, semicolons, tabs, bars or spaces separate the columns; decimal
/// commas, quotes, title rows, empty rows and comment lines (# or %) are understood.
[[nodiscard]] CsvTable parse_csv(std::string_view text, const std::string& origin);

/// Measurements have gaps: cells that are empty, or that hold "nan", "n/a", a dash or the like.
enum class Gaps { refused, allowed };
[[nodiscard]] CsvTable parse_csv(std::string_view text, const std::string& origin, Gaps gaps);

}  // namespace eddyline::io
