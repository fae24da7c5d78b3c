#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/odt/scales.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

/// Zero for `auto`.
double read_min_cell(const Section& section, double fallback, double length) {
  constexpr double fewest_cells = 16.0, most_cells = odt::MeshParameters::most_cells;
  if (section.has("min_cell") ? section.is("min_cell", "auto") : fallback == 0.0) {
    section.record("min_cell", std::string("auto"));
    return 0.0;
  }
  const double min_cell = section.quantity("min_cell", "m", positive, fallback);
  if (const double cells = length / min_cell; cells < fewest_cells || cells > most_cells) {
    section.fail(
        "min_cell",
        fmt::format("expected {:.0f} to {:.0f} such cells in domain.length = {:g} m, but {:g} m "
                    "gives {:.3g}",
                    fewest_cells, most_cells, length, min_cell, cells));
  }
  return min_cell;
}

odt::MeshParameters read_mesh(const Section& root, const Defaults& defaults, double length) {
  const Section section = root.section("mesh", {"min_cell", "max_cell", "cells_per_range"});
  odt::MeshParameters mesh{.min_cell = read_min_cell(section, defaults.min_cell, length)};
  const double least = std::max(mesh.min_cell, length / odt::MeshParameters::most_cells);
  mesh.max_cell =
      section.quantity_or_auto("max_cell", "m", between(2.0 * least, length / 4.0)).value_or(0.0);
  mesh.cells_per_range = section.number("cells_per_range", between(2.0, 1e4), mesh.cells_per_range);
  return mesh;
}

double read_largest_eddy(const Section& section, const odt::Setup& setup) {
  const double of_the_gap = setup.length * 5.0 / 12.0;  // the proportion of Jozefik et al. (2015)
  const bool automatic = section.has("max_size") ? section.is("max_size", "auto")
                                                 : setup.flow.closure == odt::ClosureKind::strained;
  if (!automatic) return section.quantity("max_size", "m", positive, of_the_gap);
  const double size = odt::largest_eddy(setup).value_or(of_the_gap);
  section.record("max_size", size);
  return size;
}

odt::EddyParameters read_eddies(const Section& root, const odt::Setup& setup) {
  const Section section =
      root.section("eddies", {"enabled", "C", "Z", "max_size", "darrieus_landau"});
  auto eddies = read_eddy_constants<odt::EddyParameters>(section);
  eddies.max_size = read_largest_eddy(section, setup);
  const double min_size = 3.0 * odt::finest_flow_cell(setup);
  if (eddies.enabled && (eddies.max_size <= min_size || eddies.max_size > setup.length)) {
    section.fail("max_size",
                 fmt::format("expected more than three times mesh.min_cell ({:g} m) and at most "
                             "domain.length ({:g} m), not {:g} m",
                             min_size, setup.length, eddies.max_size));
  }
  eddies.darrieus_landau = section.flag("darrieus_landau", eddies.darrieus_landau);
  return eddies;
}

}  // namespace

odt::SolverParameters read_line_solver(const Section& root) {
  const Section section = root.section("solver", {"method", "tolerance", "max_step"});
  odt::SolverParameters solver;
  solver.method = section.choice<odt::Method>(
      "method", {{"fast", odt::Method::fast}, {"reference", odt::Method::reference}});
  solver.tolerance = section.number("tolerance", between(1e-9, 0.1), solver.tolerance);
  solver.max_step =
      section.quantity_or_auto("max_step", "s", {.min = 1e-13}).value_or(solver.max_step);
  return solver;
}

std::optional<HealingRequest> read_healing(const Section& root, FlameKind kind, bool by_default) {
  if (kind != FlameKind::non_premixed && !root.has("healing")) return std::nullopt;
  HealingRequest request;
  if (root.is_mapping("healing")) {
    const Section section = root.section("healing", {"time", "temperature"});
    request.time = section.quantity_or_auto("time", "s", between(1e-9, 1e3));
    request.temperature = section.quantity_or_auto("temperature", "K", between(300.0, 6000.0));
  } else if (!root.flag("healing", by_default)) {
    return std::nullopt;
  }
  if (kind == FlameKind::non_premixed) return request;
  if (kind == FlameKind::premixed) {
    root.fail("healing",
              "expected false in a premixed flame, which has no stoichiometric surface to heal. In "
              "a counterflow, run.relight lights such a flame again");
  }
  root.warn("healing", "it has no effect, since nothing burns in this case");
  return std::nullopt;
}

std::optional<double> read_start(const Section& run, const odt::Setup& streams, double pilot_T) {
  if (!run.choice<bool>("start", {{"lit", false}, {"unlit", true}})) {
    if (run.has("ignition_temperature"))
      run.fail("ignition_temperature", "expected this only with 'start: unlit'");
    return std::nullopt;
  }
  if (flame_kind(streams) == FlameKind::non_reacting)
    run.fail("start", "expected lit, since nothing burns in this case");
  const gas::State &left = streams.left.state, &right = streams.right.state;
  std::vector<double> shares{0.0, 1.0};
  for (double share = 0.5; share > 0.005; share *= 0.8)
    shares.insert(shares.end(), {share, 1.0 - share});
  const double flame_T =
      std::ranges::max(gas::BurntMixtures(*streams.gas, left, right, shares).burnt, {},
                       &gas::State::T)
          .T;
  const double stream_T = std::max({left.T, right.T, pilot_T});
  constexpr double least_excess = 30.0, usual_rise = 200.0;  // K
  if (flame_T < stream_T + least_excess) {
    run.fail("start",
             fmt::format("expected lit. Ignition is told by gas that is hotter than every stream, "
                         "but one has {:.0f} K, and no mixture burns to more than {:.0f} K",
                         stream_T, flame_T));
  }
  const double usual = std::round(stream_T + std::min(usual_rise, (flame_T - stream_T) / 3.0));
  const auto given =
      run.quantity_or_auto("ignition_temperature", "K", between(stream_T + 1.0, 6000.0));
  run.record("ignition_temperature", given.value_or(usual));
  return given.value_or(usual);
}

std::vector<std::string> line_warnings(const Section& root, const odt::Setup& setup) {
  constexpr double least_intensity = 0.2;
  if (setup.flow.closure == odt::ClosureKind::strained) return {};
  const std::string place = root.place_of("flow.closure");
  const double intensity = odt::inflow_intensity(setup);
  std::vector<std::string> warnings;
  if (intensity > 0.0 && !root.has("defaults") && !root.open_section("flow").has("closure")) {
    warnings.push_back(fmt::format(
        "{}: this case has no flow.closure, so it gets the closure and the mesh that one paper "
        "chose for its flame. Add the line 'defaults: general' for any other flame, or 'defaults: "
        "paper' to keep them",
        place));
  }
  if (setup.eddies.enabled && setup.eddies.C > 0.0 && intensity <= least_intensity * (1.0 - 1e-9)) {
    warnings.push_back(fmt::format(
        "{}: flow.closure: the inflow is too quiet for this closure, at an intensity of {:.2g} %. "
        "Below {:.0f} % its eddies come mostly from the mean compression, which makes none in a "
        "real flow. Use flow.closure: strained",
        place, 100.0 * intensity, 100.0 * least_intensity));
  }
  return warnings;
}

void read_line(const Section& root, const Defaults& defaults, odt::Setup& setup) {
  setup.mesh = read_mesh(root, defaults, setup.length);
  setup.eddies = read_eddies(root, setup);
  setup.solver = read_line_solver(root);
}

}  // namespace eddyline::io
