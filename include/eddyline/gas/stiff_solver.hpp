#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace eddyline::gas {

inline constexpr int usual_most_steps = 100000;

/// The caller's own solver of (I − γ ∂rate/∂y) x = b, for a large system with structure.
struct StructuredSolver {
  std::function<void(double t, std::span<const double> y)> linearize;
  std::function<bool(double gamma)> factor;        ///< false if the matrix is singular
  std::function<void(std::span<double> b)> solve;  ///< replaces b with x
};

/// dy/dt = rate(t, y)
struct StiffProblem {
  std::function<void(double t, std::span<const double> y, std::span<double> rate)> rate;
  /// ∂rate/∂y, dense, column by column. If absent, CVODE takes differences.
  std::function<void(double t, std::span<const double> y, std::span<double> jacobian)> jacobian;
  /// If set, it preconditions GMRES, and no dense matrix is formed.
  StructuredSolver structured;
  double relative_tolerance = 1e-6;
  std::vector<double> absolute_tolerances;  ///< one for each unknown
  double max_step = 0.0;                    ///< zero for no limit
  int most_steps = usual_most_steps;        ///< in one advance, or it fails
};

/// CVODE's backward differentiation formulas, for SUNDIALS 6 and 7.
class StiffSolver {
 public:
  explicit StiffSolver(StiffProblem problem);
  StiffSolver(StiffSolver&&) noexcept;
  StiffSolver& operator=(StiffSolver&&) noexcept;
  ~StiffSolver();

  /// Forgets the history. `first_step` is the step to try first, or zero for CVODE's estimate.
  void start(double t, std::span<const double> y, double first_step = 0.0);
  /// Integrates on to t, never past it. Throws ComputationError with CVODE's reason.
  void advance_to(double t, std::span<double> y);

 private:
  struct Session;
  std::unique_ptr<Session> session_;
};

}  // namespace eddyline::gas
