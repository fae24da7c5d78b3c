#pragma once

/// Diffusive fluxes through the face between two cells, for any number type.
namespace eddyline::gas {

#include "eddyline/gas/flux_formulas.hpp"

}  // namespace eddyline::gas
