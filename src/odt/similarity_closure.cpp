// Each cell carries the radial spread rate V of the axisymmetric similarity solution:
//
//     ρ DV/Dt = −ρV² − Λ(t) + ∂/∂x(μ ∂V/∂x)        ∂uA/∂x = Θ − 2V        β = uA ∂uA/∂x
//
// Without eddies this is the opposed-jet flame. V diffuses along with the velocities.

#include <cmath>

#include "odt/closure.hpp"

namespace eddyline::odt {
namespace {

/// ∂uA/∂x = Θ − 2V, as the growth of a cell's width over a step dt, to second order.
double stretching(double expansion, double V, double dt) {
  return expansion - 2.0 * V * (1.0 + (expansion - V) * dt);
}

class SimilarityClosure final : public Closure {
 public:
  explicit SimilarityClosure(const Setup& setup) {
    // The jets meet where their momentum fluxes balance.
    const auto thrust = [&](const Nozzle& nozzle) {
      return nozzle.velocity * std::sqrt(setup.gas->density(nozzle.state.T, nozzle.state.Y));
    };
    stagnation_point_ =
        setup.length * thrust(setup.left) / (thrust(setup.left) + thrust(setup.right));
  }

  [[nodiscard]] double initial_stagnation_point() const override { return stagnation_point_; }

  /// Λ adds c/ρ to V, with the one c that makes uA meet the right nozzle's velocity.
  void update_flow(Line& line, const NozzleVelocities& nozzles, double dt) const override {
    const auto V = line[field::spread_rate];
    const auto density = line[field::density], expansion = line[field::expansion];
    double mismatch = nozzles.left[0] - nozzles.right[0], response = 0.0;
    for (std::size_t i = 0; i < line.size(); ++i) {
      V[i] /= 1.0 + V[i] * dt;
      mismatch += stretching(expansion[i], V[i], dt) * line.width(i);
      response += 2.0 * (1.0 + (expansion[i] - 2.0 * V[i]) * dt) * line.width(i) / density[i];
    }
    const double c = mismatch / response;
    for (std::size_t i = 0; i < line.size(); ++i) V[i] += c / density[i];
  }

  void face_velocities(const Line& line, const NozzleVelocities& nozzles, double dt,
                       std::span<double> velocity) const override {
    const auto V = line[field::spread_rate], expansion = line[field::expansion];
    double uA = velocity.front() = nozzles.left[0];
    for (std::size_t i = 0; i < line.size(); ++i) {
      velocity[i + 1] = uA += stretching(expansion[i], V[i], dt) * line.width(i);
    }
    // What is left of the mismatch is of the order of the step, or smaller.
    const double strain = (nozzles.right[0] - uA) / line.faces.back();
    for (std::size_t f = 1; f < velocity.size(); ++f) velocity[f] += strain * line.faces[f];
  }

  void apply_pressure_source(Line& line, double dt) const override {
    const auto V = line[field::spread_rate], expansion = line[field::expansion];
    const auto u1 = line[field::u1], uA = line[field::advecting_velocity];
    const auto acceleration = line[field::acceleration];
    for (std::size_t i = 0; i < line.size(); ++i) {
      acceleration[i] = uA[i] * (expansion[i] - 2.0 * V[i]);
      u1[i] += acceleration[i] * dt;
    }
  }

 private:
  double stagnation_point_ = 0.0;
};

}  // namespace

std::unique_ptr<Closure> make_similarity_closure(const Setup& setup) {
  return std::make_unique<SimilarityClosure>(setup);
}

}  // namespace eddyline::odt
