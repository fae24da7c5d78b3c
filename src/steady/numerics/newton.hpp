#pragma once

#include <optional>
#include <vector>

#include "steady/numerics/jacobian.hpp"

namespace eddyline::steady {

/// Distance along a branch of solutions counts ln(strain rate) and the RMS temperature over the
/// points; this is its scalar product.
[[nodiscard]] double branch_product(const Change& a, const Change& b, std::size_t temperature_row);

/// Adds `factor` times the change, but keeps mass fractions from falling below zero.
void apply(const Change& change, double factor, const FlameEquations& equations, Flame& flame);

/// Damped Newton iteration. A step is accepted if the next one would be shorter, and a Jacobian is
/// kept for as long as the steps shrink quickly. The three solvers return false if they fail, and
/// then leave the flame at their last iterate.
class Newton {
 public:
  explicit Newton(FlameEquations& equations) : equations_(equations), jacobian_(equations) {}

  [[nodiscard]] FlameEquations& equations() { return equations_; }

  /// While this is set, steps in time leave the temperature as it is.
  bool holds_temperature = false;

  /// The steady flame at this strain rate.
  [[nodiscard]] bool solve(Flame& flame, double tolerance);

  /// The steady flame, strain rate included, that lies from this guess at a right angle to
  /// `tangent`.
  [[nodiscard]] bool solve_across(const Change& tangent, Flame& flame, double tolerance);

  /// A loosely converged backward Euler step. It starts with the last step's Jacobian if
  /// `same_grid`.
  [[nodiscard]] bool step_in_time(Flame& flame, double dt, bool same_grid);

  /// Renews the steady Jacobian at this flame, finely enough for a turning point; false if it is
  /// singular.
  [[nodiscard]] bool linearize(const Flame& flame);

  /// The unit tangent of the branch, toward higher strain, where the Jacobian was last renewed.
  [[nodiscard]] Change tangent() const;

  /// Whether an odd number of modes grows from the flame that solve() has just found, as between
  /// extinction and ignition. `flow_time` is the time scale of the model's flow.
  [[nodiscard]] bool is_saddle(const Flame& flame, double flow_time);

  /// Where chains branch faster than the flow removes their carriers, the root next to an unburnt
  /// flame has negative radicals, so few that solve() takes them for none. If that is so here, this
  /// seeds the flame with the growing radicals, and returns true.
  [[nodiscard]] bool seed_if_explosive(Flame& flame);

  /// How many Jacobians the last solution took: a measure of its difficulty.
  [[nodiscard]] int jacobians() const { return jacobians_; }

 private:
  /// What the iteration solves besides the model's equations.
  struct Task {
    double tolerance = 0.0;
    const Change* across = nullptr;  ///< frees the strain rate, and forbids moves along this
    const Flame* earlier = nullptr;  ///< the start of a time step
    double inverse_dt = 0.0;
  };

  bool iterate(const Task& task, bool jacobian_is_new, Flame& flame);
  std::optional<double> damped_step(const Task& task, double size, Flame& flame);
  bool polish(const Task& task, Flame& flame);
  double correction(const Task& task, const Flame& flame, Change& out);
  bool renew(const Flame& flame, double inverse_dt, double minor_below = Jacobian::rough);

  FlameEquations& equations_;
  Jacobian jacobian_;
  Change sensitivity_;  ///< of the steady flame to a unit rise in log_strain
  Change step_, next_step_;
  Flame trial_;
  std::vector<double> scales_;
  double factored_inverse_dt_ = 0.0;
  int jacobians_ = 0;
};

}  // namespace eddyline::steady
