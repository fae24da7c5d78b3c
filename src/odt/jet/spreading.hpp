#pragma once

#include <span>

#include "odt/jet/jet_scales.hpp"
#include "odt/line/ledger.hpp"

/// How the cells of a jet keep their mass as it slows, and how it draws the coflow in.
namespace eddyline::odt {

/// Moves the faces so that each cell has this mass at its present density and velocity. In a round
/// jet the fluid on the axis stays there, and in a planar one the centroid of the jet's fluid.
void place_faces(Line& line, std::span<const double> masses);

/// Adds coflow of this velocity at both ends, until it reaches well beyond all that the jet has
/// stirred, and at least `margin` beyond. Its gas is that of the outermost cell, since a coflow may
/// react or radiate on its own way. Returns the mass that has entered.
double draw_coflow_in(Line& line, const JetSize& size, double velocity, double margin,
                      Account& entered);

/// Σ m u1
[[nodiscard]] double momentum_of(const Line& line);

}  // namespace eddyline::odt
