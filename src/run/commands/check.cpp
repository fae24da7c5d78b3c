#include "eddyline/run/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/io/case_file.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/run/scales.hpp"
#include "run/commands/describe.hpp"
#include "run/commands/option.hpp"

namespace eddyline::run {
namespace {

void describe_nozzle(Sheet& sheet, Console& console, const io::Case& flame,
                     const odt::Nozzle& nozzle, const std::string& side) {
  sheet.heading(side, "The " + side + " stream");
  const double nu = describe_stream(sheet, flame.setup.gas, nozzle.state);
  sheet.number("velocity", "velocity", nozzle.velocity, "m/s");
  if (flame.nozzle_diameter) {
    sheet.number("Re_jet", "jet Reynolds number Re_jet",
                 nozzle.velocity * *flame.nozzle_diameter / nu);
  }
  const auto scales = turbulence_scales(flame.setup, nozzle);
  if (!scales) return;
  const double eta = scales->kolmogorov_length();
  sheet.number("rms_velocity", "RMS velocity u'", scales->rms_velocity, "m/s");
  sheet.number("integral_length", "integral length L11", scales->integral_length, "m");
  sheet.number("Re_t", "turbulent Reynolds number Re_t", scales->reynolds_number());
  sheet.number("turnover_time", "turnover time", scales->turnover_time(), "s");
  sheet.number("eta", "Kolmogorov length η", eta, "m");
  sheet.number("kolmogorov_time", "Kolmogorov time", scales->kolmogorov_time(), "s");
  if (flame.setup.mesh.min_cell > eta) {
    console.warn(fmt::format(
        "mesh.min_cell ({}) exceeds the Kolmogorov length of the {} stream ({}); try auto",
        show_quantity(flame.setup.mesh.min_cell, "m"), side, show_quantity(eta, "m")));
  }
}

void describe_flow(Sheet& sheet, const odt::Setup& setup) {
  sheet.heading("flow", "Flow");
  sheet.number("bulk_strain_rate", "bulk strain rate", 1.0 / setup.residence_time(), "1/s");
  sheet.number("residence_time", "residence time", setup.residence_time(), "s");
  if (setup.flow.closure == odt::ClosureKind::prescribed) {
    sheet.number("stagnation_point", "stagnation point", setup.flow.stagnation_point, "m");
  }
  if (setup.eddies.enabled)
    sheet.number("largest_eddy", "largest eddy", setup.eddies.max_size, "m");
  if (setup.ignition_temperature)
    sheet.number("ignition_temperature", "unlit; it has lit at", *setup.ignition_temperature, "K");
}

/// Returns the flame time α/S_L² [s].
double describe_premixed_flame(Sheet& sheet, const SharedGas& gas, const gas::State& fresh,
                               double speed) {
  const gas::Properties unburnt = gas::Evaluator(gas).properties(fresh);
  const double thickness = unburnt.conductivity / (unburnt.density * unburnt.cp * speed);
  sheet.number("flame_speed", "laminar flame speed S_L", speed, "m/s");
  sheet.number("flame_thickness", "flame thickness α/S_L", thickness, "m");
  return thickness / speed;
}

/// That of `eddyline laminar --free`, with its warnings [m/s].
double solve_flame_speed(Console& console, const io::Case& flame, const gas::State& fresh) {
  const steady::LaminarResults results =
      steady::solve({.gas = flame.setup.gas, .left = {fresh}},
                    {.problem = steady::LaminarProblem::free_flame}, console.watch(flame.laminar));
  console.warn_of(io::summarize_laminar(results, flame.laminar).warnings);
  return results.flame_speed.value_or(0.0);
}

/// The flame meets the turbulence of the nozzle with the quicker eddies.
void describe_regime(Sheet& sheet, const io::Case& flame, double flame_time) {
  sheet.number("flame_time", "flame time", flame_time, "s");
  if (flame.arrangement == io::Arrangement::one_stream) return;
  const odt::Setup& setup = flame.setup;
  const auto left = turbulence_scales(setup, setup.left);
  const auto right = turbulence_scales(setup, setup.right);
  const auto& turbulence =
      left && (!right || left->kolmogorov_time() <= right->kolmogorov_time()) ? left : right;
  if (!turbulence) return;
  sheet.number("Ka", "Karlovitz number Ka", flame_time / turbulence->kolmogorov_time());
  sheet.number("Da", "Damköhler number Da", turbulence->turnover_time() / flame_time);
}

/// Gives the setup the scales of healing, if it finds them.
void describe_flame(Sheet& sheet, Console& console, io::Case& flame,
                    std::optional<double> flame_speed, bool solves) {
  const odt::Setup& setup = flame.setup;
  sheet.heading("flame", "Flame");
  const auto kind = [&](const std::string& name) { sheet.entry("kind", "kind", name, name); };
  if (io::flame_kind(setup) == io::FlameKind::non_reacting) return kind("non-reacting");
  try {
    if (const auto study = io::flamelet_study(setup)) {
      kind("non-premixed");
      describe_stoichiometry(sheet, study->problem);
      if (!solves) return;
      const FlameScales scales = describe_flamelets(sheet, console, *study, flame.healing);
      flame.setup.healing = scales.healing;
      return describe_regime(sheet, flame, scales.flame_time);
    }
    kind("premixed");
    const auto rise = [&](const odt::Nozzle& nozzle) {
      return burnt_temperature(*setup.gas, nozzle.state) - nozzle.state.T;
    };
    const odt::Nozzle& fresh = rise(setup.right) > rise(setup.left) ? setup.right : setup.left;
    if (!flame_speed && solves) flame_speed = solve_flame_speed(console, flame, fresh.state);
    if (flame_speed) {
      describe_regime(sheet, flame,
                      describe_premixed_flame(sheet, setup.gas, fresh.state, *flame_speed));
    }
  } catch (const ComputationError& error) {
    const bool is_free = flame.arrangement == io::Arrangement::one_stream;
    console.warn(fmt::format("{} left out: {}", is_free ? "the flame speed is" : "Ka and Da are",
                             error.what()));
  }
}

void describe_cost(Sheet& sheet, const io::Case& flame, bool solves) {
  constexpr double trial_seconds = 2.0;
  const auto realizations = static_cast<double>(flame.run.realizations);
  sheet.heading("cost", "Cost");
  sheet.number("realizations", "realizations", realizations);
  sheet.number("samples", "samples in each", static_cast<double>(flame.run.samples()));
  sheet.number("simulated_time", "simulated time of each",
               (flame.run.warmup + flame.run.residence_times) * flame.setup.residence_time(), "s");
  if (!solves) return suggest_reduction(sheet, *flame.setup.gas, std::nullopt);
  const CostEstimate cost = estimate_cost(flame, trial_seconds);
  sheet.entry("trial_residence_times", "estimated from a trial of", cost.trial_length,
              fmt::format("{:.2g} residence times{}", cost.trial_length,
                          cost.trial_length < 1.0 ? "; a developed flame may cost far more" : ""));
  sheet.number("cells", "cells", std::round(cost.cells));
  sheet.number("smallest_cell", "smallest cell", cost.smallest_cell, "m");
  sheet.number("time_step", "time step", cost.step, "s");
  describe_cpu_time(sheet, *flame.setup.gas, cost.cpu_time, flame.run.realizations);
}

std::optional<double> given_flame_speed(const std::string& text) {
  if (text.empty()) return std::nullopt;
  return of_option("--flame-speed", [&] {
    const double speed = io::parse_quantity(text, "m/s");
    if (speed > 0.0) return speed;
    throw InputError("expected a speed above zero");
  });
}

void describe_case(Sheet& sheet, Console& console, io::Case flame, const CheckOptions& options) {
  const odt::Setup& setup = flame.setup;
  const std::optional<double> flame_speed = given_flame_speed(options.flame_speed);
  const bool solves = may_solve(*setup.gas, options, console);
  console.warn_of(flame.line_warnings);
  describe_gas(sheet, *setup.gas);
  if (flame.arrangement == io::Arrangement::one_stream) {
    sheet.heading("left", "The unburnt gas of a free flame");
    describe_stream(sheet, setup.gas, setup.left.state);
    return describe_flame(sheet, console, flame, flame_speed, solves);
  }
  describe_nozzle(sheet, console, flame, setup.left, "left");
  if (flame.arrangement == io::Arrangement::two_nozzles) {
    describe_nozzle(sheet, console, flame, setup.right, "right");
  } else {
    sheet.heading("right", "The wall");
    sheet.number("temperature", "temperature", setup.right.state.T, "K");
  }
  describe_flow(sheet, setup);
  describe_flame(sheet, console, flame, flame_speed, solves);
  if (flame.line_refusal.empty()) return describe_cost(sheet, flame, solves);
  console.warn(flame.line_refusal);
}

void describe_flamelet_case(Sheet& sheet, const io::FlameletCase& flamelets) {
  const steady::FlameletProblem& problem = flamelets.study.problem;
  describe_gas(sheet, *problem.gas);
  sheet.heading("fuel", "The fuel stream");
  describe_stream(sheet, problem.gas, problem.fuel);
  sheet.heading("oxidizer", "The oxidizer stream");
  describe_stream(sheet, problem.gas, problem.oxidizer);

  sheet.heading("flamelet", "Flamelet");
  const bool rotational = problem.model == steady::FlameletModel::rotational;
  const std::string model = rotational ? "rotational" : "classical";
  sheet.entry("model", "model", model, model);
  describe_stoichiometry(sheet, problem);
  const steady::KolmogorovScaling scaling = flamelets.study.scaling();
  sheet.number("S1", "S1", scaling.S1);
  sheet.number("vorticity", "vorticity ω/S*", steady::vorticity_ratio(scaling));
  sheet.number("C_vd", "C_vd", scaling.C_vd);
  sheet.number("C_ke", "C_ke", scaling.C_ke);
  sheet.number("strain_rate_ratio", "S* over √(ε/ν)",
               steady::inflow_from_dissipation(1.0, 1.0, scaling).strain_rate);
}

}  // namespace

io::Json check_case(const io::CaseSource& source, const CheckOptions& options, Console& console,
                    const std::function<void(const std::string&)>& show) {
  Sheet sheet([&](const std::string& line) {
    console.erase_bar();
    show(line);
  });
  const io::CaseKind kind = io::case_kind(source);
  if (kind == io::CaseKind::jet) {
    const io::JetCase jet = io::read_jet_case(source);
    console.warn_of(jet.warnings);
    describe_jet(sheet, console, jet, options);
  } else if (kind == io::CaseKind::flamelet) {
    const io::FlameletCase flamelets = io::read_flamelet_case(source);
    console.warn_of(flamelets.warnings);
    describe_flamelet_case(sheet, flamelets);
  } else {
    const io::Case flame = io::read_case(source, io::apparent_use(source));
    console.warn_of(flame.warnings);
    describe_case(sheet, console, flame, options);
  }
  return sheet.json();
}

}  // namespace eddyline::run
