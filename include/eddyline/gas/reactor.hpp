#pragma once

#include <memory>
#include <span>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/stiff_solver.hpp"

namespace eddyline::gas {

/// A homogeneous reactor at constant pressure, integrated by CVODE with the analytic Jacobian.
class Reactor {
 public:
  explicit Reactor(std::shared_ptr<const Gas> gas, double relative_tolerance = 1e-4,
                   double absolute_tolerance = 1e-10, int most_steps = usual_most_steps);
  Reactor(Reactor&&) noexcept;
  Reactor& operator=(Reactor&&) noexcept;
  ~Reactor();

  /// Advances `state` by dt [s] under a constant `forcing`: dY_k/dt from outside [1/s] and then
  /// dh/dt [W/kg]. An empty forcing is none. Throws ComputationError if CVODE fails, or needs more
  /// than its most steps.
  void advance(State& state, double dt, std::span<const double> forcing = {});
  /// Goes on from the last advance, up to this time since that began [s]. It costs far less than
  /// starting afresh.
  void go_on(State& state, double until);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace eddyline::gas
