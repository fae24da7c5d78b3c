#include "eddyline/run/scales.hpp"

#include <algorithm>
#include <ctime>

#include "eddyline/odt/realization.hpp"

namespace eddyline::run {

CostEstimate estimate_cost(const io::Case& flame, double budget) {
  constexpr double longest_trial = 4.0;  // residence times: the turbulence has filled the line
  const double residence_time = flame.setup.residence_time();
  const double duration = (flame.run.warmup + flame.run.residence_times) * residence_time;
  const double trial = std::min(duration, longest_trial * residence_time);

  odt::Realization line(flame.setup, flame.run.seed, 0);
  const auto run_half = [&](double until) {
    const std::clock_t start = std::clock();
    double spent = 0.0;
    do {
      line.step(until);
      spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    } while (line.time() < until && spent < 0.5 * budget);
    return spent;
  };
  run_half(0.5 * trial);
  const double midway = line.time();
  const odt::Counters before = line.counters();
  const double spent = run_half(trial);

  const auto steps = static_cast<double>(line.counters().steps - before.steps);
  const std::vector<double>& faces = line.profile().faces;
  double smallest = flame.setup.length;
  for (std::size_t f = 1; f < faces.size(); ++f)
    smallest = std::min(smallest, faces[f] - faces[f - 1]);
  return {.cpu_time = spent * duration / (line.time() - midway),
          .cells = static_cast<double>(line.counters().cell_steps - before.cell_steps) / steps,
          .step = (line.time() - midway) / steps,
          .trial_length = line.time() / residence_time,
          .smallest_cell = smallest};
}

}  // namespace eddyline::run
