#include "odt/jet/jet_scales.hpp"

#include <algorithm>
#include <cmath>

#include "odt/line/accuracy.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {
namespace {

double kinematic_viscosity_of(const JetSetup& setup, const JetStream& stream) {
  const std::vector<double> cell = resting_cell(setup.gas, stream.state);
  return cell[field::viscosity] / cell[field::density];
}

/// Whether a flame could run through this stream alone. None does if its products are cooler.
bool is_flammable(const Medium& medium, const gas::State& stream) {
  constexpr double coolest_flame = 1200.0;  // K
  return burnt_state(medium, stream).T > std::max(coolest_flame, stream.T + gas::least_flame_rise);
}

}  // namespace

Geometry geometry_of(const JetSetup& setup) {
  return {.round = setup.geometry == JetGeometry::round,
          .marches = setup.frame == JetFrame::spatial};
}

Medium medium_of(const JetSetup& setup) {
  constexpr double diameters = 100.0;  // about the length of a jet flame
  const double d = setup.jet.diameter, U = setup.jet.velocity, coflow = setup.coflow.velocity;
  Medium medium{.gas = setup.gas,
                .reacting = setup.reacting,
                .solver = setup.solver,
                .streams = {setup.jet.state, setup.coflow.state},
                .at_ends = {1, 1},
                .healing = setup.healing,
                .ignition_temperature = setup.ignition_temperature};
  medium.has_fronts =
      is_flammable(medium, setup.jet.state) || is_flammable(medium, setup.coflow.state);
  if (setup.frame == JetFrame::spatial) {
    medium.solver.max_step *= U;
    medium.flow_time = diameters * d / std::min(U, coflow);
    medium.first_step = 1e-5 * d;
  } else {
    medium.flow_time = diameters * d / std::abs(U - coflow);
    medium.first_step = 1e-5 * d / std::abs(U - coflow);
  }
  return medium;
}

double least_velocity(const JetSetup& setup) { return 0.3 * setup.coflow.velocity; }

JetSize size_at_nozzle(const JetSetup& setup) {
  const auto [slowest, fastest] = std::minmax(setup.jet.velocity, setup.coflow.velocity);
  return {setup.jet.diameter, fastest - slowest, fastest};
}

JetSize size_of(const Line& line) {
  const auto share = line[field::jet_fluid];
  double integral = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) integral += share[i] * line.width(i);
  const auto [slowest, fastest] = extremes(line[field::u1]);
  return {integral / extremes(share).second, fastest - slowest, fastest};
}

JetScales::JetScales(const JetSetup& setup)
    : marches_(setup.frame == JetFrame::spatial),
      has_eddies_(setup.eddies.enabled && setup.eddies.C > 0.0),
      viscosity_(std::min(kinematic_viscosity_of(setup, setup.jet),
                          kinematic_viscosity_of(setup, setup.coflow))),
      coflow_diffusion_(kinematic_viscosity_of(setup, setup.coflow) /
                        (marches_ ? setup.coflow.velocity : 1.0)),
      viscous_penalty_(std::max(setup.eddies.Z, 1.0)),
      cells_per_range_(setup.cells_per_range),
      turnovers_in_a_step_((has_eddies_ ? 2.0 : 1.0) * Accuracy(setup.solver).mean_strain) {}

double JetScales::mixing_speed(const JetSize& size) const {
  return std::max(
      {size.excess, marches_ ? 0.05 * size.fastest : 0.0, 100.0 * viscosity_ / size.width});
}

/// Viscosity forbids an eddy whose own Reynolds number is below a multiple of √Z. By Kolmogorov's
/// scaling, the smallest is then a multiple of δ (Re/√Z)^(−3/4).
MeshScales JetScales::mesh(const JetSize& size) const {
  const double speed = mixing_speed(size), reynolds = speed * size.width / viscosity_;
  const double for_eddies = 40.0 * std::pow(reynolds / std::sqrt(viscous_penalty_), -0.75);
  return {.min_cell = size.width * std::min(0.5, has_eddies_ ? for_eddies : 0.5) / cells_per_range_,
          .max_cell = size.width * std::min(20.0 / cells_per_range_, 2.0),
          .follows_flame = true,
          .only_in_flame = true,
          .cells_per_range = cells_per_range_,
          .least_velocity = speed,
          .flow_time = size.width / speed};
}

/// A slow coflow takes long over a step. What it loses to the jet meanwhile must lie close by, or
/// the line would run out of it.
double JetScales::longest_step(const JetSize& size) const {
  const double turnover = size.width / mixing_speed(size);
  if (!marches_) return turnovers_in_a_step_ * turnover;
  return turnovers_in_a_step_ *
         std::min(turnover * size.fastest, 4.0 * size.width * size.width / coflow_diffusion_);
}

/// An implicit step spreads a change as exp(−r/√(ν dt)).
double JetScales::reach_of_a_step(const JetSize& size) const {
  return 20.0 * std::sqrt(coflow_diffusion_ * longest_step(size));
}

}  // namespace eddyline::odt
