#pragma once

#include <memory>

#include "eddyline/gas/gas.hpp"

namespace eddyline::steady {

/// An estimate of the unstrained laminar flame speed [m/s]: the speed at which weakly strained
/// flames against their own products consume fuel, extrapolated to zero strain. Throws
/// ComputationError if the mixture does not burn.
[[nodiscard]] double estimate_flame_speed(const std::shared_ptr<const gas::Gas>& gas,
                                          const gas::State& unburnt);

}  // namespace eddyline::steady
