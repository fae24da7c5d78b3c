#pragma once

#include <array>
#include <limits>
#include <memory>
#include <vector>

#include "eddyline/gas/gas.hpp"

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

struct EddyParameters {
  bool enabled = true;
  double C = 3.5;          ///< rate constant
  double Z = 0.1;          ///< viscous penalty
  double max_size = 5e-3;  ///< [m]; sizes start at three minimum cells
  bool darrieus_landau = true;
};

struct MeshParameters {
  double min_cell = 8e-6;  ///< [m]; zero follows the turbulence and the reaction zones
  double max_cell = 0.0;   ///< [m], at least twice min_cell; zero picks one from the domain length
  double cells_per_range = 40.0;  ///< cells across which a profile may traverse its whole range

  static constexpr double most_cells = 1e6;  ///< of the smallest size, between the nozzles
};

enum class Method { fast, reference };

struct SolverParameters {
  Method method = Method::fast;
  /// The accuracy setting of `fast`, in (0, 0.1]. Steps go roughly as its square root.
  double tolerance = 2e-3;
  double max_step = std::numeric_limits<double>::infinity();  ///< [s]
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

  /// length / (2 U_left) [s]
  [[nodiscard]] double residence_time() const { return length / (2.0 * left.velocity); }
};

}  // namespace eddyline::odt
