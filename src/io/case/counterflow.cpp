#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/realization.hpp"
#include "eddyline/odt/scales.hpp"
#include "io/case/sections.hpp"
#include "io/case/tree.hpp"

namespace eddyline::io {
namespace {

/// The start goes into the setup.
RunSettings read_run_settings(const Section& root, const Defaults& defaults, odt::Setup& setup) {
  constexpr double most_samples = 1e9;
  const Section section =
      root.section("run", {"realizations", "residence_times", "warmup",
                           "samples_per_residence_time", "seed", "laminar_reference",
                           "flamelet_reference", "relight", "start", "ignition_temperature"});
  RunSettings run;
  run.realizations = section.integer("realizations", 1, most_realizations, run.realizations);
  run.residence_times = section.number("residence_times", between(1e-6, 1e8), run.residence_times);
  run.warmup = section.number("warmup", between(0.0, 1e8), run.warmup);
  run.samples_per_residence_time = section.number("samples_per_residence_time", between(1e-3, 1e6),
                                                  run.samples_per_residence_time);
  if (run.residence_times * run.samples_per_residence_time < 1.0) {
    run.samples_per_residence_time = 1.0 / run.residence_times;  // one sample, at the end
    section.record("samples_per_residence_time", run.samples_per_residence_time);
  }
  if (run.residence_times * run.samples_per_residence_time > most_samples) {
    section.fail("samples_per_residence_time",
                 fmt::format("expected at most {:g} samples in a realization, but this gives {:g}",
                             most_samples, run.residence_times * run.samples_per_residence_time));
  }
  run.seed = section.integer("seed", 0, std::numeric_limits<std::uint64_t>::max(), run.seed);
  run.laminar_reference = section.flag("laminar_reference", run.laminar_reference);
  run.flamelet_reference = section.flag("flamelet_reference", run.flamelet_reference);
  setup.ignition_temperature = read_start(section, setup);
  run.relight = section.flag("relight", defaults.relight && !setup.ignition_temperature);
  if (run.relight && setup.ignition_temperature)
    section.fail("relight",
                 "expected false with 'start: unlit', where the line must light by itself");
  return run;
}

OutputSettings read_output_settings(const Section& root) {
  const Section section = root.section(
      "output", {"snapshots", "eddy_log", "logged_realizations", "xt_residence_times"});
  OutputSettings output = read_log_keys(section);
  output.xt_residence_times =
      section.number("xt_residence_times", between(0.0, 1e8), output.xt_residence_times);
  return output;
}

steady::SolverOptions read_laminar_options(const Section& root, const Defaults& defaults) {
  using Options = steady::SolverOptions;
  const Section section = root.section("laminar", {"points", "tolerance", "inlet_distance"});
  Options options;
  const auto points = section.integer_or_auto(
      "points", Options::min_points, Options::max_points,
      defaults.automatic_points ? std::nullopt : std::optional<std::uint64_t>(options.points));
  options.points = points.value_or(options.points);
  options.automatic_points = !points;
  options.tolerance = section.number("tolerance", between(1e-12, 1e-2), options.tolerance);
  options.inlet_distance =
      section.quantity_or_auto("inlet_distance", "m", between(1e-6, 1.0)).value_or(0.0);
  return options;
}

}  // namespace

OutputSettings read_log_keys(const Section& section) {
  OutputSettings output;
  output.snapshots = section.integer("snapshots", 0, 1'000'000, output.snapshots);
  output.eddy_log = section.flag("eddy_log", output.eddy_log);
  output.logged_realizations =
      section.integer("logged_realizations", 0, most_realizations, output.logged_realizations);
  return output;
}

std::size_t RunSettings::samples() const {
  return static_cast<std::size_t>(
      std::max(std::round(residence_times * samples_per_residence_time), 1.0));
}

Case read_case(const CaseSource& source) { return read_case(source, CaseUse::line); }

Case read_case(const CaseSource& source, CaseUse use) {
  if (const CaseKind kind = case_kind(source); kind != CaseKind::counterflow) {
    throw InputError(fmt::format(
        "{}: expected a counterflow case, with the nozzles 'left' and 'right'; this one is {}",
        source.origin,
        kind == CaseKind::jet ? "a jet, for 'eddyline run'" : "for 'eddyline flamelet'"));
  }
  CaseReader reader(source);
  const Section root =
      reader.root({"mechanism",  "transport", "soret",   "radiation", "surroundings_temperature",
                   "pressure",   "chemistry", "domain",  "left",      "right",
                   "flow",       "eddies",    "mesh",    "solver",    "run",
                   "statistics", "output",    "laminar", "healing",   "defaults"});
  if (use != CaseUse::free_flame && apparent_use(source) == CaseUse::free_flame) {
    root.fail("right",
              "this key is missing; expected two nozzles with their velocities, and domain.length. "
              "One stream alone serves only 'eddyline laminar --free'");
  }
  Case flame;
  flame.setup.gas = reader.read_gas(root);
  flame.setup.reacting = root.choice<bool>("chemistry", {{"finite-rate", true}, {"frozen", false}});

  const Section domain = root.section("domain", {"length", "nozzle_diameter"});
  flame.setup.length = domain.quantity("length", "m", between(1e-5, 1.0), unused(use, 0.02));
  if (domain.has("nozzle_diameter")) {
    flame.nozzle_diameter = domain.quantity("nozzle_diameter", "m", between(1e-5, 1.0));
  }
  flame.arrangement = read_nozzles(root, use, flame.setup);
  const Defaults defaults = defaults_for(read_default_set(root), flame.setup);
  flame.setup.flow = read_closure(root, defaults, flame.setup);
  flame.line_refusal = line_refusal(root, flame);
  if (use == CaseUse::line && !flame.line_refusal.empty()) throw InputError(flame.line_refusal);
  read_line(root, defaults, flame.setup);

  flame.run = read_run_settings(root, defaults, flame.setup);
  flame.healing =
      read_healing(root, flame_kind(flame.setup), defaults.healing && !flame.run.relight);
  if (flame.healing && flame.run.relight) {
    root.fail("healing",
              "expected either this or run.relight. Healing closes the holes of a flame one by "
              "one; a relight replaces a whole flame that has gone out");
  }
  flame.statistics = read_statistics_options(root, statistics_context(flame));
  flame.output = read_output_settings(root);
  flame.laminar = read_laminar_options(root, defaults);
  flame.record = reader.record();
  flame.warnings = reader.warnings();
  if (flame.line_refusal.empty()) flame.line_warnings = line_warnings(root, flame.setup);
  return flame;
}

CaseUse apparent_use(const CaseSource& source) {
  const yaml::Node root = parse_case(source);
  const yaml::Node* left = find_item(root, "left");
  if (left == nullptr || find_item(root, "right") != nullptr) return CaseUse::steady_flame;
  // A file with a gap and a jet has lost its second nozzle. A result cannot have.
  const bool has_jet =
      find_item(*left, "velocity") != nullptr || find_item(*left, "mass_flux") != nullptr;
  const bool has_flow = has_jet && find_item(root, "domain") != nullptr && !source.stored;
  return has_flow ? CaseUse::steady_flame : CaseUse::free_flame;
}

FlameKind flame_kind(const odt::Setup& setup) {
  if (!odt::can_burn(setup)) return FlameKind::non_reacting;
  const auto Z_st = gas::stoichiometric_mixture_fraction(setup.gas->mechanism(), setup.left.state.Y,
                                                         setup.right.state.Y);
  return Z_st ? FlameKind::non_premixed : FlameKind::premixed;
}

steady::OpposedJets opposed_jets(const odt::Setup& setup) {
  return {.gas = setup.gas,
          .reacting = setup.reacting,
          .length = setup.length,
          .left = {setup.left.state, setup.left.velocity, setup.left.spread_rate},
          .right = {setup.right.state, setup.right.velocity, setup.right.spread_rate}};
}

stats::Context statistics_context(const Case& flame) {
  const odt::Setup& setup = flame.setup;
  stats::Context context{.gas = setup.gas,
                         .left = setup.left.state,
                         .right = setup.right.state,
                         .left_velocity = setup.left.velocity,
                         .right_velocity = setup.right.velocity,
                         .length = setup.length,
                         .reacting = setup.reacting,
                         .seed = flame.run.seed,
                         .samples = flame.run.samples(),
                         .samples_per_residence_time = flame.run.samples_per_residence_time,
                         .relight = flame.run.relight,
                         .min_cell = setup.mesh.min_cell};
  if (setup.ignition_temperature) {
    const double sampled = context.samples / context.samples_per_residence_time;
    const bool turbulent = odt::inflow_intensity(setup) > 0.0;
    const bool stirs_itself =
        setup.eddies.enabled && setup.flow.closure != odt::ClosureKind::strained;
    context.unlit = {(flame.run.warmup + sampled) * setup.residence_time(),
                     turbulent ? setup.residence_time() : 0.0, turbulent || stirs_itself};
  }
  return context;
}

}  // namespace eddyline::io
