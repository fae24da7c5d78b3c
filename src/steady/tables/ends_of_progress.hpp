#pragma once

#include <span>

#include "eddyline/steady/cfd_table.hpp"

namespace eddyline::steady {

/// Where the flamelets begin and end along the C axis, at one Z and Zvar.
struct ProgressEnds {
  double unburnt = 0.0, burnt = 0.0;
  double source = 0.0, heat_release = 0.0;  ///< of the unburnt gas, for a unit of mass
};

/// The ends lie between the rows of the table, and linear interpolation would carry the source of
/// the next row across them. So every corner of a cell that holds unburnt gas gets that gas's
/// rates, and the source is made to fall through zero at the burnt end. `ends` runs over Z and
/// Zvar.
void confine_source(std::span<const ProgressEnds> ends, CfdTable::Data& table);

}  // namespace eddyline::steady
