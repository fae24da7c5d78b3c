#include "eddyline/io/statistics_file.hpp"

#include <algorithm>
#include <functional>
#include <type_traits>

#include "eddyline/gas/errors.hpp"

namespace eddyline::io {
namespace {

template <class Row, class Member>
auto table_column(const std::vector<Row>& rows, Member member) {
  std::vector<std::remove_cvref_t<std::invoke_result_t<Member, const Row&>>> column;
  column.reserve(rows.size());
  for (const auto& row : rows) column.push_back(std::invoke(member, row));
  return column;
}

void write_messages(const hdf5::Group& group, const std::vector<std::string>& messages) {
  group.write_index_axis("index", messages.size());
  group.write("text", messages, "index");
}

/// The rows of these tables differ in their units, which `/headline/unit` gives.
constexpr const char* units_by_row = "mixed";

void write_convergence(const hdf5::Group& group, const std::vector<stats::HalfAgainstAll>& rows) {
  using Row = stats::HalfAgainstAll;
  const auto agrees = [](const Row& row) { return static_cast<std::int64_t>(row.agrees); };
  group.write_axis("name", table_column(rows, &Row::name));
  group.write("half", table_column(rows, &Row::half), units_by_row, {"name"});
  group.write("all", table_column(rows, &Row::all), units_by_row, {"name"});
  group.write("error", table_column(rows, &Row::error), units_by_row, {"name"});
  group.write("agrees", table_column(rows, agrees), "1", {"name"});
}

}  // namespace

void write_summary(const hdf5::Group& root, const stats::Summary& summary) {
  using stats::Headline;
  const auto& rows = summary.headlines;
  const hdf5::Group group = root.create_group("headline");
  group.write_axis("name", table_column(rows, &Headline::name));
  group.write("value", table_column(rows, &Headline::value), units_by_row, {"name"});
  group.write("error", table_column(rows, &Headline::error), units_by_row, {"name"});
  group.write("unit", table_column(rows, &Headline::units), "name");
  group.write("description", table_column(rows, &Headline::description), "name");
  write_messages(root.create_group("warnings"), summary.warnings);
  const hdf5::Group notes = root.create_group("notes");
  write_messages(notes, summary.notes);
  std::vector<std::string> omitted;
  for (const std::string& note : summary.notes)
    omitted.push_back(summary.omissions.contains(note) ? summary.omissions.at(note) : "");
  if (!summary.omissions.empty()) notes.write("left_out", omitted, "index");
}

void write_statistic_arrays(const hdf5::Group& root, const std::vector<stats::Array>& arrays) {
  for (const auto& array : arrays) {
    if (array.axes == hdf5::Axes{array.path}) {
      root.write_axis(array.path, array.values, array.units);
    } else {
      root.write(array.path, array.values, array.units, array.axes);
    }
    if (!array.description.empty()) root.open(array.path).set_text("long_name", array.description);
  }
}

void write_statistics(const hdf5::Group& root, const stats::Results& results) {
  write_statistic_arrays(root, results.arrays);
  write_summary(root, results.summary);

  const hdf5::Group convergence = root.create_group("convergence");
  write_convergence(convergence, results.convergence);
  for (const auto& [name, count] : {std::pair{"realizations", results.realizations},
                                    {"realizations_out", results.realizations_out},
                                    {"samples", results.samples},
                                    {"batches", results.batches}}) {
    convergence.set_integer(name, static_cast<std::int64_t>(count));
  }
}

stats::Summary read_summary(const hdf5::Group& root) {
  stats::Summary summary;
  if (root.contains("headline")) {
    const hdf5::Group group = root.open("headline");
    const auto names = group.read_texts("name"), units = group.read_texts("unit");
    const auto descriptions = group.read_texts("description");
    const auto values = group.read("value"), errors = group.read("error");
    for (const auto size : {units.size(), descriptions.size(), values.size(), errors.size()}) {
      if (size != names.size()) throw InputError("the columns of /headline differ in length");
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      summary.headlines.push_back({names[i], values[i], errors[i], units[i], descriptions[i]});
    }
  }
  if (root.contains("warnings")) summary.warnings = root.read_texts("warnings/text");
  if (root.contains("notes")) summary.notes = root.read_texts("notes/text");
  if (root.contains("notes/left_out")) {
    const std::vector<std::string> omitted = root.read_texts("notes/left_out");
    for (std::size_t i = 0; i < std::min(omitted.size(), summary.notes.size()); ++i) {
      if (!omitted[i].empty()) summary.omissions[summary.notes[i]] = omitted[i];
    }
  }
  return summary;
}

}  // namespace eddyline::io
