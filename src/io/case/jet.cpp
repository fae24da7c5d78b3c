#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/csv.hpp"
#include "eddyline/io/jet_case.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

/// The TNF archive's files of velocities have lines of prose before their headings, and quotation
/// marks within those.
std::string without_archive_prose(const std::string& text) {
  const std::size_t heading = text.find("<U>[");
  if (heading == std::string::npos) return text;
  const std::size_t start = text.rfind('\n', heading) + 1;
  std::string table(std::count(text.begin(), text.begin() + start, '\n'), '\n');
  std::ranges::replace_copy(text.substr(start), std::back_inserter(table), '"', '`');
  return table;
}

/// The radius is in metres, or in diameters under a heading such as r/d. Of a profile that crosses
/// the axis, the side of positive r counts.
odt::MeasuredProfile parse_nozzle_profile(const NamedText& table, double diameter) {
  const CsvTable csv = parse_csv(without_archive_prose(table.text), table.origin);
  const CsvTable::Column* scaled = csv.find({"r/d", "y/d"});
  if (scaled != nullptr && !scaled->fault.empty()) throw InputError(scaled->fault);
  const std::vector<double> r =
      scaled != nullptr ? scaled->values : csv.values({"r", "y", "radius"}, 0, "m");
  const std::vector<double> u = csv.values({"u", "<u>", "velocity"}, 1, "m/s");
  odt::MeasuredProfile profile;
  for (std::size_t i = 0; i < r.size(); ++i) {
    const auto refuse = [&](const std::string& expected) {
      throw InputError(fmt::format("{}:{}: expected {}", table.origin, csv.lines[i], expected));
    };
    if (i > 0 && !(r[i] > r[i - 1]))
      refuse(fmt::format("radii that rise, but {:g} follows {:g}", r[i], r[i - 1]));
    if (!(std::abs(u[i]) <= nozzle_speeds.max))
      refuse(fmt::format("at most {:g} m/s, not {:g}", nozzle_speeds.max, u[i]));
    if (r[i] < 0.0) continue;
    profile.r.push_back(scaled != nullptr ? diameter * r[i] : r[i]);
    profile.u.push_back(u[i]);
  }
  const double reach = profile.r.empty() ? 0.0 : profile.r.back();
  if (reach < 0.4 * diameter || reach > 100.0 * diameter) {
    throw InputError(fmt::format(
        "{}: expected radii that reach the lip of the nozzle, at {:g} m, but the last is {:g} m. "
        "A heading gives another unit, as in 'r [mm]' or 'r/d'",
        table.origin, 0.5 * diameter, reach));
  }
  return profile;
}

/// The profile is used as it is, so a wrong column or unit would pass unseen.
void warn_of_other_bulk_velocity(const Section& jet, const odt::JetSetup& setup) {
  constexpr int points = 100;
  double flow = 0.0, area = 0.0;
  for (int i = 0; i < points; ++i) {
    const double radius = 0.5 * setup.jet.diameter * (i + 0.5) / points;
    const double weight = setup.geometry == odt::JetGeometry::round ? radius : 1.0;
    flow += weight * setup.measured->at(radius, setup.jet.velocity);
    area += weight;
  }
  if (std::abs(flow / area - setup.jet.velocity) <= 0.15 * std::abs(setup.jet.velocity)) return;
  jet.warn("profile", fmt::format("its mean over the nozzle is {:.3g} m/s, but jet.velocity is "
                                  "{:g} m/s. The profile is used as it is",
                                  flow / area, setup.jet.velocity));
}

odt::JetStream read_jet_stream(const Section& section, const gas::Gas& gas, bool has_diameter) {
  odt::JetStream stream{.state = read_stream(section, gas),
                        .velocity = section.quantity(
                            "velocity", "m/s", between(-nozzle_speeds.max, nozzle_speeds.max))};
  if (has_diameter) stream.diameter = section.quantity("diameter", "m", between(1e-5, 10.0));
  warn_if_compressible(section, stream.state, stream.velocity, gas);
  return stream;
}

void read_jet_streams(const Section& root, odt::JetSetup& setup) {
  const Section jet = root.section(
      "jet", {"diameter", "velocity", "temperature", "mixture", "profile", "geometry", "frame"});
  setup.jet = read_jet_stream(jet, *setup.gas, true);
  setup.geometry = jet.choice<odt::JetGeometry>(
      "geometry", {{"round", odt::JetGeometry::round}, {"planar", odt::JetGeometry::planar}});
  setup.frame = jet.choice<odt::JetFrame>(
      "frame", {{"spatial", odt::JetFrame::spatial}, {"temporal", odt::JetFrame::temporal}});
  // A word is a shape, and anything with a dot or a slash a file.
  if (jet.has("profile") && jet.text("profile").find_first_of("./") != std::string::npos) {
    const NamedText table = jet.table("profile");
    setup.measured = std::make_shared<const odt::MeasuredProfile>(
        jet.blame("profile", [&] { return parse_nozzle_profile(table, setup.jet.diameter); }));
    warn_of_other_bulk_velocity(jet, setup);
  } else {
    setup.profile = jet.choice<odt::NozzleProfile>(
        "profile", {{"top-hat", odt::NozzleProfile::top_hat}, {"pipe", odt::NozzleProfile::pipe}});
  }
  if (root.has("pilot")) {
    setup.pilot =
        read_jet_stream(root.section("pilot", {"diameter", "velocity", "temperature", "mixture"}),
                        *setup.gas, true);
  }
  setup.coflow = read_jet_stream(root.section("coflow", {"velocity", "temperature", "mixture"}),
                                 *setup.gas, false);
  setup.gravity = root.quantity("gravity", "m/s2", between(-1e3, 1e3), setup.gravity);
}

odt::JetEddies read_jet_eddies(const Section& root) {
  const Section section =
      root.section("eddies", {"enabled", "C", "Z", "large_eddy_factor", "darrieus_landau"});
  auto eddies = read_eddy_constants<odt::JetEddies>(section);
  eddies.large_eddy_factor =
      section.number("large_eddy_factor", between(0.1, 1e3), eddies.large_eddy_factor);
  if (section.flag("darrieus_landau", false)) {
    section.fail("darrieus_landau", "expected false: the eddies of a jet have no such term");
  }
  return eddies;
}

std::vector<double> read_stations(const Section& root) {
  constexpr std::size_t most = 50;
  std::vector<double> stations =
      root.quantities("stations", "", between(1e-3, 1e5), {5.0, 10.0, 20.0, 40.0, 80.0});
  if (stations.empty() || stations.size() > most) {
    root.fail("stations", fmt::format("expected 1 to {} of them, such as [7.5, 15, 30]", most));
  }
  if (const auto fall = std::ranges::adjacent_find(stations, std::greater_equal());
      fall != stations.end()) {
    root.fail("stations", fmt::format("expected them in rising order, but {:g} follows {:g}",
                                      fall[1], fall[0]));
  }
  return stations;
}

/// The start goes into the setup.
RunSettings read_jet_run(const Section& root, odt::JetSetup& setup) {
  const Section section = root.section(
      "run", {"realizations", "seed", "flamelet_reference", "start", "ignition_temperature"});
  RunSettings run{.realizations = 100};
  run.realizations = section.integer("realizations", 1, most_realizations, run.realizations);
  run.seed = section.integer("seed", 0, std::numeric_limits<std::uint64_t>::max(), run.seed);
  run.flamelet_reference = section.flag("flamelet_reference", run.flamelet_reference);
  setup.ignition_temperature =
      read_start(section, streams_of(setup), setup.pilot ? setup.pilot->state.T : 0.0);
  return run;
}

OutputSettings read_jet_output(const Section& root) {
  const Section section =
      root.section("output", {"snapshots", "eddy_log", "logged_realizations", "picture"});
  OutputSettings output = read_log_keys(section);
  if (!section.flag("picture", true)) output.xt_residence_times = 0.0;
  return output;
}

}  // namespace

odt::Setup streams_of(const odt::JetSetup& setup) {
  return {.gas = setup.gas,
          .reacting = setup.reacting,
          .left = {setup.jet.state},
          .right = {setup.coflow.state}};
}

JetCase read_jet_case(const CaseSource& source) {
  CaseReader reader(source);
  const Section root =
      reader.root({"mechanism", "transport",  "soret",  "radiation", "surroundings_temperature",
                   "pressure",  "chemistry",  "jet",    "pilot",     "coflow",
                   "gravity",   "stations",   "eddies", "mesh",      "solver",
                   "run",       "statistics", "output", "healing",   "defaults"});
  static_cast<void>(read_default_set(root));  // the sets agree on every key of a jet
  JetCase jet;
  odt::JetSetup& setup = jet.setup;
  setup.gas = reader.read_gas(root);
  if (const auto reason = transport_refusal(*setup.gas)) root.fail("transport", *reason);
  setup.reacting = root.choice<bool>("chemistry", {{"finite-rate", true}, {"frozen", false}});
  read_jet_streams(root, setup);
  jet.stations = read_stations(root);
  setup.eddies = read_jet_eddies(root);
  setup.cells_per_range = root.section("mesh", {"cells_per_range"})
                              .number("cells_per_range", between(2.0, 1e3), setup.cells_per_range);
  setup.solver = read_line_solver(root);
  with_place_of_key(root, [&] { odt::validate(setup); });

  jet.healing = read_healing(root, flame_kind(streams_of(setup)), true);
  jet.run = read_jet_run(root, setup);
  jet.statistics = read_statistics_options(root, statistics_context(jet));
  jet.output = read_jet_output(root);
  jet.record = reader.record();
  jet.warnings = reader.warnings();
  return jet;
}

stats::Context statistics_context(const JetCase& jet) {
  const odt::JetSetup& setup = jet.setup;
  const bool temporal = setup.frame == odt::JetFrame::temporal;
  const double d = setup.jet.diameter, U = setup.jet.velocity, coflow = setup.coflow.velocity;
  const stats::JetContext where{.round = setup.geometry == odt::JetGeometry::round,
                                .temporal = temporal,
                                .diameter = d,
                                .outer_diameter = setup.pilot ? setup.pilot->diameter : d,
                                .unit = temporal ? d / std::abs(U - coflow) : d,
                                .stations = jet.stations,
                                .has_eddies = setup.eddies.enabled && setup.eddies.C > 0.0};
  stats::Context context{.gas = setup.gas,
                         .left = setup.jet.state,
                         .right = setup.coflow.state,
                         .left_velocity = U,
                         .right_velocity = coflow,
                         .reacting = setup.reacting,
                         .seed = jet.run.seed,
                         .samples = where.places().size(),
                         .jet = where};
  if (setup.ignition_temperature)
    context.unlit = {where.unit * jet.stations.back(), 0.0, where.has_eddies};
  return context;
}

}  // namespace eddyline::io
