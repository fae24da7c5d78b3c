#pragma once

#include "odt/line/ledger.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// Gives `line` the gas of `flame`, on the faces of both, and leaves it its velocities. The old gas
/// leaves sideways and the new comes from there, as it does when an edge flame closes a hole.
void replace_gas(Line& line, const Line& flame, Ledger& ledger);

/// Widens each cell that no longer holds its mass, and squeezes the rest of the line to fit between
/// the nozzles. What the squeezed cells lose has left sideways.
void make_room(Line& line, std::span<const double> masses, Ledger& ledger);

}  // namespace eddyline::odt
