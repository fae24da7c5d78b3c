#include <fmt/core.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/io/output_file.hpp"

namespace eddyline::cli {
namespace {

struct FlameletArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments;
  bool force = false;
};

int compute_flamelets(const FlameletArguments& arguments) {
  const io::FlameletCase flame =
      io::read_flamelet_case(io::open_case(arguments.case_file, arguments.assignments));
  warn(flame.warnings);
  io::refuse_to_overwrite_input(arguments.output, arguments.case_file);
  const io::OutputFile output(arguments.output, arguments.force);

  fmt::print(stderr, "Solving the S-curve{} with {} species on {} points\n",
             flame.study.unsteady ? " and the unsteady flamelet" : "",
             flame.study.problem.gas->species_count(), flame.study.curve.solver.points);
  const steady::FlameletResults results = steady::solve(flame.study);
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
  const auto arguments = std::make_shared<FlameletArguments>();
  return {.name = "flamelet",
          .summary = "Trace a flamelet's S-curve, tabulate it, and test its quasi-steadiness",
          .options = {case_argument(arguments->case_file), output_option(arguments->output),
                      set_option(arguments->assignments), force_option(arguments->force)},
          .examples = {"eddyline flamelet h2_flamelet.yaml -o flamelets.h5",
                       "eddyline flamelet h2_flamelet.yaml -o spin.h5 --set flamelet.vorticity=1",
                       "eddyline flamelet h2_flamelet_unsteady.yaml -o sine.h5"},
          .execute = [arguments] { return compute_flamelets(*arguments); }};
}

}  // namespace eddyline::cli
