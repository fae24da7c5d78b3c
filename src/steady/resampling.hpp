#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/table.hpp"
#include "eddyline/steady/flamelet.hpp"

namespace eddyline::steady {

/// Interpolates y(x) with cubics that add no extrema; x ascends strictly. Beyond x the end values
/// hold.
[[nodiscard]] std::vector<double> resample(std::vector<double> x, std::vector<double> y,
                                           std::span<const double> targets);

/// One of a flamelet's profiles at these mixture fractions. Where differential diffusion makes Z
/// double back, the part nearer the flame is taken.
[[nodiscard]] std::vector<double> profile_over_Z(const Flamelet& flamelet,
                                                 std::span<const double> profile,
                                                 std::span<const double> Z);

}  // namespace eddyline::steady
