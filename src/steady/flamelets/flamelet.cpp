#include "eddyline/steady/flamelet.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "steady/flamelets/flamelet_equations.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

void validate_strain_rate(double strain_rate) {
  if (!(strain_rate > 0.0 && std::isfinite(strain_rate))) {
    throw InputError(fmt::format("the strain rate must be positive, not {} 1/s", strain_rate));
  }
}

/// Follows the stable branch from a flame on it to this S*, unless it turns back first.
std::optional<Flamelet> follow_to(FlameletEquations& equations, Flame start, double strain_rate,
                                  const SolverOptions& options) {
  const double target = std::log(strain_rate);
  const bool rising = target > start.log_strain;
  Continuation branch(equations, std::move(start), rising, long_step, options.tolerance);
  const Continuation::Event event = branch.run_to(target);
  if (event == Continuation::Event::arrived) return equations.describe(branch.flame(), strain_rate);
  const bool may_go_out = rising || equations.evaluator().gas().radiation().has_value();
  if (event == Continuation::Event::turned && may_go_out) return std::nullopt;
  throw equations.lost_at(branch.flame());
}

}  // namespace

void validate(const FlameletProblem& problem) {
  validate_stream(problem.gas.get(), problem.fuel, "fuel");
  validate_stream(problem.gas.get(), problem.oxidizer, "oxidizer");
  const gas::Mechanism& mechanism = problem.gas->mechanism();
  if (!(gas::oxygen_demand(mechanism, problem.fuel.Y) > 0.0) ||
      !gas::stoichiometric_mixture_fraction(mechanism, problem.fuel.Y, problem.oxidizer.Y)) {
    throw InputError(
        "a flamelet needs a fuel that lacks oxygen and an oxidizer that has oxygen to spare: no "
        "mixture of these streams is stoichiometric, or they are swapped");
  }
  if (problem.model == FlameletModel::rotational) validate_rotational_flow(problem);
}

ReferenceProperties reference_properties(const FlameletProblem& problem) {
  const gas::Properties stream =
      gas::Evaluator(problem.gas)
          .properties(problem.reference_stream == Stream::oxidizer ? problem.oxidizer
                                                                   : problem.fuel);
  return {stream.density, stream.viscosity / stream.density};
}

std::optional<Flamelet> solve_flamelet(const FlameletProblem& problem, double strain_rate,
                                       const SolverOptions& options) {
  validate_strain_rate(strain_rate);
  const auto equations = FlameletEquations::create(problem, options);
  std::optional<Flame> lit = equations->lit_flame(options);
  if (!lit) return std::nullopt;
  return follow_to(*equations, std::move(*lit), strain_rate, options);
}

std::optional<Flamelet> solve_flamelet(const FlameletProblem& problem, double strain_rate,
                                       const Flamelet& start, const SolverOptions& options) {
  validate_strain_rate(strain_rate);
  const auto equations = FlameletEquations::create(problem, options);
  if (!start.stable || start.Y.rows() != equations->species_count() ||
      start.U1.empty() != (problem.model == FlameletModel::classical)) {
    throw InputError("the flamelet to start from must be a stable one of the same problem");
  }
  if (start.T.size() != options.points) return solve_flamelet(problem, strain_rate, options);
  return follow_to(*equations, equations->recover(start), strain_rate, options);
}

Flamelet solve_frozen_flamelet(const FlameletProblem& problem, double strain_rate,
                               const SolverOptions& options) {
  validate_strain_rate(strain_rate);
  const auto equations = FlameletEquations::create(problem, options);
  return equations->describe(equations->frozen_flame(options), strain_rate);
}

}  // namespace eddyline::steady
