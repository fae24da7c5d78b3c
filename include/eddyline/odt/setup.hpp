#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/odt/parameters.hpp"

/// What defines an ODT counterflow flame. Members carry the names of their keys in the case file.
namespace eddyline::odt {

/// Measured velocities at a nozzle, interpolated linearly and repeated when they run out.
/// The mean of each component is removed, so that the nozzle's `velocity` stays the mean.
struct VelocitySeries {
  std::vector<double> t;                        ///< strictly ascending, two or more [s]
  std::array<std::vector<double>, 3> velocity;  ///< u (toward the other nozzle), v, w [m/s]
};

struct Turbulence {
  double intensity = 0.0;                        ///< RMS of each component over the mean speed
  double integral_length = 0.0;                  ///< L11 [m]
  std::shared_ptr<const VelocitySeries> series;  ///< if set, replaces the synthetic turbulence
};

struct Nozzle {
  gas::State state;
  double velocity = 0.0;  ///< mean speed toward the other nozzle [m/s]
  Turbulence turbulence;
  double spread_rate = 0.0;  ///< V of the entering fluid [1/s]; zero is plug flow
};

enum class ClosureKind { prescribed, similarity, strained };

/// The velocity that multiplies ∂uβ/∂x in the pressure source of the `prescribed` closure.
enum class PressureSource {
  advecting,  ///< uA
  printed     ///< u1, as in Jozefik et al. (2015), Eq. 12
};

struct FlowParameters {
  ClosureKind closure = ClosureKind::prescribed;
  double stagnation_point = 0.0;  ///< from the left nozzle [m]; `prescribed` only
  PressureSource pressure_source = PressureSource::advecting;
  double dilatation_fraction = 1.0 / 3.0;  ///< α of Eq. 14; `prescribed` only
};

struct Setup {
  std::shared_ptr<const gas::Gas> gas;
  bool reacting = true;  ///< false freezes the chemistry
  double length = 0.0;   ///< between the nozzles [m]
  Nozzle left, right;
  FlowParameters flow;
  EddyParameters eddies;
  MeshParameters mesh;
  SolverParameters solver;
  std::optional<Healing> healing;  ///< of a non-premixed flame
  /// If set, the line starts from unburnt streams, and has lit once a cell is this hot [K].
  std::optional<double> ignition_temperature;

  /// length / (2 U_left) [s]
  [[nodiscard]] double residence_time() const { return length / (2.0 * left.velocity); }
};

}  // namespace eddyline::odt
