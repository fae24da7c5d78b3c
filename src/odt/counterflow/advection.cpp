#include "odt/counterflow/advection.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/odt/scales.hpp"
#include "odt/counterflow/advection_kernels.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

Advection::Advection(const Setup& setup)
    : closure_(make_closure(setup)),
      length_(setup.length),
      largest_strain_(Accuracy(setup.solver).cell_strain),
      flame_strain_(Accuracy(setup.solver).flame_strain(inflow_intensity(setup))),
      mean_flow_step_(Accuracy(setup.solver).mean_strain * setup.length /
                      (setup.left.velocity + setup.right.velocity)),
      left_fluid_(resting_cell(setup.gas, setup.left.state)),
      right_fluid_(resting_cell(setup.gas, setup.right.state)) {
  left_fluid_[field::spread_rate] = setup.left.spread_rate;
  right_fluid_[field::spread_rate] = setup.right.spread_rate;
}

double Advection::longest_step(const Line& line) const {
  const auto [quickest, in_flame] = measure_straining(line);
  const double step = largest_strain_ / std::max(quickest, largest_strain_ / mean_flow_step_);
  return in_flame > 0.0 ? std::min(step, flame_strain_ / in_flame) : step;
}

Inlets Advection::advance(Line& line, std::span<const double> masses,
                          const NozzleVelocities& nozzles, double dt, Ledger& ledger,
                          Counters& counters) {
  const Inlets inlets = closure_->take_inflow(nozzles, dt);
  closure_->update_flow(line, inlets, dt);
  face_velocity_.resize(line.faces.size());
  closure_->face_velocities(line, inlets, dt, face_velocity_);
  move_faces(line, dt, counters);

  lost_mass_.resize(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) lost_mass_[i] = masses[i] - line.mass(i);
  ledger.sideways.add(line, lost_mass_);

  let_out(line, ledger);
  let_in(line, End::left, inlets.left, ledger);
  let_in(line, End::right, inlets.right, ledger);
  closure_->apply_sources(line, dt);
  return inlets;
}

/// A cell whose faces would cross is left with no width, for the mesher to absorb.
void Advection::move_faces(Line& line, double dt, Counters& counters) {
  if (!advect_faces(line, face_velocity_, dt)) return;
  for (std::size_t f = 1; f < line.faces.size(); ++f) {
    if (line.faces[f] < line.faces[f - 1]) {
      line.faces[f] = line.faces[f - 1];
      ++counters.collapsed_cells;
    }
  }
}

/// Where the flow at a nozzle is reversed, fluid leaves through it.
void Advection::let_out(Line& line, Ledger& ledger) const {
  std::vector<double>& faces = line.faces;
  const auto density = line[field::density];
  for (std::size_t i = 0; faces[i] < 0.0; ++i) {
    ledger.entered.add(line, i, -density[i] * (std::min(faces[i + 1], 0.0) - faces[i]));
    faces[i] = 0.0;
  }
  for (std::size_t f = line.size(); faces[f] > length_; --f) {
    ledger.entered.add(line, f - 1, -density[f - 1] * (faces[f] - std::max(faces[f - 1], length_)));
    faces[f] = length_;
  }
}

/// New fluid joins the cell at the nozzle, until that has outgrown its neighbour; then it starts
/// a cell of its own.
void Advection::let_in(Line& line, End end, const Inlet& inlet, Ledger& ledger) {
  const bool left = end == End::left;
  const double gap = left ? line.faces.front() : length_ - line.faces.back();
  if (gap <= 0.0) return;
  std::vector<double>& fluid = left ? left_fluid_ : right_fluid_;
  std::ranges::copy(inlet.u, fluid.begin() + field::u1);
  fluid[field::advecting_velocity] = inlet.uA;
  const double new_mass = fluid[field::density] * gap;
  ledger.entered.add(fluid, new_mass);

  const auto cell = [&](std::size_t depth) { return left ? depth : line.size() - 1 - depth; };
  if (line.width(cell(0)) + gap > line.width(cell(1))) {
    line.insert(left ? 0 : line.size(), 1);
    line.set_cell(cell(0), fluid);
  }
  const double mass = line.mass(cell(0)) + new_mass;
  line.blend(cell(0), new_mass / mass, [&](std::size_t row) { return fluid[row]; });
  (left ? line.faces.front() : line.faces.back()) = left ? 0.0 : length_;
  line[field::density][cell(0)] = mass / line.width(cell(0));
}

std::vector<double> Advection::cell_velocities(const Line& line, const NozzleVelocities& nozzles) {
  std::vector<double> velocity(line.faces.size());
  closure_->face_velocities(line, closure_->take_inflow(nozzles, 0.0), 0.0, velocity);
  for (std::size_t i = 0; i < line.size(); ++i) velocity[i] = 0.5 * (velocity[i] + velocity[i + 1]);
  velocity.pop_back();
  return velocity;
}

}  // namespace eddyline::odt
