#pragma once

#include <span>

#include "odt/line/line.hpp"

/// The loops of advection over the faces of the line, in SIMD lanes.
namespace eddyline::odt {

struct Straining {
  double quickest = 0.0;  ///< the largest |∂u1/∂x| or 2|V| [1/s]
  double in_flame = 0.0;  ///< the mean of 2|V|, weighted by the heat release [1/s]
};
[[nodiscard]] Straining measure_straining(const Line& line);

/// Moves the faces, and sets the advecting velocity. A cell keeps the heat that it released in the
/// step, whatever its width becomes. Returns whether any faces have crossed.
[[nodiscard]] bool advect_faces(Line& line, std::span<const double> velocity, double dt);

}  // namespace eddyline::odt
