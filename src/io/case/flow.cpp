#include <fmt/format.h>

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

double read_speed(const Section& nozzle, double density, CaseUse use) {
  if (!nozzle.has("mass_flux"))
    return nozzle.quantity("velocity", "m/s", nozzle_speeds, unused(use, 1.0));
  if (nozzle.has("velocity"))
    nozzle.fail("mass_flux", "expected either this or 'velocity', not both");
  const Range fluxes = between(density * nozzle_speeds.min, density * nozzle_speeds.max);
  const double speed = nozzle.quantity("mass_flux", "kg/m2/s", fluxes) / density;
  nozzle.forget("mass_flux");
  nozzle.record("velocity", speed);
  return speed;
}

odt::Nozzle read_nozzle(const Section& section, const gas::Gas& gas, CaseUse use) {
  const gas::State state = read_stream(section, gas);
  return {.state = state,
          .velocity = read_speed(section, gas.density(state.T, state.Y), use),
          .turbulence = read_turbulence(section),
          .spread_rate = section.quantity("spread_rate", "1/s", between(-1e9, 1e9), 0.0)};
}

/// The gas beside it is that of the other nozzle.
odt::Nozzle read_wall(const Section& section, const odt::Nozzle& other) {
  for (const char* key : {"mixture", "velocity", "mass_flux", "spread_rate", "turbulence"}) {
    if (section.has(key)) section.fail(key, "a wall has only a temperature");
  }
  return {.state = {section.quantity("temperature", "K", between(50.0, 6000.0)), other.state.Y}};
}

void scale_to_strain_rate(const Section& flow, odt::Setup& setup) {
  const double speed = 0.5 * setup.length * flow.quantity("bulk_strain_rate", "1/s", positive);
  const double factor = speed / setup.left.velocity;
  for (double* rate : {&setup.right.velocity, &setup.left.spread_rate, &setup.right.spread_rate})
    *rate *= factor;
  setup.left.velocity = speed;
  if (!nozzle_speeds.contains(speed) ||
      (setup.right.velocity > 0.0 && !nozzle_speeds.contains(setup.right.velocity))) {
    flow.fail("bulk_strain_rate",
              fmt::format("expected nozzle velocities from {:g} to {:g} m/s, but this gives {:g} "
                          "and {:g} m/s",
                          nozzle_speeds.min, nozzle_speeds.max, speed, setup.right.velocity));
  }
}

Section flow_section(const Section& root) {
  return root.section("flow", {"closure", "stagnation_point", "bulk_strain_rate", "pressure_source",
                               "dilatation_fraction"});
}

}  // namespace

void warn_if_compressible(const Section& stream, const gas::State& state, double velocity,
                          const gas::Gas& gas) {
  const auto& [T, Y] = state;
  const double cp = gas.cp(T, Y), R = gas::gas_constant / gas.molar_mass(Y);
  const double mach = std::abs(velocity) / std::sqrt(cp / (cp - R) * R * T);
  if (mach > 0.3) {
    stream.warn("velocity",
                fmt::format("Mach {:.2f}, but the model assumes a uniform pressure", mach));
  }
}

std::optional<std::string> transport_refusal(const gas::Gas& gas) {
  if (gas.transport_model() != gas::TransportModel::multicomponent) return std::nullopt;
  return "multicomponent is for 'eddyline laminar' and 'eddyline flamelet' alone; "
         "the ODT line takes mixture-averaged, with or without soret: true";
}

Arrangement read_nozzles(const Section& root, CaseUse use, odt::Setup& setup) {
  Section::Keys keys{"temperature", "mixture",     "velocity",
                     "mass_flux",   "spread_rate", "turbulence"};
  const Section left = root.section("left", keys);
  setup.right = setup.left = read_nozzle(left, *setup.gas, use);
  std::vector<std::pair<Section, const odt::Nozzle*>> nozzles{{left, &setup.left}};
  Arrangement arrangement = Arrangement::one_stream;
  if (use != CaseUse::free_flame || root.has("right")) {
    keys.emplace_back("wall");
    const Section right = root.section("right", keys);
    if (right.has("wall") && right.flag("wall")) {
      setup.right = read_wall(right, setup.left);
      arrangement = Arrangement::wall;
    } else {
      right.forget("wall");
      setup.right = read_nozzle(right, *setup.gas, use);
      nozzles.emplace_back(right, &setup.right);
      arrangement = Arrangement::two_nozzles;
    }
  }

  const Section flow = flow_section(root);
  if (flow.has("bulk_strain_rate")) {
    scale_to_strain_rate(flow, setup);
    flow.forget("bulk_strain_rate");
  }
  for (const auto& [section, nozzle] : nozzles) {
    section.record("velocity", nozzle->velocity);
    section.record("spread_rate", nozzle->spread_rate);
    warn_if_compressible(section, nozzle->state, nozzle->velocity, *setup.gas);
  }
  if (arrangement == Arrangement::one_stream) left.forget("velocity");
  return arrangement;
}

odt::FlowParameters read_closure(const Section& root, const Defaults& defaults,
                                 const odt::Setup& setup) {
  const Section section = flow_section(root);
  odt::FlowParameters flow;
  flow.closure = section.choice<odt::ClosureKind>("closure",
                                                  {{"prescribed", odt::ClosureKind::prescribed},
                                                   {"similarity", odt::ClosureKind::similarity},
                                                   {"strained", odt::ClosureKind::strained}},
                                                  defaults.closure);
  flow.stagnation_point = odt::balanced_stagnation_point(setup);
  if (flow.closure != odt::ClosureKind::prescribed) return flow;

  flow.stagnation_point =
      section.quantity_or_auto("stagnation_point", "m", strictly_between(0.0, setup.length))
          .value_or(flow.stagnation_point);
  if (setup.right.velocity > 0.0) section.record("stagnation_point", flow.stagnation_point);
  flow.pressure_source = section.choice<odt::PressureSource>(
      "pressure_source",
      {{"advecting", odt::PressureSource::advecting}, {"printed", odt::PressureSource::printed}});
  flow.dilatation_fraction =
      section.number("dilatation_fraction", between(0.0, 1.0), flow.dilatation_fraction);
  return flow;
}

std::string line_refusal(const Section& root, const Case& flame) {
  const odt::Setup& setup = flame.setup;
  const auto refusal = [&](std::string_view key, std::string_view reason) {
    return fmt::format("{}: {}: {}", root.place_of(key), key, reason);
  };
  if (flame.arrangement == Arrangement::one_stream) {
    return refusal("right", "this key is missing; the ODT line needs two nozzles");
  }
  if (const auto reason = transport_refusal(*setup.gas)) return refusal("transport", *reason);
  if (flame.arrangement == Arrangement::wall) {
    return refusal("right.wall",
                   "a wall is for 'eddyline laminar' alone; the ODT line needs two nozzles");
  }
  if (setup.flow.closure == odt::ClosureKind::prescribed &&
      (setup.left.spread_rate != 0.0 || setup.right.spread_rate != 0.0)) {
    return refusal(setup.left.spread_rate != 0.0 ? "left.spread_rate" : "right.spread_rate",
                   "the closure 'prescribed' has no spread rate; use flow.closure: strained");
  }
  return {};
}

}  // namespace eddyline::io
