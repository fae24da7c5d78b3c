#pragma once

#include "eddyline/stats/results.hpp"
#include "eddyline/steady/cfd_tabulation.hpp"

namespace eddyline::run {

/// The weights, and with `picks_the_flamelet` how far C is from monotonic.
void describe_progress_variable(const steady::FlameletLibrary& library,
                                const steady::ProgressVariable& C, bool picks_the_flamelet,
                                stats::Summary& summary);

/// Warns if a table in C has the mixed streams much warmer than they are.
void describe_unburnt_gas(const steady::FlameletLibrary& library, std::span<const double> weights,
                          const steady::CfdTable& table, stats::Summary& summary);

void describe_errors(const std::optional<steady::InterpolationErrors>& errors,
                     stats::Summary& summary);

}  // namespace eddyline::run
