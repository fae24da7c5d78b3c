#pragma once

#include "eddyline/odt/jet.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// The line in the plane of the nozzle, with cells of about this size. Without a pilot, a thin
/// layer between the jet and the coflow is mixed and burnt, which lights the flame.
[[nodiscard]] Line line_at_nozzle(const JetSetup& setup, double cell_size);

}  // namespace eddyline::odt
