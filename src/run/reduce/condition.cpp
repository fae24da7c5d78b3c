#include "run/reduce/condition.hpp"

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/jet_case.hpp"
#include "eddyline/io/sweep_file.hpp"
#include "eddyline/odt/scales.hpp"

namespace eddyline::run {
namespace {

/// Those in the names of variables, as OH is in Y_OH.
void add_species_of_variables(const stats::Options& options, std::vector<std::string>& species) {
  const auto add = [&](const std::string& variable) {
    if (variable.starts_with("Y_")) species.push_back(variable.substr(2));
  };
  for (const auto& entry : options.conditional) add(entry.first);
  for (const auto& pair : options.joint.value_or(std::vector<std::array<std::string, 2>>{}))
    std::ranges::for_each(pair, add);
}

template <class AnyCase>
void take_record(const AnyCase& read, Condition& condition) {
  condition.named_species = read.record.named_species;
  condition.warnings = read.warnings;
  for (const char* key : {"mechanism", "mechanism.yaml", "mechanism.chemkin", "mechanism.thermo",
                          "mechanism.transport"}) {
    if (const auto file = io::resolved_value(read.record, key))
      condition.mechanism_files.emplace_back(*file);
  }
  if constexpr (requires { read.statistics; }) {
    if (!read.setup.reacting) throw InputError("chemistry: frozen leaves nothing to reduce");
    add_species_of_variables(read.statistics, condition.named_species);
    condition.gas = read.setup.gas;
    condition.starts_unlit = read.setup.ignition_temperature.has_value();
  }
}

void take_counterflow(const io::Case& flame, Condition& condition) {
  const odt::Setup& setup = flame.setup;
  take_record(flame, condition);
  condition.options = flame.laminar;
  condition.streams = {setup.left.state};
  condition.is_premixed = io::flame_kind(setup) == io::FlameKind::premixed;
  if (flame.arrangement == io::Arrangement::one_stream) return;
  if (flame.arrangement == io::Arrangement::two_nozzles)
    condition.streams.push_back(setup.right.state);
  condition.jets = io::opposed_jets(setup);
  condition.patience = 10.0 * setup.residence_time();
  if (flame.line_refusal.empty() && odt::inflow_intensity(setup) > 0.0) {
    condition.rough_line = {"mesh.cells_per_range=15", "run.warmup=1", "run.residence_times=2",
                            "run.samples_per_residence_time=10"};
  }
}

void take_jet(const io::JetCase& jet, Condition& condition) {
  const odt::JetSetup& setup = jet.setup;
  take_record(jet, condition);
  condition.streams = {setup.jet.state, setup.coflow.state};
  if (setup.pilot) condition.streams.push_back(setup.pilot->state);
  if (const auto study = io::flamelet_study(setup)) condition.flamelet = study->problem;
  condition.is_premixed = !condition.flamelet;
  const double slower = std::min(std::abs(setup.jet.velocity), std::abs(setup.coflow.velocity));
  condition.patience = std::min(jet.stations.back() * setup.jet.diameter / (slower + 1e-9), 1.0);
  if (setup.eddies.enabled) condition.rough_line = {"mesh.cells_per_range=12", "stations=[15]"};
}

}  // namespace

Condition::Condition(const io::CaseSource& source) {
  const io::CaseKind kind = io::case_kind(source);
  if (kind == io::CaseKind::counterflow) {
    take_counterflow(io::read_case(source, io::apparent_use(source)), *this);
  } else if (kind == io::CaseKind::jet) {
    take_jet(io::read_jet_case(source), *this);
  } else {
    const io::FlameletCase read = io::read_flamelet_case(source);
    take_record(read, *this);
    flamelet = read.study.problem;
    gas = read.study.problem.gas;
    streams = {read.study.problem.fuel, read.study.problem.oxidizer};
    options = read.study.curve.solver;
  }
  if (!rough_line.empty()) rough_line.emplace_back("solver={method: fast, tolerance: 0.02}");
}

}  // namespace eddyline::run
