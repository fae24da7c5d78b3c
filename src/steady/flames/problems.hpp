#pragma once

#include <algorithm>
#include <cmath>

#include "eddyline/steady/laminar.hpp"
#include "steady/flames/burning_branch.hpp"
#include "steady/flames/jet_equations.hpp"
#include "steady/numerics/cold_start.hpp"

/// The solvers behind laminar.hpp. Each is in the file of its name.
namespace eddyline::steady {

/// There is no flame, and another grid would not change that.
class NoFlame : public ComputationError {
 public:
  using ComputationError::ComputationError;
};

[[nodiscard]] LaminarResults opposed_jets(const OpposedJets& jets, const LaminarTask& task,
                                          const SolverOptions& options);
[[nodiscard]] LaminarResults extinction(const OpposedJets& jets, const LaminarTask& task,
                                        const SolverOptions& options);
[[nodiscard]] LaminarResults free_flame(const OpposedJets& jets, const LaminarTask& task,
                                        const SolverOptions& options);

/// The branch on which to start afresh.
[[nodiscard]] inline Branch branch_of(const LaminarTask& task) {
  const auto* branch = std::get_if<Branch>(&task.guess);
  return branch != nullptr ? *branch : Branch::hot;
}

/// A steady flame between the jets as they are.
struct JetSolution {
  Flame flame;
  FlameState state = FlameState::inert;
  FlameScales scales;
  std::vector<std::string> warnings;
  std::optional<BranchEnd> sought;  ///< the hot or cool branch, unless the guess made that needless
};
[[nodiscard]] JetSolution solve_jets(const OpposedJets& jets, const LaminarTask& task,
                                     const SolverOptions& options);

/// Of a cool branch that does not reach the jets' own strain rate.
[[nodiscard]] NoFlame no_cool_flame(const OpposedJets& jets, const BranchEnd& end);

/// For flames that only show the way.
[[nodiscard]] inline SolverOptions with_usual_points_at_most(SolverOptions options) {
  options.points = std::min(options.points, SolverOptions{}.points);
  return options;
}

/// The gas of any flame: its x, T, density, heat release and mass fractions, with their peaks.
[[nodiscard]] OpposedJetFlame describe_gas(FlameEquations& equations, const Flame& flame,
                                           FlameState state);
/// That, and the flow.
[[nodiscard]] OpposedJetFlame describe_jets(JetEquations& equations, const Flame& flame,
                                            FlameState state);

/// The relative error of a number that is of this order in the grid, from its value on half the
/// points.
[[nodiscard]] inline double grid_error(double fine, double coarse, int order = 2) {
  return std::abs(coarse / fine - 1.0) / (std::exp2(order) - 1.0);
}

}  // namespace eddyline::steady
