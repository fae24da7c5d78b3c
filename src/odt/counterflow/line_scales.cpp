#include "odt/counterflow/line_scales.hpp"

#include <algorithm>

#include "eddyline/odt/scales.hpp"
#include "odt/counterflow/closure.hpp"

namespace eddyline::odt {
namespace {

double least_velocity_range(const Setup& setup) {
  const double of_the_jets = 0.05 * (setup.left.velocity + setup.right.velocity);
  double rms = 0.0;
  for (const Nozzle* nozzle : {&setup.left, &setup.right}) {
    const auto scales =
        holds_turbulence_alone(setup) ? turbulence_scales(setup, *nozzle) : std::nullopt;
    if (scales) rms = std::max(rms, scales->rms_velocity);
  }
  return rms > 0.0 ? std::min(rms, of_the_jets) : of_the_jets;
}

}  // namespace

Medium medium_of(const Setup& setup) {
  return {.gas = setup.gas,
          .reacting = setup.reacting,
          .solver = setup.solver,
          .streams = {setup.left.state, setup.right.state},
          .flow_time = setup.residence_time(),
          .first_step = 1e-5 * setup.residence_time(),
          .healing = setup.healing,
          .ignition_temperature = setup.ignition_temperature};
}

MeshScales mesh_scales(const Setup& setup) {
  const double min_cell = finest_flow_cell(setup);
  return {.min_cell = min_cell,
          .max_cell = setup.mesh.max_cell > 0.0 ? setup.mesh.max_cell
                                                : std::max(setup.length / 100.0, 4.0 * min_cell),
          .follows_flame = setup.mesh.min_cell == 0.0,
          .cells_per_range = setup.mesh.cells_per_range,
          .least_velocity = least_velocity_range(setup),
          .flow_time = setup.residence_time()};
}

}  // namespace eddyline::odt
