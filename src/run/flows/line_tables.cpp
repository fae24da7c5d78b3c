#include "run/flows/line_tables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "eddyline/stats/coordinates.hpp"

namespace eddyline::run {
namespace {

constexpr std::size_t picture_points = 300;  // about as fine as a figure can show

struct CellField {
  const char *name, *units, *description;
  std::vector<double> odt::Profile::*values;
};

/// A cell's row is its centre, its width, these, and its mass fractions.
constexpr std::array<CellField, 7> cell_fields{{
    {"u", "m s-1", "axial velocity", &odt::Profile::u},
    {"v", "m s-1", "first transverse velocity", &odt::Profile::v},
    {"w", "m s-1", "second transverse velocity", &odt::Profile::w},
    {"u_advect", "m s-1", "advecting velocity", &odt::Profile::u_advect},
    {"T", "K", "temperature", &odt::Profile::T},
    {"rho", "kg m-3", "density", &odt::Profile::rho},
    {"heat_release", "W m-3", "heat release rate", &odt::Profile::heat_release},
}};

struct BudgetTerm {
  const char *name, *description;
  odt::Inventory odt::Budget::*amounts;
};

constexpr std::array<BudgetTerm, 4> budget_terms{{
    {"initial", "on the line at the start", &odt::Budget::initial},
    {"entered", "net inflow", &odt::Budget::entered},
    {"sideways", "lost sideways", &odt::Budget::sideways},
    {"stored", "on the line at the end", &odt::Budget::stored},
}};

Column count_column(std::string name, std::string description) {
  return {std::move(name), "1", std::move(description), io::hdf5::Group::Type::integer};
}

Column realization_column() { return count_column("realization", "index of the realization"); }

Column wide_column(Column column, std::string axis, std::size_t width) {
  column.axis = std::move(axis);
  column.width = width;
  return column;
}

/// Under the name that tables give it: `time`, or a spatial jet's `x`.
Column time_column(const Flow& flow, const std::string& what) {
  const bool is_time = flow.time.name == "t";
  return {is_time ? "time" : flow.time.name, flow.time.units, flow.time.description + " " + what};
}

std::vector<Column> cell_columns(const Flow& flow) {
  const std::string& x = flow.across.name;
  std::vector<Column> columns{{x, "m", "centre of the cell"}, {"d" + x, "m", "width of the cell"}};
  for (const CellField& field : cell_fields) {
    columns.push_back({field.name, field.units, field.description});
  }
  columns.push_back(
      wide_column({"Y", "1", "mass fraction"}, "/species", flow.gas->species_count()));
  return columns;
}

std::vector<Column> eddy_columns(const Flow& flow) {
  return {realization_column(),
          time_column(flow, "of the eddy"),
          {"left", "m", "left edge of the eddy"},
          {"size", "m", "size of the eddy"},
          {"inverse_turnover_time", "s-1", "inverse turnover time of the eddy"}};
}

std::vector<Column> budget_columns(const Flow& flow) {
  const auto& [mass, energy, momentum] = flow.budget_units;
  const std::size_t elements = flow.gas->mechanism().elements.size();
  std::vector<Column> columns{realization_column()};
  for (const BudgetTerm& term : budget_terms) {
    const std::string name = term.name, what = term.description;
    columns.push_back({"mass_" + name, mass, "mass " + what});
    columns.push_back({"enthalpy_" + name, energy, "enthalpy " + what});
    columns.push_back(wide_column({"elements_" + name, mass, "mass of each element " + what},
                                  "/budget/element", elements));
    if (!momentum.empty()) columns.push_back({"momentum_" + name, momentum, "momentum " + what});
  }
  if (flow.gas->radiation())
    columns.push_back({"enthalpy_radiated", energy, "part of enthalpy_sideways that was radiated"});
  if (!momentum.empty())
    columns.push_back({"momentum_buoyancy", momentum, "momentum from buoyancy"});
  return columns;
}

std::vector<Column> counter_columns() {
  std::vector<Column> columns{realization_column()};
  for (const auto& [name, member] : odt::Counters::members()) {
    columns.push_back(count_column(name, "number of " + name));
    std::ranges::replace(columns.back().description, '_', ' ');
  }
  return columns;
}

std::vector<Column> series_columns(const stats::Plan& plan) {
  std::vector<Column> columns;
  for (const auto& [name, units, description] : plan.series_columns()) {
    columns.push_back(name == "realization" ? realization_column()
                                            : Column{name, units, description});
  }
  return columns;
}

double picture_position(const Flow& flow, std::size_t point) {
  return flow.picture.left + (point + 0.5) * flow.picture.width / picture_points;
}

TableLayout picture_layout(const Flow& flow) {
  const auto& [t, units, description] = flow.time;
  const std::string axis = "/xt/" + flow.across.name;
  TableLayout layout{"xt", t, {{t, units, description}, realization_column()}, true};
  layout.columns.push_back(wide_column({"T", "K", "temperature"}, axis, picture_points));
  if (flow.context.jet) {
    layout.columns.push_back(wide_column(
        {"jet_fluid", "1", "share of the fluid that is from the nozzle"}, axis, picture_points));
  }
  return layout;
}

/// Z and the progress variable of these mass fractions, if the streams define them.
std::vector<stats::Coordinate> coordinates_of(const stats::Plan& plan, std::span<const double> Y) {
  gas::Table column;
  column.resize(Y.size(), 1);
  for (std::size_t k = 0; k < Y.size(); ++k) column[k][0] = Y[k];
  return stats::flame_coordinates(plan, column);
}

TableLayout ignition_layout(const Flow& flow, const stats::Plan& plan) {
  TableLayout layout{
      "ignition", "realization", {realization_column(), time_column(flow, "at which it lit")}};
  for (const auto& [quantity, values] : coordinates_of(plan, flow.context.left.Y))
    layout.columns.push_back(
        {quantity.name, quantity.units, quantity.description + " where it lit"});
  return layout;
}

}  // namespace

std::vector<double> ignition_row(const stats::Plan& plan, double index, const odt::Ignition& lit) {
  std::vector<double> row{index, lit.time};
  for (const auto& [quantity, values] : coordinates_of(plan, lit.Y)) row.push_back(values[0]);
  return row;
}

std::vector<double> cell_rows(const odt::Profile& line) {
  std::vector<double> rows;
  for (std::size_t i = 0; i < line.T.size(); ++i) {
    rows.push_back(std::midpoint(line.faces[i], line.faces[i + 1]));
    rows.push_back(line.faces[i + 1] - line.faces[i]);
    for (const CellField& field : cell_fields) rows.push_back((line.*field.values)[i]);
    for (std::size_t k = 0; k < line.Y.rows(); ++k) rows.push_back(line.Y[k][i]);
  }
  return rows;
}

std::vector<double> budget_row(const Flow& flow, double index, const odt::Budget& budget) {
  const bool has_momentum = !flow.budget_units.momentum.empty();
  std::vector<double> row{index};
  for (const BudgetTerm& term : budget_terms) {
    const odt::Inventory& amounts = budget.*term.amounts;
    row.insert(row.end(), {amounts.mass, amounts.enthalpy});
    row.insert(row.end(), amounts.elements.begin(), amounts.elements.end());
    if (has_momentum) row.push_back(amounts.momentum);
  }
  if (flow.gas->radiation()) row.push_back(budget.radiated);
  if (has_momentum) row.push_back(budget.buoyancy);
  return row;
}

std::vector<double> counter_row(double index, const odt::Counters& counters) {
  std::vector<double> row{index};
  for (const auto& [name, member] : odt::Counters::members()) {
    row.push_back(static_cast<double>(counters.*member));
  }
  return row;
}

/// Each field is linear between the centres of the cells.
std::vector<double> picture_row(const Flow& flow, double index, double time,
                                const odt::Profile& line) {
  const auto centre = [&](std::size_t i) { return 0.5 * (line.faces[i] + line.faces[i + 1]); };
  std::vector<double> row{time, index};
  for (const std::vector<double>* field : {&line.T, &line.jet_fluid}) {
    for (std::size_t point = 0, i = 0; point < picture_points && !field->empty(); ++point) {
      const double x = picture_position(flow, point);
      while (i + 2 < field->size() && centre(i + 1) < x) ++i;
      const double weight = std::clamp((x - centre(i)) / (centre(i + 1) - centre(i)), 0.0, 1.0);
      row.push_back(std::lerp((*field)[i], (*field)[i + 1], weight));
    }
  }
  return row;
}

std::vector<TableLayout> table_layouts(const Flow& flow, const stats::Plan& plan) {
  std::vector<TableLayout> tables{
      {"realizations",
       "realization",
       {realization_column(),
        count_column("finished", "1 if the realization has taken all its samples"),
        count_column("samples", "samples taken"), time_column(flow, "reached"),
        count_column("flame_out", "1 if the flame has gone out")}},
      {"series", "sample", series_columns(plan)},
      {"counters", "realization", counter_columns()},
      {"budget", "realization", budget_columns(flow)}};
  if (flow.picture.duration > 0.0) {
    tables.push_back(picture_layout(flow));
    tables.push_back({"xt/eddies", "eddy", eddy_columns(flow), true});
  }
  if (flow.output.snapshots > 0) {
    const Column cells = count_column("cell_count", "rows of this snapshot in the group cells");
    tables.push_back(
        {"snapshots",
         "snapshot",
         {realization_column(), {flow.time.name, flow.time.units, flow.time.description}, cells}});
    tables.push_back({"snapshots/cells", "cell", cell_columns(flow)});
  }
  if (flow.output.eddy_log) tables.push_back({"eddies", "eddy", eddy_columns(flow)});
  if (plan.relights()) {
    const Column spell{"burning_time", "s", "time sampled since the line was last lit"};
    tables.push_back({"relights", "relight", {realization_column(), {"t", "s", "time"}, spell}});
  }
  if (flow.context.unlit) tables.push_back(ignition_layout(flow, plan));
  return tables;
}

void write_table_axes(const io::hdf5::Group& root, const Flow& flow) {
  std::vector<std::string> elements;
  for (const auto& element : flow.gas->mechanism().elements) elements.push_back(element.name);
  root.write_axis("/budget/element", elements);
  if (flow.picture.duration <= 0.0) return;
  std::vector<double> x(picture_points);
  for (std::size_t i = 0; i < picture_points; ++i) x[i] = picture_position(flow, i);
  root.write_axis("/xt/" + flow.across.name, x, "m");
}

void write_last_line(const io::hdf5::Group& root, const Flow& flow, const Checkpoint& checkpoint) {
  const std::string& x = flow.across.name;
  const TableLayout layout{"profile", x, cell_columns(flow)};
  const auto group = root.create_group(layout.group);
  group.set_integer("realization", static_cast<std::int64_t>(checkpoint.index));
  group.set_number(time_column(flow, "").name, checkpoint.time);
  const std::size_t width = layout.width();
  std::size_t offset = 0;
  for (const Column& column : layout.columns) {
    std::vector<double> values;
    for (const std::size_t end = offset + column.width; offset < end; ++offset) {
      for (std::size_t i = offset; i < checkpoint.profile.size(); i += width) {
        values.push_back(checkpoint.profile[i]);
      }
    }
    if (column.name == layout.axis) {
      group.write_axis(column.name, values, column.units);
    } else {
      group.write(column.name, values, column.units,
                  column.axis.empty() ? io::hdf5::Axes{x} : io::hdf5::Axes{column.axis, x});
    }
    group.open(column.name).set_text("long_name", column.description);
  }
}

}  // namespace eddyline::run
