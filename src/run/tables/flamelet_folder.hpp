#pragma once

#include "eddyline/run/cfd_table.hpp"
#include "eddyline/steady/cfd_tabulation.hpp"

namespace eddyline::run {

/// Fills the request's folder with a FlameMaster file for each flamelet, and returns their number.
/// They replace those of an earlier export, if the request allows. Nothing else there is touched.
std::size_t export_flamelets(const TableRequest& request, const steady::FlameletLibrary& library,
                             std::span<const double> weights,
                             const steady::CfdTableOptions& options);

}  // namespace eddyline::run
