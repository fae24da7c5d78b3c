#pragma once

#include <span>

#include "eddyline/gas/table.hpp"
#include "eddyline/steady/flamelet.hpp"

namespace eddyline::steady {

/// A flamelet at these ascending mixture fractions: a row for each mass fraction, then T, then the
/// heat release. Where differential diffusion makes Z double back, the part nearer the flame
/// counts.
[[nodiscard]] gas::Table profiles_over_Z(const Flamelet& flamelet, std::span<const double> Z);

}  // namespace eddyline::steady
