#pragma once

#include "eddyline/gas/gas.hpp"

namespace eddyline::gas {

/// What stays fixed while a mixture comes to equilibrium.
enum class Hold { enthalpy_pressure, temperature_pressure };

/// The state of least Gibbs energy with the elements of `initial`. Throws ComputationError if the
/// iteration fails. Negative mass fractions count as zero, and the rest are normalized.
[[nodiscard]] State equilibrate(const Gas& gas, const State& initial, Hold hold);

}  // namespace eddyline::gas
