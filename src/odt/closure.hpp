#pragma once

#include <memory>
#include <span>

#include "eddyline/odt/setup.hpp"
#include "odt/inflow.hpp"
#include "odt/line.hpp"

namespace eddyline::odt {

/// How the three-dimensional counterflow acts on the line: what moves the faces, and what pushes
/// on u1. A closure keeps its state in the line, so it needs no saving.
class Closure {
 public:
  virtual ~Closure() = default;

  /// Where the initial state has its stagnation point [m].
  [[nodiscard]] virtual double initial_stagnation_point() const = 0;

  /// Before the faces move: advances any field of the closure's own.
  virtual void update_flow(Line& /*line*/, const NozzleVelocities& /*nozzles*/,
                           double /*dt*/) const {}

  /// uA of every face [m/s], averaged over the coming step dt, which may be zero.
  virtual void face_velocities(const Line& line, const NozzleVelocities& nozzles, double dt,
                               std::span<double> velocity) const = 0;

  /// After the faces have moved: adds the pressure source β to u1, and sets the acceleration for
  /// the Darrieus–Landau term, which on entry is that from viscosity.
  virtual void apply_pressure_source(Line& line, double dt) const = 0;
};

[[nodiscard]] std::unique_ptr<Closure> make_prescribed_closure(const Setup& setup);
[[nodiscard]] std::unique_ptr<Closure> make_similarity_closure(const Setup& setup);

[[nodiscard]] inline std::unique_ptr<Closure> make_closure(const Setup& setup) {
  switch (setup.flow.closure) {
    case ClosureKind::prescribed:
      return make_prescribed_closure(setup);
    case ClosureKind::similarity:
      return make_similarity_closure(setup);
  }
  return nullptr;
}

/// uβ(x) of Jozefik et al. (2015), Fig. 1: piecewise linear between the nozzles, constant outside.
class LinearCounterflow {
 public:
  LinearCounterflow(const Setup& setup, double stagnation_point)
      : stagnation_point_(stagnation_point),
        left_(setup.left.velocity),
        right_(setup.right.velocity),
        left_strain_(left_ / stagnation_point),
        right_strain_(right_ / (setup.length - stagnation_point)) {}

  /// −∂uβ/∂x [1/s]
  [[nodiscard]] double strain_rate(double x) const {
    return x < stagnation_point_ ? left_strain_ : right_strain_;
  }
  [[nodiscard]] double velocity(double x) const {
    return std::min(std::max(strain_rate(x) * (stagnation_point_ - x), -right_), left_);
  }

 private:
  double stagnation_point_, left_, right_, left_strain_, right_strain_;
};

}  // namespace eddyline::odt
