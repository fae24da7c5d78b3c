#include "stats/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "stats/design.hpp"

namespace eddyline::stats {

double interpolate(std::span<const double> x, std::span<const double> y, double at) {
  const std::size_t above = std::ranges::upper_bound(x, at) - x.begin();
  if (above == 0) return y.front();
  if (above == x.size()) return y.back();
  return std::lerp(y[above - 1], y[above], (at - x[above - 1]) / (x[above] - x[above - 1]));
}

void Sample::take(const LineView& view, const Design& design) {
  line = view;
  evaluate(design.fields);
  fill_grid(design.grid);
  if (design.crossing_finder) design.crossing_finder->find(*this, crossings);

  const std::size_t last = cells() - 1;
  stagnation_point = 0.5 * ((line.u[0] > 0.0) * width(0) + (line.u[last] > 0.0) * width(last));
  for (std::size_t i = 0; i < last; ++i) {
    stagnation_point += positive_share(line.u[i], line.u[i + 1]) * (centre(i + 1) - centre(i));
  }
  heat_release_integral = total_heat_release(line);
  T_max = std::ranges::max(line.T);
  heat_release_max = std::ranges::max(line.heat_release);
  burning = design.streams.burn_on(line);
}

void Sample::evaluate(const Fields& fields) {
  // The sums hold fourth powers, which these bounds keep clear of overflow and of slow underflow.
  constexpr double smallest = 1e-60, largest = 1e60;
  field_count_ = fields.size();
  in_cells_.resize(cells() * field_count_);
  one_field_.resize(cells());
  for (std::size_t f = 0; f < field_count_; ++f) {
    fields[f].evaluate(line, one_field_);
    for (std::size_t i = 0; i < cells(); ++i) {
      const double value = one_field_[i];
      if (!(std::abs(value) < largest)) {
        throw ComputationError(fmt::format("{} is {} at x = {:.6g} m, t = {:.6g} s",
                                           fields[f].quantity.name, value, centre(i), line.time));
      }
      in_cells_[i * field_count_ + f] = std::abs(value) < smallest ? 0.0 : value;
    }
  }
}

void Sample::fill_grid(std::span<const double> grid) {
  on_grid_.resize(grid.size() * field_count_);
  for (std::size_t j = 0, i = 0; j < grid.size(); ++j) {
    while (i + 1 < cells() && centre(i + 1) <= grid[j]) ++i;
    const bool between = i + 1 < cells() && grid[j] > centre(i);
    const double share = between ? (grid[j] - centre(i)) / (centre(i + 1) - centre(i)) : 0.0;
    const auto a = cell(i), b = cell(between ? i + 1 : i);
    double* __restrict out = on_grid_.data() + j * field_count_;
    for (std::size_t f = 0; f < a.size(); ++f) out[f] = a[f] + share * (b[f] - a[f]);
  }
}

}  // namespace eddyline::stats
