// The closure of Jozefik et al. (2015), section 2.3: uA = u1 + uD, and a pressure source that
// slows the fluid linearly toward a given stagnation point.

#include "gas/targets.hpp"
#include "odt/counterflow/closure.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/counterflow/prescribed_closure_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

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
  [[nodiscard]] HWY_INLINE Pack strain_rate(Pack x) const {
    return select(x < stagnation_point_, left_strain_, right_strain_);
  }
  [[nodiscard]] HWY_INLINE Pack velocity(Pack x) const {
    return min(max(strain_rate(x) * (stagnation_point_ - x), -right_), left_);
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
    for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
      const Pack u = shape_.velocity(faces_of(line.faces, i).mean());
      store(u, line[field::u1], i);
      store(u, line[field::advecting_velocity], i);
    }
  }

  /// Sets uD in each cell, and adds its change to the acceleration. Across an eddy that change is a
  /// jump, and is left out.
  void update_flow(Line& line, const Inlets& /*inlets*/, double dt) const override {
    const auto uD = line[field::dilatation_velocity], acceleration = line[field::acceleration];
    set_dilatation(line);
    for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
      const Pack now = Sides(at_faces_.at(i) - 1).mean();
      const Pack change = load(line[field::unstirred], i) * (now - load(uD, i));
      store(load(acceleration, i) + change * (1.0 / dt), acceleration, i);
      store(now, uD, i);
    }
  }

  void face_velocities(const Line& line, const Inlets& inlets, double dt,
                       std::span<double> velocity) const override {
    set_dilatation(line);
    for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
      const Sides u1(line[field::u1].data() + i), x = faces_of(line.faces, i);
      const Sides width(x.jump(), load(line.faces, i + 2) - x.right);
      const Pack u = (u1.left * width.right + u1.right * width.left) / width.sum(),
                 uD = load(at_faces_.at(i));
      const Pack beta = -(printed() ? u : u + uD) * shape_.strain_rate(x.right);
      store(u + uD + 0.5 * dt * beta, velocity, i + 1);
    }
    velocity.front() = inlets.left.uA;
    velocity.back() = inlets.right.uA;
  }

  /// β = uA ∂uβ/∂x, whose integral over the step is the change of uβ along the cell's path.
  void apply_sources(Line& line, double dt) const override {
    const auto u1 = line[field::u1], acceleration = line[field::acceleration];
    const auto carrier = line[printed() ? field::u1 : field::advecting_velocity];
    for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
      const Pack x = faces_of(line.faces, i).mean();
      const Pack change = shape_.velocity(x) - shape_.velocity(x - load(carrier, i) * dt);
      store(load(u1, i) + change, u1, i);
      store(load(acceleration, i) + change * (1.0 / dt), acceleration, i);
    }
  }

 private:
  [[nodiscard]] bool printed() const { return flow_.pressure_source == PressureSource::printed; }

  /// uD of Eqs. 14–15, on the right face of each cell: the integral of the expansion, less its
  /// mean.
  void set_dilatation(const Line& line) const {
    const std::size_t n = line.size();
    at_faces_.resize(n);
    double* const uD = at_faces_.at(0);
    for (std::size_t i = 0; i < n; i += lanes<Pack>) {
      store(flow_.dilatation_fraction * load(line[field::expansion], i) *
                faces_of(line.faces, i).jump(),
            uD + i);
    }
    double sum = 0.0;
    for (std::size_t i = 0; i < n; i += 2) {  // in pairs, since each sum waits for the last
      const double pair = uD[i] + uD[i + 1];
      uD[i] += sum;
      uD[i + 1] = sum += pair;
    }
    const double mean = uD[n - 1] / length_;
    for (std::size_t i = 0; i < n; i += lanes<Pack>)
      store(load(uD + i) - mean * load(line.faces, i + 1), uD + i);
  }

  FlowParameters flow_;
  double length_;
  LinearCounterflow shape_;
  mutable PaddedRow at_faces_;  ///< scratch
};

std::unique_ptr<Closure> prescribed_closure(const Setup& setup) {
  return std::make_unique<PrescribedClosure>(setup);
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(prescribed_closure);

std::unique_ptr<Closure> make_prescribed_closure(const Setup& setup) {
  return HWY_DYNAMIC_DISPATCH(prescribed_closure)(setup);
}

}  // namespace eddyline::odt
#endif
