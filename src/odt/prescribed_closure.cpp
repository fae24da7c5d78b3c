// The closure of Jozefik et al. (2015), section 2.3: uA = u1 + uD, and a pressure source that
// slows the fluid linearly toward a given stagnation point.

#include <algorithm>

#include "odt/closure.hpp"

namespace eddyline::odt {
namespace {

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

class PrescribedClosure final : public Closure {
 public:
  explicit PrescribedClosure(const Setup& setup)
      : flow_(setup.flow), length_(setup.length), shape_(setup, setup.flow.stagnation_point) {}

  [[nodiscard]] double initial_stagnation_point() const override { return flow_.stagnation_point; }

  void set_initial_flow(Line& line) const override {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[field::u1][i] = line[field::advecting_velocity][i] = shape_.velocity(line.centre(i));
    }
  }

  /// Sets uD of Eqs. 14–15 in each cell, and adds its change to the acceleration. Across an eddy
  /// that change is a jump, and is left out.
  void update_flow(Line& line, const Inlets& /*inlets*/, double dt) const override {
    const auto expansion = line[field::expansion], unstirred = line[field::unstirred];
    const auto uD = line[field::dilatation_velocity], acceleration = line[field::acceleration];
    const double mean = mean_expansion(line), per_time = 1.0 / dt;
    double at_left_face = 0.0;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double gain = flow_.dilatation_fraction * (expansion[i] - mean) * line.width(i);
      const double at_centre = at_left_face + 0.5 * gain;
      acceleration[i] += unstirred[i] * (at_centre - uD[i]) * per_time;
      uD[i] = at_centre;
      at_left_face += gain;
    }
  }

  void face_velocities(const Line& line, const Inlets& inlets, double dt,
                       std::span<double> velocity) const override {
    const auto u1 = line[field::u1], expansion = line[field::expansion];
    const double mean = mean_expansion(line);
    double uD = 0.0;
    for (std::size_t f = 1; f < line.size(); ++f) {
      const double left = line.width(f - 1), right = line.width(f);
      uD += flow_.dilatation_fraction * (expansion[f - 1] - mean) * left;
      const double u = (u1[f - 1] * right + u1[f] * left) / (left + right);
      const double beta = -(printed() ? u : u + uD) * shape_.strain_rate(line.faces[f]);
      velocity[f] = u + uD + 0.5 * dt * beta;
    }
    velocity.front() = inlets.left.uA;
    velocity.back() = inlets.right.uA;
  }

  /// β = uA ∂uβ/∂x, whose integral over the step is the change of uβ along the cell's path.
  void apply_sources(Line& line, double dt) const override {
    const auto u1 = line[field::u1], acceleration = line[field::acceleration];
    const auto carrier = line[printed() ? field::u1 : field::advecting_velocity];
    const double per_time = 1.0 / dt;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double x = line.centre(i);
      const double change = shape_.velocity(x) - shape_.velocity(x - carrier[i] * dt);
      u1[i] += change;
      acceleration[i] += change * per_time;
    }
  }

 private:
  [[nodiscard]] bool printed() const { return flow_.pressure_source == PressureSource::printed; }

  [[nodiscard]] double mean_expansion(const Line& line) const {
    const auto expansion = line[field::expansion];
    double integral = 0.0;
    for (std::size_t i = 0; i < line.size(); ++i) integral += expansion[i] * line.width(i);
    return integral / length_;
  }

  FlowParameters flow_;
  double length_;
  LinearCounterflow shape_;
};

}  // namespace

std::unique_ptr<Closure> make_prescribed_closure(const Setup& setup) {
  return std::make_unique<PrescribedClosure>(setup);
}

}  // namespace eddyline::odt
