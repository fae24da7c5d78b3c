#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "cli/commands.hpp"
#include "cli/steady_run.hpp"
#include "eddyline/run/steady_flames.hpp"

namespace eddyline::cli {
namespace {

void print_strongest_reactions(const std::string& output, const std::vector<double>& values,
                               const gas::Mechanism& mechanism) {
  constexpr std::size_t shown = 5;
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t r) { return std::abs(values[r]); });
  fmt::print("Largest sensitivities of {}:\n", output);
  for (std::size_t rank = 0; rank < std::min(shown, order.size()); ++rank) {
    fmt::print("  {:<+11.3g}{}\n", values[order[rank]], mechanism.reactions[order[rank]].equation);
  }
}

int solve_laminar(const SteadyArguments& given, const io::LaminarRequest& request) {
  run::Console console(stderr);
  const auto [flame_case, results, summary] =
      run::solve_laminar(given.open_case(), request, given.output, given.force, console);

  fmt::print("{} on {} points: {}\n{}", results.flame_speed ? "Free flame" : "Steady opposed jets",
             results.flame.x.size(),
             results.extinction ? "at extinction" : steady::name(results.flame.state),
             stats::format_headlines(summary.headlines));
  for (const auto& [name, values] : results.sensitivities) {
    print_strongest_reactions(name, values, flame_case.setup.gas->mechanism());
  }
  for (const std::string& note : summary.notes) fmt::print("{}\n", note);
  fmt::print("Wrote {}\n", given.output.string());
  warn(summary.warnings);
  return exit_done;
}

}  // namespace

Command laminar_command() {
  const auto given = std::make_shared<SteadyArguments>();
  const auto flags = std::make_shared<LaminarFlags>();
  return {
      .name = "laminar",
      .summary = "Solve the steady flame of a case, its extinction or its flame speed",
      .options = flags->after(given->options()),
      .examples =
          {"eddyline laminar flame.yaml -o laminar.h5",
           "eddyline laminar flame.yaml -o slow.h5 --set flow.bulk_strain_rate=600",
           "eddyline laminar flame.yaml -o limit.h5 --extinction --sensitivity",
           "eddyline laminar flame.yaml -o speed.h5 --free",
           "eddyline laminar flame.yaml -o fine.h5 --set laminar.points=800 --guess laminar.h5"},
      .execute = [given, flags] { return solve_laminar(*given, flags->request()); },
  };
}

}  // namespace eddyline::cli
