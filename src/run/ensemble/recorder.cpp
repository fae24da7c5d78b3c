#include "run/ensemble/recorder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

// The x–t record is about as fine as a figure can show, and under a megabyte.
constexpr std::size_t xt_points = 300;
constexpr std::size_t xt_frames = 300;
constexpr std::size_t xt_most_eddies = 5000;
constexpr std::size_t eddy_row_width = 5;

struct CellField {
  const char *name, *units, *description;
  std::vector<double> odt::Profile::*values;
};

/// A cell's row is its centre, its width, these, and its mass fractions.
constexpr std::array<CellField, 7> cell_fields{{
    {"u", "m s-1", "velocity along the line", &odt::Profile::u},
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
    {"entered", "net inflow through the nozzles", &odt::Budget::entered},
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

std::vector<Column> cell_columns(std::size_t species) {
  std::vector<Column> columns{{"x", "m", "centre of the cell"}, {"dx", "m", "width of the cell"}};
  for (const CellField& field : cell_fields) {
    columns.push_back({field.name, field.units, field.description});
  }
  columns.push_back(wide_column({"Y", "1", "mass fraction"}, "/species", species));
  return columns;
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

std::vector<Column> eddy_columns() {
  return {realization_column(),
          {"time", "s", "time of the eddy"},
          {"left", "m", "left edge of the eddy"},
          {"size", "m", "size of the eddy"},
          {"inverse_turnover_time", "s-1", "inverse turnover time of the eddy"}};
}

std::vector<Column> budget_columns(const gas::Gas& gas) {
  const std::size_t elements = gas.mechanism().elements.size();
  std::vector<Column> columns{realization_column()};
  for (const BudgetTerm& term : budget_terms) {
    const std::string name = term.name, what = term.description;
    columns.push_back({"mass_" + name, "kg m-2", "mass " + what});
    columns.push_back({"enthalpy_" + name, "J m-2", "enthalpy " + what});
    columns.push_back(wide_column({"elements_" + name, "kg m-2", "mass of each element " + what},
                                  "/budget/element", elements));
  }
  if (gas.radiation())
    columns.push_back(
        {"enthalpy_radiated", "J m-2", "part of enthalpy_sideways that was radiated"});
  return columns;
}

std::vector<double> budget_row(double index, const odt::Budget& budget, const gas::Gas& gas) {
  std::vector<double> row{index};
  for (const BudgetTerm& term : budget_terms) {
    const odt::Inventory& amounts = budget.*term.amounts;
    row.insert(row.end(), {amounts.mass, amounts.enthalpy});
    row.insert(row.end(), amounts.elements.begin(), amounts.elements.end());
  }
  if (gas.radiation()) row.push_back(budget.radiated);
  return row;
}

std::vector<Column> counter_columns() {
  std::vector<Column> columns{realization_column()};
  for (const auto& [name, member] : odt::Counters::members()) {
    columns.push_back(count_column(name, "number of " + name));
    std::ranges::replace(columns.back().description, '_', ' ');
  }
  return columns;
}

std::vector<double> counter_row(double index, const odt::Counters& counters) {
  std::vector<double> row{index};
  for (const auto& [name, member] : odt::Counters::members()) {
    row.push_back(static_cast<double>(counters.*member));
  }
  return row;
}

std::vector<Column> series_columns(const stats::Plan& plan) {
  std::vector<Column> columns;
  for (const auto& [name, units, description] : plan.series_columns()) {
    columns.push_back(name == "realization" ? realization_column()
                                            : Column{name, units, description});
  }
  return columns;
}

double xt_position(std::size_t point, double length) { return (point + 0.5) * length / xt_points; }

/// The temperature is linear between the centres of the cells.
std::vector<double> xt_row(double index, double time, const odt::Profile& line) {
  const auto centre = [&](std::size_t i) { return 0.5 * (line.faces[i] + line.faces[i + 1]); };
  std::vector<double> row{time, index};
  for (std::size_t point = 0, i = 0; point < xt_points; ++point) {
    const double x = xt_position(point, line.faces.back());
    while (i + 2 < line.T.size() && centre(i + 1) < x) ++i;
    const double weight = std::clamp((x - centre(i)) / (centre(i + 1) - centre(i)), 0.0, 1.0);
    row.push_back(std::lerp(line.T[i], line.T[i + 1], weight));
  }
  return row;
}

}  // namespace

double sample_time(const io::Case& flame, std::size_t sample) {
  const double since_warmup =
      static_cast<double>(sample + 1) / flame.run.samples_per_residence_time;
  return (flame.run.warmup + since_warmup) * flame.setup.residence_time();
}

std::vector<TableLayout> table_layouts(const io::Case& flame, const stats::Plan& plan) {
  const gas::Mechanism& mechanism = flame.setup.gas->mechanism();
  std::vector<TableLayout> tables{
      {"realizations",
       "realization",
       {realization_column(),
        count_column("finished", "1 if the realization has taken all its samples"),
        count_column("samples", "samples taken"),
        {"time", "s", "time reached"},
        count_column("flame_out", "1 if the flame has gone out")}},
      {"series", "sample", series_columns(plan)},
      {"counters", "realization", counter_columns()},
      {"budget", "realization", budget_columns(*flame.setup.gas)}};
  if (flame.output.xt_residence_times > 0.0) {
    const Column T = wide_column({"T", "K", "temperature"}, "/xt/x", xt_points);
    tables.push_back({"xt", "t", {{"t", "s", "time"}, realization_column(), T}, true});
    tables.push_back({"xt/eddies", "eddy", eddy_columns(), true});
  }
  if (flame.output.snapshots > 0) {
    const Column cells = count_column("cell_count", "rows of this snapshot in the group cells");
    tables.push_back({"snapshots", "snapshot", {realization_column(), {"t", "s", "time"}, cells}});
    tables.push_back({"snapshots/cells", "cell", cell_columns(mechanism.species.size())});
  }
  if (flame.output.eddy_log) tables.push_back({"eddies", "eddy", eddy_columns()});
  if (plan.relights()) {
    const Column spell{"burning_time", "s", "time sampled since the line was last lit"};
    tables.push_back({"relights", "relight", {realization_column(), {"t", "s", "time"}, spell}});
  }
  return tables;
}

void write_table_axes(const io::hdf5::Group& root, const io::Case& flame) {
  std::vector<std::string> elements;
  for (const auto& element : flame.setup.gas->mechanism().elements)
    elements.push_back(element.name);
  root.write_axis("/budget/element", elements);
  if (flame.output.xt_residence_times <= 0.0) return;
  std::vector<double> x(xt_points);
  for (std::size_t i = 0; i < xt_points; ++i) x[i] = xt_position(i, flame.setup.length);
  root.write_axis("/xt/x", x, "m");
}

void write_last_line(const io::hdf5::Group& root, const Checkpoint& checkpoint) {
  const TableLayout layout{"profile", "x", cell_columns(root.shape("/species").at(0))};
  const auto group = root.create_group(layout.group);
  group.set_integer("realization", static_cast<std::int64_t>(checkpoint.index));
  group.set_number("time", checkpoint.time);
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
                  column.axis.empty() ? io::hdf5::Axes{"x"} : io::hdf5::Axes{column.axis, "x"});
    }
    group.open(column.name).set_text("long_name", column.description);
  }
}

Recorder::Recorder(const io::Case& flame, CheckpointFolder folder, std::uint64_t index,
                   bool is_first, std::map<std::string, RowLog> logs)
    : flame_(flame),
      folder_(std::move(folder)),
      index_(index),
      logged_(index < flame.output.logged_realizations),
      xt_start_(flame.run.warmup * flame.setup.residence_time()),
      xt_duration_(std::min(flame.output.xt_residence_times * flame.setup.residence_time(),
                            sample_time(flame, flame.run.samples() - 1) - xt_start_)),
      logs_(std::move(logs)) {
  if (!is_first) xt_duration_ = 0.0;
}

void Recorder::after_step(odt::Realization& line, double time_before) {
  if (logged_ && flame_.output.eddy_log) record_eddies(line, "eddies");
  if (xt_duration_ <= 0.0 || line.time() <= xt_start_) return;
  if (time_before >= xt_start_ + xt_duration_) return;

  if (log("xt-eddies").size() < xt_most_eddies * eddy_row_width) record_eddies(line, "xt-eddies");
  const auto frame = [&](double t) {
    return std::floor((t - xt_start_) / xt_duration_ * xt_frames);
  };
  if (frame(line.time()) > frame(time_before)) {
    log("xt").append(xt_row(static_cast<double>(index_), line.time(), line.profile()));
  }
}

void Recorder::after_sample(odt::Realization& line, std::size_t taken,
                            std::span<const double> series_row) {
  log("series").append(series_row);
  const std::size_t wanted = flame_.output.snapshots, samples = flame_.run.samples();
  if (!logged_ || taken * wanted / samples == (taken - 1) * wanted / samples) return;
  const odt::Profile& profile = line.profile();
  log("snapshots")
      .append(std::array{static_cast<double>(index_), line.time(),
                         static_cast<double>(profile.T.size())});
  log("snapshots-cells").append(cell_rows(profile));
}

void Recorder::after_relight(double time, double burning_time) {
  log("relights").append(std::array{static_cast<double>(index_), time, burning_time});
}

Checkpoint Recorder::checkpoint(odt::Realization& line,
                                const stats::Accumulator& statistics) const {
  const bool finished = statistics.samples() == flame_.run.samples();
  Checkpoint now{.index = index_,
                 .stage = finished ? Checkpoint::Stage::finished : Checkpoint::Stage::running,
                 .time = line.time(),
                 .line = finished ? odt::SavedState{} : line.save(),
                 .statistics = statistics.save(),
                 .logs = logs_,
                 .profile = cell_rows(line.profile())};
  const auto index = static_cast<double>(index_);
  now.logs["realizations"].tail = {index, finished ? 1.0 : 0.0,
                                   static_cast<double>(statistics.samples()), line.time(),
                                   statistics.flame_is_out() ? 1.0 : 0.0};
  now.logs["counters"].tail = counter_row(index, line.counters());
  now.logs["budget"].tail = budget_row(index, line.budget(), *flame_.setup.gas);
  return now;
}

RowLog& Recorder::log(const std::string& table) {
  RowLog& found = logs_[table];
  if (found.file.empty()) found.file = folder_.log_file(index_, table);
  return found;
}

void Recorder::record_eddies(const odt::Realization& line, const std::string& table) {
  for (const odt::Eddy& eddy : line.last_eddies()) {
    log(table).append(std::array<double, eddy_row_width>{
        static_cast<double>(index_), eddy.time, eddy.left, eddy.size, eddy.inverse_turnover_time});
  }
}

}  // namespace eddyline::run
