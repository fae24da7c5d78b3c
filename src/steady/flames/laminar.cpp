#include "eddyline/steady/laminar.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "eddyline/steady/flame_speed.hpp"
#include "steady/flames/problems.hpp"
#include "steady/flames/streams.hpp"

namespace eddyline::steady {
namespace {

void validate_jets(const OpposedJets& jets) {
  validate_stream(jets.gas.get(), jets.right.state, "right stream");
  const double sum = jets.length + jets.left.velocity + jets.right.velocity +
                     jets.left.spread_rate + jets.right.spread_rate;
  if (!(jets.length > 0.0 && jets.left.velocity > 0.0 && jets.right.velocity >= 0.0 &&
        std::isfinite(sum))) {
    throw InputError(
        fmt::format("opposed jets need a positive length and two positive speeds, or a wall on the "
                    "right, not {} m, {} and {} m/s",
                    jets.length, jets.left.velocity, jets.right.velocity));
  }
}

LaminarResults on_given_points(const OpposedJets& jets, const LaminarTask& task,
                               const SolverOptions& options) {
  if (task.problem == LaminarProblem::free_flame) return free_flame(jets, task, options);
  return task.problem == LaminarProblem::extinction ? extinction(jets, task, options)
                                                    : opposed_jets(jets, task, options);
}

/// Each grid starts afresh, so the flame is the one that asking for its points would give.
LaminarResults on_enough_points(const OpposedJets& jets, const LaminarTask& task,
                                SolverOptions options) {
  const auto double_the_points = [&] {
    options.points *= 2;
    return options.points <= SolverOptions::max_points &&
           fits_in_memory(options.points, jets.gas->species_count());
  };
  std::optional<LaminarResults> best;
  std::string obstacle = "no more points are allowed";
  int failures = 0;
  do {
    try {
      best = on_given_points(jets, task, options);
    } catch (const NoFlame&) {
      throw;
    } catch (const ComputationError&) {
      if (++failures == 1 && 2 * options.points <= SolverOptions::max_points) continue;
      if (!best) throw;
      obstacle = fmt::format("the solver failed on {}", options.points);
      break;
    }
    if (best->flame.state != FlameState::burning ||
        best->flame.grid_error.value_or(1.0) < SolverOptions::small_grid_error) {
      return std::move(*best);
    }
  } while (double_the_points());
  if (!best)
    throw ComputationError("the flame was not found, and more points would not fit in memory");

  const double error = best->flame.grid_error.value_or(1.0);
  best->warnings.push_back(fmt::format(
      "laminar.points: auto could not bring the error of the grid below {:g} %. On these {} points "
      "it is {}, and {}",
      100.0 * SolverOptions::small_grid_error, best->flame.x.size(),
      error < 1.0 ? fmt::format("{:.2g} %", 100.0 * error) : "unknown", obstacle));
  return std::move(*best);
}

}  // namespace

LaminarResults solve(const OpposedJets& jets, const LaminarTask& task,
                     const SolverOptions& options) {
  validate_stream(jets.gas.get(), jets.left.state, "left stream");
  validate(options, jets.gas->species_count());
  if (!jets.reacting && (task.sensitivity || task.problem != LaminarProblem::opposed_jets)) {
    throw InputError("chemistry: frozen leaves no flame speed, extinction or sensitivity to find");
  }
  if (!(options.inlet_distance >= 0.0 && std::isfinite(options.inlet_distance))) {
    throw InputError(
        fmt::format("the distance of a free flame's inlet cannot be {} m", options.inlet_distance));
  }
  if (task.problem != LaminarProblem::free_flame) validate_jets(jets);
  return options.automatic_points && !task.brief ? on_enough_points(jets, task, options)
                                                 : on_given_points(jets, task, options);
}

OpposedJetFlame solve_opposed_jets(const OpposedJets& jets, const SolverOptions& options) {
  return solve(jets, {.explains_extinction = false}, options).flame;
}

double flame_speed(const std::shared_ptr<const gas::Gas>& gas, const gas::State& unburnt,
                   const SolverOptions& options) {
  const OpposedJets stream{.gas = gas, .left = {unburnt}};
  return solve(stream, {.problem = LaminarProblem::free_flame}, options).flame_speed.value_or(0.0);
}

double estimate_flame_speed(const std::shared_ptr<const gas::Gas>& gas, const gas::State& unburnt) {
  return flame_speed(gas, unburnt, {.points = 100, .tolerance = 1e-4});
}

OpposedJets quickened(OpposedJets jets, double factor) {
  for (Jet* jet : {&jets.left, &jets.right}) {
    jet->velocity *= factor;
    jet->spread_rate *= factor;
  }
  return jets;
}

const char* name(FlameState state) {
  if (state == FlameState::burning) return "burning";
  return state == FlameState::extinguished ? "extinguished" : "inert";
}

}  // namespace eddyline::steady
