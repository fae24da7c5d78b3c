#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The cells of one line of a CSV file, in any dialect.
namespace eddyline::io {

using CsvCells = std::vector<std::string>;

/// The one that finds most numbers, and least text beside them, in the first lines.
[[nodiscard]] char detect_separator(std::string_view text, const std::string& origin);

/// Without quotes, and without the empty cells that spreadsheets pad a row with.
[[nodiscard]] CsvCells split_cells(std::string_view line, char separator);

/// Of a trimmed line. One that starts with #DIV/0! or the like is damaged data, and no comment.
[[nodiscard]] bool is_csv_comment(std::string_view line);

[[nodiscard]] std::optional<double> cell_number(std::string cell);
[[nodiscard]] std::size_t count_numbers(const CsvCells& cells);
/// Whether a cell says that it has no value.
[[nodiscard]] bool is_gap(std::string_view cell);
/// As in "1,234", which may be either a thousand or little more than one.
[[nodiscard]] bool may_group_thousands(std::string_view number);

}  // namespace eddyline::io
