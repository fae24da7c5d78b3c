#pragma once

#include <cmath>

#include "eddyline/steady/laminar.hpp"
#include "steady/flames/jet_equations.hpp"
#include "steady/numerics/cold_start.hpp"

/// The solvers behind laminar.hpp. Each is in the file of its name.
namespace eddyline::steady {

[[nodiscard]] LaminarResults opposed_jets(const OpposedJets& jets, const LaminarTask& task,
                                          const SolverOptions& options);
[[nodiscard]] LaminarResults extinction(const OpposedJets& jets, const LaminarTask& task,
                                        const SolverOptions& options);
[[nodiscard]] LaminarResults free_flame(const OpposedJets& jets, const LaminarTask& task,
                                        const SolverOptions& options);

/// A steady flame between the jets as they are.
struct JetSolution {
  Flame flame;
  FlameState state = FlameState::inert;
  FlameScales scales;
  std::vector<std::string> warnings;
};
[[nodiscard]] JetSolution solve_jets(const OpposedJets& jets, const LaminarTask& task,
                                     const SolverOptions& options);

/// The gas of any flame: its x, T, density, heat release and mass fractions, with their peaks.
[[nodiscard]] OpposedJetFlame describe_gas(FlameEquations& equations, const Flame& flame,
                                           FlameState state);
/// That, and the flow.
[[nodiscard]] OpposedJetFlame describe_jets(JetEquations& equations, const Flame& flame,
                                            FlameState state);

/// The relative error of a number that is of second order in the grid, from its value on half the
/// points.
[[nodiscard]] inline double grid_error(double fine, double coarse) {
  return std::abs(coarse / fine - 1.0) / 3.0;
}

}  // namespace eddyline::steady
