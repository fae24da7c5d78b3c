#pragma once

#include <span>

#include "eddyline/gas/table.hpp"
#include "eddyline/steady/flamelet.hpp"

namespace eddyline::steady {

/// The nodes along which Z rises strictly. The first stands for Z = 0 and the last for 1. Where
/// differential diffusion makes Z double back, the part nearer the flame counts.
[[nodiscard]] std::vector<std::size_t> nodes_along_Z(const Flamelet& flamelet);

/// A flamelet at these ascending mixture fractions: a row for each mass fraction, then T, then the
/// heat release.
[[nodiscard]] gas::Table profiles_over_Z(const Flamelet& flamelet, std::span<const double> Z);

}  // namespace eddyline::steady
