#include "eddyline/steady/laminar.hpp"

#include <fmt/format.h>

#include <cmath>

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

}  // namespace

LaminarResults solve(const OpposedJets& jets, const LaminarTask& task,
                     const SolverOptions& options) {
  validate_stream(jets.gas.get(), jets.left.state, "left stream");
  validate(options, jets.gas->species_count());
  if (!jets.reacting && (task.sensitivity || task.problem != LaminarProblem::opposed_jets)) {
    throw InputError("chemistry: frozen leaves no flame speed, extinction or sensitivity to find");
  }
  if (task.problem == LaminarProblem::free_flame) return free_flame(jets, task, options);
  validate_jets(jets);
  return task.problem == LaminarProblem::extinction ? extinction(jets, task, options)
                                                    : opposed_jets(jets, task, options);
}

OpposedJetFlame solve_opposed_jets(const OpposedJets& jets, const SolverOptions& options) {
  return solve(jets, {}, options).flame;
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
