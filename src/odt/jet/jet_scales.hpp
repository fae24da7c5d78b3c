#pragma once

#include "eddyline/odt/jet.hpp"
#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"
#include "odt/line/mesher.hpp"

/// The jet, as the general parts of the line see it. Its mesh and its steps follow its own width.
namespace eddyline::odt {

[[nodiscard]] Geometry geometry_of(const JetSetup& setup);
[[nodiscard]] Medium medium_of(const JetSetup& setup);

/// Nothing slows a cell of a marching line to below this [m/s].
[[nodiscard]] double least_velocity(const JetSetup& setup);

/// How wide and how quick the jet is at one station.
struct JetSize {
  double width = 0.0;    ///< δ: the integral of the jet's fluid across the line, over its peak [m]
  double excess = 0.0;   ///< ΔU: the range of u1 [m/s]
  double fastest = 0.0;  ///< the largest u1 [m/s]
};
[[nodiscard]] JetSize size_at_nozzle(const JetSetup& setup);
[[nodiscard]] JetSize size_of(const Line& line);

class JetScales {
 public:
  explicit JetScales(const JetSetup& setup);

  [[nodiscard]] MeshScales mesh(const JetSize& size) const;
  /// In the line's time.
  [[nodiscard]] double longest_step(const JetSize& size) const;
  /// How far into the coflow such a step is felt at all [m].
  [[nodiscard]] double reach_of_a_step(const JetSize& size) const;

 private:
  /// ΔU; or where that is small, the speed at which the jet spreads without it [m/s].
  [[nodiscard]] double mixing_speed(const JetSize& size) const;

  bool marches_, has_eddies_;
  double viscosity_;         ///< the smaller ν of the two streams [m²/s]
  double coflow_diffusion_;  ///< its ν for a unit of the line's time
  double viscous_penalty_, cells_per_range_, turnovers_in_a_step_;
};

}  // namespace eddyline::odt
