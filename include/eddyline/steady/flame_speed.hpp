#pragma once

#include <memory>

#include "eddyline/gas/gas.hpp"
#include "eddyline/steady/options.hpp"

namespace eddyline::steady {

/// The speed [m/s] of the free, adiabatic flame. Throws ComputationError if the mixture does not
/// burn. laminar.hpp gives its profiles and sensitivities too.
[[nodiscard]] double flame_speed(const std::shared_ptr<const gas::Gas>& gas,
                                 const gas::State& unburnt, const SolverOptions& options = {});

/// The same on a coarse grid, to about 2 %.
[[nodiscard]] double estimate_flame_speed(const std::shared_ptr<const gas::Gas>& gas,
                                          const gas::State& unburnt);

}  // namespace eddyline::steady
