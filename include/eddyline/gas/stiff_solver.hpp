#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace eddyline::gas {

/// dy/dt = rate(t, y)
struct StiffProblem {
  std::function<void(double t, std::span<const double> y, std::span<double> rate)> rate;
  /// ∂rate/∂y, dense, column by column. If absent, CVODE takes differences.
  std::function<void(double t, std::span<const double> y, std::span<double> jacobian)> jacobian;
  /// If set, the Jacobian is banded with this many diagonals on each side, and is differenced.
  std::optional<std::size_t> half_bandwidth;
  double relative_tolerance = 1e-6;
  std::vector<double> absolute_tolerances;  ///< one for each unknown
  double max_step = 0.0;                    ///< zero for no limit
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
