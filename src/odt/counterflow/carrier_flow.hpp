#pragma once

#include "odt/counterflow/closure.hpp"

namespace eddyline::odt {

/// The axisymmetric similarity flow. Each cell carries the radial spread rate V:
///
///     ρ DV/Dt = −ρV² − Λ(t) + ∂/∂x(μ ∂V/∂x)        ∂uA/∂x = Θ − 2V
///
/// Without eddies this is the opposed-jet flame. V diffuses along with the velocities.
class CarrierFlow : public Closure {
 public:
  explicit CarrierFlow(const Setup& setup);

  [[nodiscard]] double initial_stagnation_point() const final { return stagnation_point_; }
  void set_initial_flow(Line& line) const override;
  void update_flow(Line& line, const Inlets& inlets, double dt) const final;
  void face_velocities(const Line& line, const Inlets& inlets, double dt,
                       std::span<double> velocity) const final;

 private:
  double stagnation_point_, left_velocity_, right_velocity_, left_spread_, right_spread_;
};

}  // namespace eddyline::odt
