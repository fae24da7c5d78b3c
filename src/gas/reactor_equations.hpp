#pragma once

#include <span>

#include "eddyline/gas/gas.hpp"
#include "gas/scratch.hpp"

namespace eddyline::gas {

/// d(state)/dt of a reactor at constant pressure. `state` is the mass fractions and then T;
/// `forcing` is dY/dt from outside and then dh/dt. If `jacobian` is not null it gets ∂rate/∂state,
/// column by column, exact but for the change of cp with T.
void reactor_equations(const Gas& gas, Scratch& scratch, std::span<const double> state,
                       std::span<const double> forcing, std::span<double> rate, double* jacobian);

}  // namespace eddyline::gas
