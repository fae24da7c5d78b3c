#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/steady_run.hpp"
#include "eddyline/io/flamelet_file.hpp"

namespace eddyline::cli {
namespace {

int compute_flamelets(const SteadyArguments& arguments) {
  const io::FlameletCase flame = io::read_flamelet_case(arguments.open_case());
  warn(flame.warnings);
  const io::OutputFile output = arguments.claim_output();

  fmt::print(stderr, "Solving the S-curve{} with {} species on {} points\n",
             flame.study.unsteady ? " and the unsteady flamelet" : "",
             flame.study.problem.gas->species_count(), flame.study.curve.solver.points);
  const steady::FlameletResults results = [study = flame.study]() mutable {
    SolverWatch watch;
    study.curve.solver = watch.watched(study.curve.solver);
    steady::FlameletResults solved = steady::solve(study);
    solved.study.curve.solver.progress = nullptr;
    return solved;
  }();
  output.write([&](const auto& path) { io::write_flamelet_result(path, flame, results); });

  const stats::Summary summary = io::summarize(results);
  fmt::print("{}", stats::format_headlines(summary.headlines));
  for (const std::string& note : summary.notes) fmt::print("{}\n", note);
  warn(summary.warnings);
  fmt::print("Wrote {} flamelets and their table to {}\n", results.curve.flamelets.size(),
             arguments.output.string());
  return exit_done;
}

}  // namespace

Command flamelet_command() {
  const auto arguments = std::make_shared<SteadyArguments>();
  return {.name = "flamelet",
          .summary = "Trace a flamelet's S-curve, tabulate it, and test its quasi-steadiness",
          .options = arguments->options(),
          .examples = {"eddyline flamelet h2_flamelet.yaml -o flamelets.h5",
                       "eddyline flamelet h2_flamelet.yaml -o spin.h5 --set flamelet.vorticity=1",
                       "eddyline flamelet h2_flamelet_unsteady.yaml -o sine.h5"},
          .execute = [arguments] { return compute_flamelets(*arguments); }};
}

}  // namespace eddyline::cli
