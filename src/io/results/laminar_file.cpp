#include "eddyline/io/laminar_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "eddyline/io/result_file.hpp"
#include "eddyline/io/statistics_file.hpp"
#include "eddyline/stats/coordinates.hpp"
#include "eddyline/stats/yields.hpp"
#include "io/results/item_datasets.hpp"

namespace eddyline::io {
namespace {

using Headlines = std::vector<stats::Headline>;

Headlines strain_rate_headlines(const steady::StrainRates& rates) {
  Headlines all{
      {"bulk_strain_rate", rates.bulk, 0.0, "s-1", "bulk strain rate, 2 U_left / length"},
      {"global_strain_rate", rates.global, 0.0, "s-1",
       "global strain rate of Seshadri and Williams"},
      {"left_strain_rate", rates.left, 0.0, "s-1", "largest -du/dx left of the flame"},
      {"right_strain_rate", rates.right, 0.0, "s-1", "largest -du/dx right of the flame"}};
  if (rates.stoichiometric) {
    all.push_back({"stoichiometric_strain_rate", *rates.stoichiometric, 0.0, "s-1",
                   "|du/dx| at the stoichiometric mixture"});
  }
  return all;
}

Headlines laminar_headlines(const steady::LaminarResults& results) {
  const steady::OpposedJetFlame& flame = results.flame;
  Headlines all{
      {"T_max", flame.T_max, 0.0, "K", "highest temperature"},
      {"peak_heat_release", flame.peak_heat_release, 0.0, "W m-3", "highest heat release"},
      {"heat_release_integral", flame.heat_release_integral, 0.0, "W m-2",
       "heat release integrated over x"}};
  if (results.flame_speed) {
    double steepest = 0.0;
    for (std::size_t i = 1; i < flame.x.size(); ++i) {
      steepest = std::max(steepest, (flame.T[i] - flame.T[i - 1]) / (flame.x[i] - flame.x[i - 1]));
    }
    all.insert(all.begin(),
               {{"flame_speed", *results.flame_speed, 0.0, "m s-1", "laminar flame speed"},
                {"flame_thickness", (flame.T_max - flame.T.front()) / steepest, 0.0, "m",
                 "rise of the temperature over its steepest slope"}});
    return all;
  }
  all.push_back(
      {"stagnation_point", flame.stagnation_point, 0.0, "m", "where the axial velocity is zero"});
  all.push_back({"pressure_curvature", flame.pressure_curvature, 0.0, "Pa m-2",
                 "radial pressure gradient over the radius"});
  for (stats::Headline& rate : strain_rate_headlines(flame.strain_rates)) {
    if (results.extinction) {
      rate.name = "extinction_" + rate.name;
      rate.description += ", at extinction";
    }
    all.push_back(std::move(rate));
  }
  return all;
}

/// The consumption speed and the emission indices.
Headlines yields_of(const Case& flame_case, const steady::LaminarResults& results) {
  if (results.flame.produced.empty()) return {};
  stats::Context context = statistics_context(flame_case);
  if (results.flame_speed) context.right = context.left;
  const bool one_stream = results.flame_speed || flame_case.arrangement != Arrangement::two_nozzles;
  return stats::Yields(stats::Plan({.fuel = flame_case.statistics.fuel}, context), one_stream)
      .headlines(results.flame.produced);
}

void write_profile(const hdf5::Group& group, const Case& flame_case,
                   const steady::LaminarResults& results, const Headlines& yields) {
  const steady::OpposedJetFlame& flame = results.flame;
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
  for (const Headlines& numbers : {laminar_headlines(results), yields}) {
    for (const stats::Headline& number : numbers) group.set_number(number.name, number.value);
  }
}

void write_extinction_curve(const hdf5::Group& group, const steady::ExtinctionCurve& curve) {
  using Point = steady::ExtinctionCurve::Point;
  const ItemDatasets<Point> points{group, curve.points, "point"};
  group.write_index_axis("point", curve.points.size());
  Headlines rates = strain_rate_headlines(curve.points.front().strain_rates);
  for (const Point& point : curve.points) {
    rates.resize(std::min(rates.size(), strain_rate_headlines(point.strain_rates).size()));
  }
  for (std::size_t r = 0; r < rates.size(); ++r) {
    points.number(rates[r].name, "s-1", [r](const Point& point) {
      return strain_rate_headlines(point.strain_rates)[r].value;
    });
  }
  points.number("T_max", "K", &Point::T_max);
  points.number("heat_release_integral", "W m-2", &Point::heat_release_integral);
  points.flag("stable", &Point::stable);
}

void write_sensitivities(const hdf5::Group& group, const gas::Mechanism& mechanism,
                         const steady::LaminarResults& results) {
  std::vector<std::string> equations(mechanism.reactions.size());
  std::ranges::transform(mechanism.reactions, equations.begin(), &gas::Reaction::equation);
  group.write_index_axis("reaction", equations.size());
  group.write("equation", equations, "reaction");
  for (const auto& [output, values] : results.sensitivities)
    group.write(output, values, "1", {"reaction"});
}

/// Of a flame that comes without the warnings of its solver.
steady::LaminarResults results_of(const steady::OpposedJetFlame& flame) {
  steady::LaminarResults results{flame};
  if (flame.state == steady::FlameState::extinguished) {
    results.warnings.emplace_back("the flame is extinguished");
  }
  return results;
}

}  // namespace

stats::Summary summarize_laminar(const steady::LaminarResults& results,
                                 const steady::SolverOptions& options) {
  const steady::OpposedJetFlame& flame = results.flame;
  stats::Summary summary{.headlines = laminar_headlines(results), .warnings = results.warnings};
  if (!options.automatic_points && flame.grid_error && *flame.grid_error > 0.01) {
    const char* measure = results.extinction ? "strain rate" : "heat release";
    summary.warnings.push_back(fmt::format(
        "{} points are too few for this flame: a solution on half of them puts the error of the "
        "{} at {:.2g} %. Raise laminar.points, or set it to auto",
        flame.x.size(), results.flame_speed ? "speed" : measure,
        std::min(100.0 * *flame.grid_error, 99.0)));
  }
  if (flame.cool) {
    const auto peak = std::ranges::max_element(flame.heat_release) - flame.heat_release.begin();
    summary.notes.push_back(fmt::format(
        "This is a cool flame, of low-temperature chemistry: its heat release peaks at {:.0f} K.",
        flame.T[peak]));
  }
  if (flame.nozzle_conduction > 0.01) {
    summary.warnings.push_back(fmt::format(
        "the {} reaches a nozzle, which is held at the temperature of its stream; no heat crosses "
        "the nozzles of an ODT run, so it will differ. Raise the velocities or the length",
        flame.state == steady::FlameState::burning ? "flame" : "mixing layer"));
  }
  if (results.extinction && !results.extinction->turns) {
    summary.notes.emplace_back(
        "The flame fades with no turning point, as it does against a hot stream. Its extinction is "
        "where it stops counting as burning, which is a convention.");
  }
  if (results.extinction && results.extinction->stalled) {
    summary.notes.emplace_back("The unstable branch ends where it could be followed no further.");
  }
  return summary;
}

void write_laminar_flame(const hdf5::Group& group, const Case& flame_case,
                         const steady::OpposedJetFlame& flame) {
  const steady::LaminarResults results{flame};
  write_profile(group, flame_case, results, yields_of(flame_case, results));
}

stats::Summary laminar_summary(const steady::OpposedJetFlame& flame) {
  return summarize_laminar(results_of(flame), {});
}

stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const steady::OpposedJetFlame& flame) {
  return write_laminar_result(path, flame_case, {}, results_of(flame));
}

stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const LaminarRequest& request,
                                    const steady::LaminarResults& results) {
  const gas::Mechanism& mechanism = flame_case.setup.gas->mechanism();
  const hdf5::File file =
      create_result(path, {ResultKind::laminar, flame_case.record.yaml}, mechanism);
  file.set_text("options", request.options());
  write_case_tables(file, flame_case.record);
  const Headlines yields = yields_of(flame_case, results);
  write_profile(file.create_group("profile"), flame_case, results, yields);
  if (results.extinction)
    write_extinction_curve(file.create_group("extinction"), *results.extinction);
  if (!results.sensitivities.empty())
    write_sensitivities(file.create_group("sensitivity"), mechanism, results);
  stats::Summary summary = summarize_laminar(results, flame_case.laminar);
  std::ranges::copy(yields, std::back_inserter(summary.headlines));
  write_summary(file, summary);
  file.close();
  return summary;
}

}  // namespace eddyline::io
