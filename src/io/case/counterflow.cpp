#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/case_file.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

RunSettings read_run_settings(const Section& root) {
  constexpr double most_samples = 1e9;
  const Section section = root.section(
      "run", {"realizations", "residence_times", "warmup", "samples_per_residence_time", "seed",
              "laminar_reference", "flamelet_reference", "relight"});
  RunSettings run;
  run.realizations = section.integer("realizations", 1, 10'000'000, run.realizations);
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
  run.relight = section.flag("relight", run.relight);
  return run;
}

OutputSettings read_output_settings(const Section& root) {
  const Section section = root.section(
      "output", {"snapshots", "eddy_log", "logged_realizations", "xt_residence_times"});
  OutputSettings output;
  output.snapshots = section.integer("snapshots", 0, 1'000'000, output.snapshots);
  output.eddy_log = section.flag("eddy_log", output.eddy_log);
  output.logged_realizations =
      section.integer("logged_realizations", 0, 10'000'000, output.logged_realizations);
  output.xt_residence_times =
      section.number("xt_residence_times", between(0.0, 1e8), output.xt_residence_times);
  return output;
}

}  // namespace

std::size_t RunSettings::samples() const {
  return static_cast<std::size_t>(
      std::max(std::round(residence_times * samples_per_residence_time), 1.0));
}

Case read_case(const CaseSource& source) { return read_case(source, CaseUse::line); }

Case read_case(const CaseSource& source, CaseUse use) {
  if (case_kind(source) == CaseKind::flamelet) {
    throw InputError(fmt::format(
        "{}: expected a counterflow case, with the nozzles 'left' and 'right'; this one is for "
        "'eddyline flamelet'",
        source.origin));
  }
  CaseReader reader(source);
  const Section root =
      reader.root({"mechanism", "transport", "soret", "radiation", "surroundings_temperature",
                   "pressure", "chemistry", "domain", "left", "right", "flow", "eddies", "mesh",
                   "solver", "run", "statistics", "output", "laminar"});
  Case flame;
  flame.setup.gas = reader.read_gas(root);
  flame.setup.reacting = root.choice<bool>("chemistry", {{"finite-rate", true}, {"frozen", false}});

  const Section domain = root.section("domain", {"length", "nozzle_diameter"});
  flame.setup.length = domain.quantity("length", "m", between(1e-5, 1.0), unused(use, 0.02));
  if (domain.has("nozzle_diameter")) {
    flame.nozzle_diameter = domain.quantity("nozzle_diameter", "m", between(1e-5, 1.0));
  }
  read_flow(root, use, flame.setup);
  flame.line_refusal = line_refusal(root, flame.setup);
  if (use == CaseUse::line && !flame.line_refusal.empty()) throw InputError(flame.line_refusal);
  read_line(root, flame.setup);

  flame.run = read_run_settings(root);
  flame.statistics = read_statistics_options(root, statistics_context(flame));
  flame.output = read_output_settings(root);
  flame.laminar = read_steady_options(root.section("laminar", {"points", "tolerance"}));
  flame.record = reader.record();
  flame.warnings = reader.warnings();
  if (flame.line_refusal.empty()) flame.line_warnings = line_warnings(root, flame.setup);
  return flame;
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
  return {.gas = setup.gas,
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
}

}  // namespace eddyline::io
