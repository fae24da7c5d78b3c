#include "eddyline/io/laminar_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/io/result_file.hpp"
#include "eddyline/io/statistics_file.hpp"
#include "eddyline/stats/coordinates.hpp"

namespace eddyline::io {
namespace {

std::vector<stats::Headline> laminar_headlines(const steady::OpposedJetFlame& flame) {
  return {
      {"T_max", flame.T_max, 0.0, "K", "highest temperature"},
      {"peak_heat_release", flame.peak_heat_release, 0.0, "W m-3", "highest heat release"},
      {"heat_release_integral", flame.heat_release_integral, 0.0, "W m-2",
       "heat release integrated from nozzle to nozzle"},
      {"stagnation_point", flame.stagnation_point, 0.0, "m", "where the axial velocity is zero"},
      {"pressure_curvature", flame.pressure_curvature, 0.0, "Pa m-2",
       "radial pressure gradient over the radius"},
  };
}

}  // namespace

void write_laminar_flame(const hdf5::Group& group, const Case& flame_case,
                         const steady::OpposedJetFlame& flame) {
  std::vector<double> Y;
  for (std::size_t k = 0; k < flame.Y.rows(); ++k) {
    Y.insert(Y.end(), flame.Y[k].begin(), flame.Y[k].end());
  }
  group.write_axis("x", flame.x, "m");
  group.write("u", flame.u, "m s-1", {"x"});
  group.write("u_advect", flame.u, "m s-1", {"x"});
  group.write("V", flame.V, "s-1", {"x"});
  group.write("T", flame.T, "K", {"x"});
  group.write("rho", flame.density, "kg m-3", {"x"});
  group.write("heat_release", flame.heat_release, "W m-3", {"x"});
  group.write("Y", Y, "1", {"/species", "x"});
  const stats::Plan plan(flame_case.statistics, statistics_context(flame_case));
  for (const auto& [quantity, values] : stats::flame_coordinates(plan, flame.Y)) {
    group.write(quantity.name, values, quantity.units, {"x"});
  }
  group.set_text("state", steady::name(flame.state));
  if (flame.grid_error) group.set_number("grid_error", *flame.grid_error);
  for (const stats::Headline& number : laminar_headlines(flame)) {
    group.set_number(number.name, number.value);
  }
}

stats::Summary laminar_summary(const steady::OpposedJetFlame& flame) {
  stats::Summary summary{.headlines = laminar_headlines(flame)};
  if (flame.state == steady::FlameState::extinguished) {
    summary.warnings.emplace_back(
        "the flame is extinguished: these streams have no steady burning solution at this strain "
        "rate");
  }
  if (flame.grid_error && *flame.grid_error > 0.01) {
    summary.warnings.push_back(fmt::format(
        "{} points are too few for this flame: a solution on half of them puts the error of the "
        "heat release at {:.2g} %. Raise laminar.points",
        flame.x.size(), std::min(100.0 * *flame.grid_error, 99.0)));
  }
  if (flame.nozzle_conduction > 0.01) {
    summary.warnings.push_back(fmt::format(
        "the {} reaches a nozzle, which is held at the temperature of its stream; no heat crosses "
        "the nozzles of an ODT run, so it will differ. Raise the velocities or the length",
        flame.state == steady::FlameState::burning ? "flame" : "mixing layer"));
  }
  return summary;
}

stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const steady::OpposedJetFlame& flame) {
  const hdf5::File file = create_result(path, {ResultKind::laminar, flame_case.record.yaml},
                                        flame_case.setup.gas->mechanism());
  write_case_tables(file, flame_case.record);
  write_laminar_flame(file.create_group("profile"), flame_case, flame);
  stats::Summary summary = laminar_summary(flame);
  write_summary(file, summary);
  file.close();
  return summary;
}

}  // namespace eddyline::io
