#pragma once

#include <vector>

#include "eddyline/gas/stiff_solver.hpp"
#include "eddyline/steady/peters_equations.hpp"
#include "eddyline/steady/unsteady_flamelet.hpp"
#include "steady/numerics/block_tridiagonal.hpp"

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
  /// The unknowns of the solver, as a state.
  template <class Number>
  [[nodiscard]] gas::RowView<Number> as_rows(std::span<Number> values) const {
    return {values.data(), state_.rows(), state_.columns(), state_.columns()};
  }
  void evaluate(double t, gas::ConstRows state, gas::Table& out);
  void linearize(double t, gas::ConstRows state);

  PetersEquations equations_;
  std::vector<double> shape_, chi_;
  ChiHistory history_;
  gas::Table state_, rates_;
  BlockTridiagonal jacobian_;
  gas::Table identity_;  ///< its diagonal
  double gamma_ = 0.0;   ///< at which I − γ J was last factored
  double time_ = 0.0;
  std::vector<double> unknowns_;
  gas::StiffSolver solver_;
};

}  // namespace eddyline::steady
