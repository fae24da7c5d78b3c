#pragma once

#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/scales.hpp"

/// What can be said of a case before it is run.
namespace eddyline::run {

using odt::turbulence_scales;
using odt::TurbulenceScales;

struct CostEstimate {
  double cpu_time = 0.0;       ///< of one realization [s]
  double cells = 0.0;          ///< on the line, on average
  double step = 0.0;           ///< on average [s]
  double trial_length = 0.0;   ///< the residence times that were run to find these
  double smallest_cell = 0.0;  ///< at the end of those [m]
};

/// Runs the start of the first realization, for about `budget` seconds of processor time at most,
/// and extrapolates from the later half of that. Throws ComputationError if a step fails.
[[nodiscard]] CostEstimate estimate_cost(const io::Case& flame, double budget);

}  // namespace eddyline::run
