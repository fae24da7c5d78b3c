#include "eddyline/io/csv.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "python/bindings.hpp"

namespace eddyline::python {
namespace {

/// The line of the first row; and the heading, name, unit, values and fault of each column.
nb::tuple csv_columns(const std::string& text, const std::string& origin) {
  const io::CsvTable table = io::parse_csv(text, origin, io::Gaps::allowed);
  nb::list columns;
  for (const io::CsvTable::Column& column : table.columns) {
    columns.append(nb::make_tuple(column.heading, column.name, column.unit, column.values,
                                  as_str(column.fault)));
  }
  return nb::make_tuple(table.lines.front(), columns);
}

}  // namespace

void bind_readers(nb::module_& module) {
  module.def("read_table_text", [](const std::filesystem::path& file) {
    return io::read_text(file, io::limits::table_bytes);
  });
  module.def("parse_csv", csv_columns);
  module.def("parse_quantity", io::parse_quantity);
}

}  // namespace eddyline::python
