#include <fmt/format.h>

#include <cmath>

#include "eddyline/io/csv.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {

odt::VelocitySeries parse_velocity_series(const NamedText& table) {
  const CsvTable csv = parse_csv(table.text, table.origin);
  odt::VelocitySeries series{
      .t = csv.values({"t", "time"}, 0, "s"),
      .velocity = {csv.values({"u", "u1", "ux"}, 1, "m/s"), csv.values({"v", "u2", "uy"}, 2, "m/s"),
                   csv.values({"w", "u3", "uz"}, 3, "m/s")}};
  if (series.t.size() < 2) {
    throw InputError(fmt::format("{}: expected two or more rows", table.origin));
  }
  for (std::size_t i = 0; i < series.t.size(); ++i) {
    if (i > 0 && series.t[i] <= series.t[i - 1]) {
      throw InputError(fmt::format("{}:{}: expected times that rise, but {:g} s follows {:g} s",
                                   table.origin, csv.lines[i], series.t[i], series.t[i - 1]));
    }
    for (const std::vector<double>& component : series.velocity) {
      if (std::abs(component[i]) <= nozzle_speeds.max) continue;
      throw InputError(fmt::format("{}:{}: expected velocities of at most {:g} m/s, not {:g}",
                                   table.origin, csv.lines[i], nozzle_speeds.max, component[i]));
    }
  }
  return series;
}

}  // namespace eddyline::io
