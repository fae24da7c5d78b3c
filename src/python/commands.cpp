#include <array>

#include "eddyline/run/cfd_table.hpp"
#include "eddyline/run/check.hpp"
#include "eddyline/run/overview.hpp"
#include "eddyline/run/reduce.hpp"
#include "eddyline/run/signals.hpp"
#include "eddyline/run/steady_flames.hpp"
#include "eddyline/run/sweep.hpp"
#include "python/bindings.hpp"
#include "python/mailbox.hpp"

namespace eddyline::python {
namespace {

using Path = std::filesystem::path;
using Variations = std::vector<std::pair<std::string, std::vector<std::string>>>;

nb::list collect_letters(Mailbox& mailbox) {
  constexpr std::array voices{"line", "warning", "error", "bar"};
  nb::list letters;
  for (const auto& [voice, text] : mailbox.collect()) {
    letters.append(nb::make_tuple(voices[static_cast<std::size_t>(voice)], as_str(text)));
  }
  return letters;
}

void construct_options(run::Options* place, bool force, bool resume, int threads,
                       std::optional<double> checkpoint_interval) {
  new (place) run::Options{.threads = threads};
  if (force) place->if_exists = run::IfExists::replace;
  if (resume) place->if_exists = run::IfExists::resume;
  if (checkpoint_interval) place->checkpoint_interval = *checkpoint_interval;
}

void construct_request(io::LaminarRequest* place, bool extinction, bool free, bool sensitivity,
                       std::string guess) {
  new (place) io::LaminarRequest{.sensitivity = sensitivity, .guess = std::move(guess)};
  if (extinction) place->problem = steady::LaminarProblem::extinction;
  if (free) place->problem = steady::LaminarProblem::free_flame;
}

/// These two return whether all of the work is in the output.
bool run_case(Mailbox& mailbox, const io::CaseSource& source, const Path& output,
              const run::Options& options, const std::string& only) {
  return run::run_case(source, only, output, options, {}, mailbox.console()).complete;
}

bool sweep_case(Mailbox& mailbox, const io::CaseSource& source, const Path& folder,
                const run::Options& options, const Variations& variations, bool grid,
                const std::optional<io::LaminarRequest>& laminar, bool flamelet) {
  run::Sweep sweep{
      .source = source, .grid = grid, .laminar = laminar.value_or(io::LaminarRequest())};
  for (const auto& [key, values] : variations) sweep.variations.push_back({key, values});
  if (flamelet) sweep.kind = io::ResultKind::flamelet;
  if (laminar) sweep.kind = io::ResultKind::laminar;
  return run::run_sweep(sweep, folder, options, {}, mailbox.console()).complete;
}

void solve_laminar_case(Mailbox& mailbox, const io::CaseSource& source, const Path& output,
                        bool force, const io::LaminarRequest& request) {
  run::solve_laminar(source, request, output, force, mailbox.console());
}

void solve_flamelet_case(Mailbox& mailbox, const io::CaseSource& source, const Path& output,
                         bool force) {
  run::solve_flamelets(source, output, force, mailbox.console());
}

void merge_runs(Mailbox& mailbox, const std::vector<Path>& inputs, const Path& output, bool force) {
  run::merge_results(inputs, output, force, mailbox.console());
}

void make_table(Mailbox& mailbox, const run::TableRequest& request) {
  const stats::Summary summary = run::make_cfd_table(request, mailbox.console()).summary;
  for (const std::string& note : summary.notes) mailbox.console().say(note);
  mailbox.console().warn_of(summary.warnings);
}

/// Returns the same as check().
std::pair<std::string, std::string> reduce_case(Mailbox& mailbox, const io::CaseSource& source,
                                                const Path& output, bool force, double error,
                                                const std::vector<std::string>& keep,
                                                const Variations& variations) {
  run::ReductionRequest request{source, output, force, error, keep};
  for (const auto& [key, values] : variations) request.variations.push_back({key, values});
  const run::Reduction reduction = run::reduce(request, mailbox.console());
  std::vector<io::Json> rows;
  for (const run::Comparison& one : reduction.comparisons) {
    rows.push_back(io::Json::object({{"flame", one.flame},
                                     {"quantity", one.quantity},
                                     {"unit", one.units},
                                     {"full", one.full},
                                     {"skeletal", one.skeletal},
                                     {"error", one.error()}}));
  }
  return {io::Json::object({{"species", reduction.species}, {"errors", rows}}).text(),
          reduction.text()};
}

/// Returns it as JSON, and as text for people.
std::pair<std::string, std::string> check(Mailbox& mailbox, const io::CaseSource& source,
                                          bool quick, const std::string& flame_speed) {
  std::string text;
  const io::Json all = run::check_case(source, {quick, flame_speed}, mailbox.console(),
                                       [&](const std::string& line) { text += line + "\n"; });
  return {all.text(), text};
}

}  // namespace

void bind_commands(nb::module_& module) {
  using String = std::string;
  nb::class_<Mailbox>(module, "Mailbox")
      .def(nb::init<bool, bool>())
      .def("collect", collect_letters)
      .def("interrupt", [](Mailbox& mailbox, int signal) { mailbox.console().interrupt(signal); });
  nb::class_<run::Options>(module, "Options").def("__init__", construct_options);
  nb::class_<io::LaminarRequest>(module, "LaminarRequest").def("__init__", construct_request);
  nb::class_<run::TableRequest>(module, "TableRequest")
      .def(nb::init<Path, Path, String, String, String, String, String, int, bool>());

  module.def("run", run_case, WithoutGil());
  module.def("sweep", sweep_case, WithoutGil());
  module.def("laminar", solve_laminar_case, WithoutGil());
  module.def("flamelet", solve_flamelet_case, WithoutGil());
  module.def("merge", merge_runs, WithoutGil());
  module.def("table", make_table, WithoutGil());
  module.def("reduce", reduce_case, WithoutGil());
  module.def("check", check, WithoutGil());
  module.def("info", run::describe_output, WithoutGil());
  module.def("parse_duration", run::parse_duration);
  module.def("time_to_stop", run::time_to_stop);
}

}  // namespace eddyline::python
