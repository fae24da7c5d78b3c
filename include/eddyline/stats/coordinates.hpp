#pragma once

#include <vector>

#include "eddyline/gas/table.hpp"
#include "eddyline/stats/plan.hpp"

namespace eddyline::stats {

struct Coordinate {
  Quantity quantity;
  std::vector<double> values;
};

/// `progress` and `Z`, if the streams define them, for each point of Y[species][point]. They put a
/// steady flame on the axes of the plan's conditional statistics.
[[nodiscard]] std::vector<Coordinate> flame_coordinates(const Plan& plan, const gas::Table& Y);

}  // namespace eddyline::stats
