#include "eddyline/io/csv.hpp"
#include "fuzz.hpp"

void eddyline::fuzz::parse(const std::string& text) {
  const io::CsvTable table =
      io::parse_csv(text, "input", text.size() % 2 == 0 ? io::Gaps::refused : io::Gaps::allowed);
  require(!table.lines.empty(), "a table has a row");
  require(table.values({"t"}, 0, "s").size() == table.lines.size(), "a column has every row");
}
