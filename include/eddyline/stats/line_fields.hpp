#pragma once

#include <vector>

#include "eddyline/stats/line_view.hpp"
#include "eddyline/stats/plan.hpp"

namespace eddyline::stats {

struct LineField {
  Quantity quantity;
  std::vector<double> values;  ///< for each cell
};

/// Every field but the mass fractions that the plan takes statistics of, such as T, Z, χ and ε.
[[nodiscard]] std::vector<LineField> fields_of_line(const Plan& plan, const LineView& line);

}  // namespace eddyline::stats
