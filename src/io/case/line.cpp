#include <fmt/core.h>

#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

odt::MeshParameters read_mesh(const Section& root, double length) {
  constexpr double fewest_cells = 16.0, most_cells = 1e6;
  const Section section = root.section("mesh", {"min_cell", "max_cell", "cells_per_range"});
  odt::MeshParameters mesh;
  mesh.min_cell = section.quantity("min_cell", "m", positive, mesh.min_cell);
  if (const double cells = length / mesh.min_cell; cells < fewest_cells || cells > most_cells) {
    section.fail(
        "min_cell",
        fmt::format("expected {:.0f} to {:.0f} such cells in domain.length = {:g} m, but {:g} m "
                    "gives {:.3g}",
                    fewest_cells, most_cells, length, mesh.min_cell, cells));
  }
  mesh.max_cell =
      section.quantity_or_auto("max_cell", "m", between(2.0 * mesh.min_cell, length / 4.0))
          .value_or(0.0);
  mesh.cells_per_range = section.number("cells_per_range", between(2.0, 1e4), mesh.cells_per_range);
  return mesh;
}

odt::EddyParameters read_eddies(const Section& root, const odt::Setup& setup) {
  const Section section =
      root.section("eddies", {"enabled", "C", "Z", "max_size", "darrieus_landau"});
  odt::EddyParameters eddies;
  eddies.enabled = section.flag("enabled", eddies.enabled);
  eddies.C = section.number("C", between(0.0, 1e3), eddies.C);
  eddies.Z = section.number("Z", non_negative, eddies.Z);
  // By default, in the proportion of Jozefik et al. (2015).
  eddies.max_size = section.quantity("max_size", "m", positive, setup.length * 5.0 / 12.0);
  const double min_size = 3.0 * setup.mesh.min_cell;
  if (eddies.enabled && (eddies.max_size <= min_size || eddies.max_size > setup.length)) {
    section.fail("max_size",
                 fmt::format("expected more than three times mesh.min_cell ({:g} m) and at most "
                             "domain.length ({:g} m), not {:g} m",
                             min_size, setup.length, eddies.max_size));
  }
  eddies.darrieus_landau = section.flag("darrieus_landau", eddies.darrieus_landau);
  return eddies;
}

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

}  // namespace

void read_line(const Section& root, odt::Setup& setup) {
  setup.mesh = read_mesh(root, setup.length);
  setup.eddies = read_eddies(root, setup);
  setup.solver = read_line_solver(root);
}

}  // namespace eddyline::io
