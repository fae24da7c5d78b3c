#pragma once

#include <vector>

#include "eddyline/gas/stiff_solver.hpp"
#include "eddyline/steady/peters_equations.hpp"
#include "eddyline/steady/unsteady_flamelet.hpp"

namespace eddyline::steady {

/// Advances Peters' equations on a fixed grid from t = 0. A state has a row for each mass fraction
/// and then one for T, and a column for each Z.
class FlameletIntegrator {
 public:
  /// χ(Z, t) is `shape`, with one value for each Z, times the history's χ_st(t).
  FlameletIntegrator(PetersEquations equations, std::vector<double> shape, ChiHistory history,
                     const gas::Table& initial);
  FlameletIntegrator(const FlameletIntegrator&) = delete;  // the solver holds its address
  FlameletIntegrator& operator=(const FlameletIntegrator&) = delete;

  const gas::Table& advance_to(double t);
  /// ∂state/∂t at the time last reached.
  const gas::Table& rates();

 private:
  [[nodiscard]] gas::StiffProblem stiff_problem();
  void evaluate(double t, std::span<const double> unknowns);

  PetersEquations equations_;
  std::vector<double> shape_, chi_;
  ChiHistory history_;
  gas::Table state_, rates_;
  double time_ = 0.0;
  std::vector<double> unknowns_;  ///< point after point, which makes the Jacobian banded
  gas::StiffSolver solver_;
};

}  // namespace eddyline::steady
