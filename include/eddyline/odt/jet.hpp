#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/odt/parameters.hpp"

/// What defines an ODT jet, after Lignell et al. (2018), Theor. Comput. Fluid Dyn. 32, 495.
namespace eddyline::odt {

enum class JetGeometry : std::uint8_t { round, planar };

enum class JetFrame : std::uint8_t {
  spatial,  ///< the line marches downstream
  temporal  ///< a planar jet that is the same at every x, and spreads in time
};

enum class NozzleProfile : std::uint8_t {
  top_hat,
  pipe  ///< fully developed: the power law of 1/7, or a parabola below a Reynolds number of 2,300
};

/// The mean velocity at the nozzle. It is linear between the points, and holds as far as they
/// reach: in the pilot and the coflow too.
struct MeasuredProfile {
  std::vector<double> r;  ///< from zero or more, strictly ascending [m]
  std::vector<double> u;  ///< [m/s]

  /// `beyond` is the velocity outside the last point.
  [[nodiscard]] double at(double radius, double beyond) const;
};

struct JetStream {
  gas::State state;
  double velocity = 0.0;  ///< the bulk velocity [m/s]
  double diameter = 0.0;  ///< the outer one, or the width of a planar jet [m]; a coflow has none
};

/// The defaults are those that BYU's ODT code ships for the flame DLR-A.
struct JetEddies {
  bool enabled = true;
  double C = 20.0;   ///< rate constant
  double Z = 400.0;  ///< viscous penalty
  /// β: an eddy is at most x/β long; in a temporal jet, its Cτ is at most t/β.
  double large_eddy_factor = 17.0;
};

struct JetSetup {
  std::shared_ptr<const gas::Gas> gas;
  bool reacting = true;  ///< false freezes the chemistry
  JetStream jet, coflow;
  std::optional<JetStream> pilot;
  NozzleProfile profile = NozzleProfile::top_hat;
  std::shared_ptr<const MeasuredProfile> measured;  ///< if set, replaces `profile`
  JetGeometry geometry = JetGeometry::round;
  JetFrame frame = JetFrame::spatial;
  double gravity = 0.0;  ///< against the jet's direction [m/s²]
  JetEddies eddies;
  double cells_per_range = 30.0;   ///< as in MeshParameters; the smallest cell goes as its inverse
  SolverParameters solver;         ///< `max_step` is a time at the jet's bulk velocity
  std::optional<Healing> healing;  ///< of a non-premixed flame
  /// If set, the line starts from unburnt streams, and has lit once a cell is this hot [K].
  std::optional<double> ignition_temperature;
};

/// Throws InputError, with the member at fault and what was expected, if there is no such jet.
void validate(const JetSetup& setup);

}  // namespace eddyline::odt
