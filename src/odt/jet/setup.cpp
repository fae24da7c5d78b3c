#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/odt/jet.hpp"

namespace eddyline::odt {
namespace {

void expect(bool holds, std::string_view member, std::string_view expected, double found) {
  if (!holds) throw InputError(fmt::format("{}: expected {}, not {:g}", member, expected, found));
}

void validate_profile(const MeasuredProfile& profile, bool marches) {
  const auto &r = profile.r, &u = profile.u;
  if (r.size() < 2 || r.size() != u.size()) {
    throw InputError("jet.profile: expected two or more points, each with r and u");
  }
  expect(r[0] >= 0.0, "jet.profile", "r from 0 m", r[0]);
  for (std::size_t i = 0; i < r.size(); ++i) {
    expect(i == 0 || r[i] > r[i - 1], "jet.profile", "radii that rise", r[i]);
    expect(
        std::isfinite(u[i]) && (u[i] >= 0.0 || !marches), "jet.profile",
        "no flow toward the nozzle, since the line marches with the fluid; so u of 0 m/s or more",
        u[i]);
  }
}

}  // namespace

double MeasuredProfile::at(double radius, double beyond) const {
  const std::size_t above = std::ranges::upper_bound(r, radius) - r.begin();
  if (above == 0) return u.front();
  if (above == r.size()) return beyond;
  return std::lerp(u[above - 1], u[above], (radius - r[above - 1]) / (r[above] - r[above - 1]));
}

void validate(const JetSetup& setup) {
  const bool marches = setup.frame == JetFrame::spatial;
  const JetStream& jet = setup.jet;
  if (!marches && setup.geometry == JetGeometry::round) {
    throw InputError("jet.frame: a temporal jet is planar; add jet.geometry: planar");
  }
  expect(jet.diameter > 0.0, "jet.diameter", "more than 0 m", jet.diameter);
  if (marches) {
    expect(jet.velocity > 0.0, "jet.velocity", "more than 0 m/s", jet.velocity);
    expect(setup.coflow.velocity > 0.0, "coflow.velocity",
           "more than 0 m/s, since the line marches with the fluid (for still air, take 0.2 % of "
           "the jet's)",
           setup.coflow.velocity);
  } else {
    expect(jet.velocity != setup.coflow.velocity, "jet.velocity", "another than the coflow's",
           jet.velocity);
  }
  if (const auto& pilot = setup.pilot) {
    expect(pilot->diameter > jet.diameter, "pilot.diameter",
           fmt::format("the outer diameter, above the jet's {:g} m", jet.diameter),
           pilot->diameter);
    expect(pilot->velocity > 0.0 || !marches, "pilot.velocity", "more than 0 m/s", pilot->velocity);
  }
  if (setup.measured) validate_profile(*setup.measured, marches);
  expect(setup.eddies.C >= 0.0, "eddies.C", "0 or more", setup.eddies.C);
  expect(setup.eddies.Z >= 0.0, "eddies.Z", "0 or more", setup.eddies.Z);
  expect(setup.eddies.large_eddy_factor > 0.0, "eddies.large_eddy_factor", "more than 0",
         setup.eddies.large_eddy_factor);
  expect(setup.cells_per_range >= 2.0, "mesh.cells_per_range", "2 or more", setup.cells_per_range);
}

}  // namespace eddyline::odt
