#include "odt/counterflow/carrier_flow.hpp"

#include <cmath>

#include "eddyline/odt/scales.hpp"

namespace eddyline::odt {
namespace {

/// ∂uA/∂x = Θ − 2V, as the growth of a cell's width over a step dt, to second order.
double stretching(double expansion, double V, double dt) {
  return expansion - 2.0 * V * (1.0 + (expansion - V) * dt);
}

}  // namespace

CarrierFlow::CarrierFlow(const Setup& setup)
    : stagnation_point_(balanced_stagnation_point(setup)),
      left_velocity_(setup.left.velocity),
      right_velocity_(-setup.right.velocity),
      left_spread_(setup.left.spread_rate),
      right_spread_(setup.right.spread_rate) {}

/// Inviscid jets of constant density. With s the share of the way from a nozzle to the stagnation
/// point, V is linear in s; for plug flow, uA = U (1 − s²).
void CarrierFlow::set_initial_flow(Line& line) const {
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool left = line.centre(i) < stagnation_point_;
    const double nozzle = left ? 0.0 : line.faces.back(),
                 U = left ? left_velocity_ : right_velocity_;
    const double reach = stagnation_point_ - nozzle, s = (line.centre(i) - nozzle) / reach;
    const double first = left ? left_spread_ : right_spread_,
                 V = std::lerp(first, U / reach - first, s);
    line[field::advecting_velocity][i] = U - (first + V) * s * reach;
    line[field::spread_rate][i] = V;
  }
}

/// Λ adds c/ρ to V, with the one c that makes uA meet the right nozzle's velocity.
void CarrierFlow::update_flow(Line& line, const Inlets& inlets, double dt) const {
  const auto V = line[field::spread_rate];
  const auto density = line[field::density], expansion = line[field::expansion];
  double mismatch = inlets.left.uA - inlets.right.uA, response = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    V[i] /= 1.0 + V[i] * dt;
    mismatch += stretching(expansion[i], V[i], dt) * line.width(i);
    response += 2.0 * (1.0 + (expansion[i] - 2.0 * V[i]) * dt) * line.width(i) / density[i];
  }
  const double c = mismatch / response;
  for (std::size_t i = 0; i < line.size(); ++i) V[i] += c / density[i];
}

void CarrierFlow::face_velocities(const Line& line, const Inlets& inlets, double dt,
                                  std::span<double> velocity) const {
  const auto V = line[field::spread_rate], expansion = line[field::expansion];
  double uA = velocity.front() = inlets.left.uA;
  for (std::size_t i = 0; i < line.size(); ++i) {
    velocity[i + 1] = uA += stretching(expansion[i], V[i], dt) * line.width(i);
  }
  // What is left of the mismatch is of the order of the step, or smaller.
  const double strain = (inlets.right.uA - uA) / line.faces.back();
  for (std::size_t f = 1; f < velocity.size(); ++f) velocity[f] += strain * line.faces[f];
}

}  // namespace eddyline::odt
