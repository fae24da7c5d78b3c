#pragma once

#include <cmath>

namespace eddyline::odt {

/// What the cells of a line stand for: Lignell et al. (2018), Theor. Comput. Fluid Dyn. 32, 495.
struct Geometry {
  /// The line crosses an axis at r = 0, and a cell is half a ring around it, of volume π ∫|r| dr.
  /// The π is left out. Otherwise the cells are slabs.
  bool round = false;
  /// The line marches downstream with u1, so its time is a distance [m], and the mass of a cell is
  /// a mass flux. Every rate on the line is then for a unit of that distance.
  bool marches = false;

  /// From r = 0, with the sign of r.
  [[nodiscard]] double volume_to(double r) const { return round ? 0.5 * r * std::abs(r) : r; }
  [[nodiscard]] double place_of(double volume) const {
    return round ? std::copysign(std::sqrt(2.0 * std::abs(volume)), volume) : volume;
  }
  [[nodiscard]] double volume(double from, double to) const {
    return volume_to(to) - volume_to(from);
  }
};

}  // namespace eddyline::odt
