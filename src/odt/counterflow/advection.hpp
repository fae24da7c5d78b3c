#pragma once

#include <vector>

#include "eddyline/odt/records.hpp"
#include "odt/counterflow/closure.hpp"
#include "odt/line/ledger.hpp"

namespace eddyline::odt {

/// Moves the faces with the advecting velocity. A cell keeps its intensive state, so the mass that
/// does not fit in it has left sideways. New fluid enters at the nozzles.
class Advection {
 public:
  explicit Advection(const Setup& setup);

  /// The longest step [s] in which no cell, and no part of the mean flow, is strained too far.
  [[nodiscard]] double longest_step(const Line& line) const;

  /// `masses` are those of the cells [kg/m²] before diffusion and reaction changed their density.
  /// Returns what the nozzles gave.
  Inlets advance(Line& line, std::span<const double> masses, const NozzleVelocities& nozzles,
                 double dt, Ledger& ledger, Counters& counters);

  /// uA of each cell [m/s].
  [[nodiscard]] std::vector<double> cell_velocities(const Line& line,
                                                    const NozzleVelocities& nozzles);

  [[nodiscard]] const Closure& closure() const { return *closure_; }
  [[nodiscard]] Closure& closure() { return *closure_; }

 private:
  enum class End { left, right };

  void move_faces(Line& line, double dt, Counters& counters);
  void let_out(Line& line, Ledger& ledger) const;
  void let_in(Line& line, End end, const Inlet& inlet, Ledger& ledger);

  std::unique_ptr<Closure> closure_;
  double length_;
  double largest_strain_, flame_strain_, mean_flow_step_;
  std::vector<double> left_fluid_, right_fluid_;  ///< a value for each row of the line
  std::vector<double> face_velocity_, lost_mass_;
};

}  // namespace eddyline::odt
