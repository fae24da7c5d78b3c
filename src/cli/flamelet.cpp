#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/steady_run.hpp"
#include "eddyline/run/steady_flames.hpp"

namespace eddyline::cli {
namespace {

int compute_flamelets(const SteadyArguments& arguments) {
  run::Console console(stderr);
  const steady::FlameletResults results =
      run::solve_flamelets(arguments.open_case(), arguments.output, arguments.force, console);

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
