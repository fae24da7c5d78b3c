#include <fmt/core.h>

#include <cmath>

#include "eddyline/odt/scales.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

odt::Turbulence read_turbulence(const Section& nozzle) {
  const Section section = nozzle.section("turbulence", {"intensity", "integral_length", "series"});
  odt::Turbulence turbulence;
  if (section.has("series")) {
    for (const char* key : {"intensity", "integral_length"}) {
      if (section.has(key)) section.warn(key, "ignored, since 'series' gives the turbulence");
    }
    const NamedText table = section.table("series");
    turbulence.series = std::make_shared<const odt::VelocitySeries>(
        section.blame("series", [&] { return parse_velocity_series(table); }));
    return turbulence;
  }
  const bool has_length = section.has("integral_length");
  turbulence.intensity = section.number("intensity", between(0.0, 1.0),
                                        has_length ? std::nullopt : std::optional(0.0));
  if (turbulence.intensity > 0.0 || has_length) {
    turbulence.integral_length = section.quantity("integral_length", "m", between(1e-6, 1.0));
  }
  return turbulence;
}

odt::Nozzle read_nozzle(const Section& section, const gas::Gas& gas) {
  return {.state = read_stream(section, gas),
          .velocity = section.quantity("velocity", "m/s", nozzle_speeds),
          .turbulence = read_turbulence(section)};
}

void warn_if_compressible(const Section& section, const odt::Nozzle& nozzle, const gas::Gas& gas) {
  const auto& [T, Y] = nozzle.state;
  const double cp = gas.cp(T, Y), R = gas::gas_constant / gas.molar_mass(Y);
  const double mach = nozzle.velocity / std::sqrt(cp / (cp - R) * R * T);
  if (mach > 0.3) {
    section.warn("velocity",
                 fmt::format("Mach {:.2f}, but the model assumes a uniform pressure", mach));
  }
}

void scale_to_strain_rate(const Section& flow, odt::Setup& setup) {
  const double speed = 0.5 * setup.length * flow.quantity("bulk_strain_rate", "1/s", positive);
  setup.right.velocity *= speed / setup.left.velocity;
  setup.left.velocity = speed;
  if (!nozzle_speeds.contains(speed) || !nozzle_speeds.contains(setup.right.velocity)) {
    flow.fail("bulk_strain_rate",
              fmt::format("expected nozzle velocities from {:g} to {:g} m/s, but this gives {:g} "
                          "and {:g} m/s",
                          nozzle_speeds.min, nozzle_speeds.max, speed, setup.right.velocity));
  }
}

odt::FlowParameters read_closure(const Section& section, const odt::Setup& setup) {
  odt::FlowParameters flow;
  flow.closure =
      section.choice<odt::ClosureKind>("closure", {{"prescribed", odt::ClosureKind::prescribed},
                                                   {"similarity", odt::ClosureKind::similarity},
                                                   {"strained", odt::ClosureKind::strained}});
  flow.stagnation_point = odt::balanced_stagnation_point(setup);
  if (flow.closure != odt::ClosureKind::prescribed) return flow;

  flow.stagnation_point =
      section.quantity_or_auto("stagnation_point", "m", strictly_between(0.0, setup.length))
          .value_or(flow.stagnation_point);
  section.record("stagnation_point", flow.stagnation_point);
  flow.pressure_source = section.choice<odt::PressureSource>(
      "pressure_source",
      {{"advecting", odt::PressureSource::advecting}, {"printed", odt::PressureSource::printed}});
  flow.dilatation_fraction =
      section.number("dilatation_fraction", between(0.0, 1.0), flow.dilatation_fraction);
  return flow;
}

}  // namespace

void read_flow(const Section& root, odt::Setup& setup) {
  const Section::Keys nozzle_keys{"temperature", "mixture", "velocity", "turbulence"};
  const Section left = root.section("left", nozzle_keys);
  setup.left = read_nozzle(left, *setup.gas);
  const Section right = root.section("right", nozzle_keys);
  setup.right = read_nozzle(right, *setup.gas);

  const Section flow = root.section("flow", {"closure", "stagnation_point", "bulk_strain_rate",
                                             "pressure_source", "dilatation_fraction"});
  if (flow.has("bulk_strain_rate")) {
    scale_to_strain_rate(flow, setup);
    left.record("velocity", setup.left.velocity);
    right.record("velocity", setup.right.velocity);
    flow.forget("bulk_strain_rate");
  }
  warn_if_compressible(left, setup.left, *setup.gas);
  warn_if_compressible(right, setup.right, *setup.gas);
  setup.flow = read_closure(flow, setup);
}

}  // namespace eddyline::io
