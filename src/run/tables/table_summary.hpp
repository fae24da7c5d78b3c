#pragma once

#include "eddyline/stats/results.hpp"
#include "eddyline/steady/cfd_tabulation.hpp"

namespace eddyline::run {

/// The weights, and with `picks_the_flamelet` how far C is from monotonic.
void describe_progress_variable(const steady::FlameletLibrary& library,
                                const steady::ProgressVariable& C, bool picks_the_flamelet,
                                stats::Summary& summary);

void describe_errors(const std::optional<steady::InterpolationErrors>& errors,
                     stats::Summary& summary);

}  // namespace eddyline::run
