#include <fmt/format.h>

#include <cmath>
#include <ctime>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "run/commands/describe.hpp"
#include "run/flows/flow.hpp"

namespace eddyline::run {
namespace {

void describe_jet_streams(Sheet& sheet, const odt::JetSetup& setup) {
  const auto describe = [&](const std::string& name, const odt::JetStream& stream) {
    sheet.heading(name, "The " + name);
    const double nu = describe_stream(sheet, setup.gas, stream.state);
    sheet.number("velocity", "velocity", stream.velocity, "m/s");
    if (stream.diameter > 0.0) sheet.number("diameter", "diameter", stream.diameter, "m");
    return nu;
  };
  const double nu = describe("jet", setup.jet), d = setup.jet.diameter;
  const bool temporal = setup.frame == odt::JetFrame::temporal;
  const double U = std::abs(setup.jet.velocity - (temporal ? setup.coflow.velocity : 0.0));
  sheet.number("Re_jet", "jet Reynolds number Re_jet", U * d / nu);
  if (setup.gravity != 0.0)
    sheet.number("Fr", "Froude number U²/(g d)", U * U / (std::abs(setup.gravity) * d));
  if (setup.pilot) describe("pilot", *setup.pilot);
  describe("coflow", setup.coflow);
}

/// Returns the scales of healing, if it finds them.
std::optional<odt::Healing> describe_jet_flame(Sheet& sheet, Console& console, const Flow& flow,
                                               bool solves) {
  sheet.heading("flame", "Flame");
  const auto study = flow.flamelets();
  const gas::State& fluid = flow.context.left;
  const bool premixed = flow.context.reacting &&
                        burnt_temperature(*flow.gas, fluid) > fluid.T + gas::least_flame_rise;
  const std::string kind = study ? "non-premixed" : premixed ? "premixed" : "non-reacting";
  sheet.entry("kind", "kind", kind, kind);
  if (!study) return std::nullopt;
  describe_stoichiometry(sheet, study->problem);
  if (!solves) return std::nullopt;
  try {
    const FlameScales scales = describe_flamelets(sheet, console, *study, flow.healing);
    sheet.number("flame_time", "flame time", scales.flame_time, "s");
    return scales.healing;
  } catch (const ComputationError& error) {
    console.warn(fmt::format("the flame time is left out: {}", error.what()));
    return std::nullopt;
  }
}

/// A jet is as costly for each doubling of its distance from an origin some diameters upstream, so
/// a trial that is cut short is extended in that logarithm.
void describe_jet_cost(Sheet& sheet, const Flow& flow, const std::optional<odt::Healing>& healing) {
  constexpr double trial_seconds = 2.0, origin = 5.0;
  odt::Realization line = flow.realization(0, healing);
  const std::clock_t start = std::clock();
  const auto spent = [&] { return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC; };
  do {
    line.step(flow.end_time());
  } while (line.time() < flow.end_time() && spent() < trial_seconds);
  const auto progress = [&](double time) { return std::log1p(time / (origin * flow.time_scale)); };
  const double cpu_time = spent() * progress(flow.end_time()) / progress(line.time());
  const odt::Counters& counts = line.counters();
  sheet.number("trial_station", "from a trial up to station", line.time() / flow.time_scale);
  sheet.number("cells", "cells", std::round(static_cast<double>(counts.cell_steps) / counts.steps));
  describe_cpu_time(sheet, *flow.gas, cpu_time, flow.run.realizations);
}

}  // namespace

void describe_jet(Sheet& sheet, Console& console, const io::JetCase& jet,
                  const CheckOptions& options) {
  if (!options.flame_speed.empty()) throw InputError("--flame-speed: a jet has no use for it");
  const auto flow = make_flow(jet);
  const bool solves = may_solve(*flow->gas, options, console);
  describe_gas(sheet, *flow->gas);
  describe_jet_streams(sheet, jet.setup);
  const auto healing = describe_jet_flame(sheet, console, *flow, solves);
  if (const auto T = jet.setup.ignition_temperature)
    sheet.number("ignition_temperature", "unlit; it has lit at", *T, "K");
  sheet.heading("cost", "Cost");
  sheet.number("realizations", "realizations", static_cast<double>(flow->run.realizations));
  sheet.number("last_station", "the last station is at", flow->end_time(), flow->time.units);
  solves ? describe_jet_cost(sheet, *flow, healing)
         : suggest_reduction(sheet, *flow->gas, std::nullopt);
}

}  // namespace eddyline::run
