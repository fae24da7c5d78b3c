#include "steady/tables/ends_of_progress.hpp"

#include <algorithm>

#include "steady/tables/axis.hpp"

namespace eddyline::steady {
namespace {

/// The largest C of unburnt gas in any cell that has a corner at this Z and Zvar.
double most_unburnt_C(std::span<const ProgressEnds> ends, std::size_t variances, std::size_t i,
                      std::size_t j) {
  double most = ends[i * variances + j].unburnt;
  for (std::size_t m = i > 0 ? i - 1 : 0; m < std::min(i + 2, ends.size() / variances); ++m) {
    for (std::size_t n = j > 0 ? j - 1 : 0; n < std::min(j + 2, variances); ++n)
      most = std::max(most, ends[m * variances + n].unburnt);
  }
  return most;
}

/// The rows on either side of `burnt` go on a line through zero there, as a rate does at
/// equilibrium. A row that is nearer than half a step is lowered, or that line would be too steep.
void stop_at(double burnt, std::span<const double> C, std::span<double> source) {
  const auto [last, along] = table_interval(C, burnt);
  const double slope = std::max(source[last], 0.0) / std::max(along, 0.5);
  source[last] = std::min(source[last], slope * along);
  source[last + 1] = std::min(source[last + 1], slope * (along - 1.0));
  for (double& beyond : source.subspan(last + 2)) beyond = std::min(beyond, 0.0);
}

}  // namespace

void confine_source(std::span<const ProgressEnds> ends, CfdTable::Data& table) {
  const std::vector<double>& C = table.controls;
  const std::size_t variances = table.Zvar.size();
  const double trace = 0.5 * (C[1] - C[0]);
  for (std::size_t column = 0; column < ends.size(); ++column) {
    const auto along_C = [&](CfdTable::Quantity quantity) {
      return std::span(table.fields[quantity]).subspan(column * C.size(), C.size());
    };
    const double unburnt = most_unburnt_C(ends, variances, column / variances, column % variances);
    const std::size_t row_above = table_interval(C, unburnt + trace).first + 1;
    for (std::size_t k = 0; k <= row_above; ++k) {
      const double rho = along_C(CfdTable::rho)[k];
      along_C(CfdTable::source)[k] = rho * ends[column].source;
      along_C(CfdTable::heat_release)[k] = rho * ends[column].heat_release;
    }
    stop_at(ends[column].burnt, C, along_C(CfdTable::source));
  }
}

}  // namespace eddyline::steady
