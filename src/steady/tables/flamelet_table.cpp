#include "eddyline/steady/flamelet_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "steady/tables/axis.hpp"

namespace eddyline::steady {

FlameletTable::FlameletTable(Data data)
    : data_(std::move(data)), log_epsilon_over_nu_(data_.epsilon_over_nu) {
  for (double& value : log_epsilon_over_nu_) value = std::log(value);
  if (!is_table_axis(log_epsilon_over_nu_) || !is_table_axis(data_.Z)) {
    throw InputError(
        "a flamelet table needs two or more ascending values of Z and of epsilon_over_nu > 0");
  }
  const std::size_t size = data_.epsilon_over_nu.size() * data_.Z.size();
  if (data_.T.size() != size || data_.density.size() != size || data_.heat_release.size() != size ||
      data_.Y.size() != size * data_.species.size()) {
    throw InputError("the fields of a flamelet table do not have the shape of its axes");
  }
}

bool FlameletTable::is_burning(double epsilon_over_nu) const {
  return !data_.extinction || epsilon_over_nu <= *data_.extinction;
}

FlameletTable::Place FlameletTable::locate(double epsilon_over_nu, double Z) const {
  const double held = std::max(epsilon_over_nu, data_.epsilon_over_nu.front());
  const auto [row, row_weight] = table_interval(log_epsilon_over_nu_, std::log(held));
  const auto [column, column_weight] = table_interval(data_.Z, Z);
  const double below = data_.epsilon_over_nu[row];
  const bool is_out = (below == data_.extinction || below == data_.cool_extinction) && held > below;
  return {.corner = row * data_.Z.size() + column,
          .row_weight = is_out ? 1.0 : row_weight,
          .column_weight = column_weight};
}

double FlameletTable::interpolate(std::span<const double> field, const Place& place) const {
  const auto along_row = [&](std::size_t i) {
    return (1.0 - place.column_weight) * field[i] + place.column_weight * field[i + 1];
  };
  return (1.0 - place.row_weight) * along_row(place.corner) +
         place.row_weight * along_row(place.corner + data_.Z.size());
}

double FlameletTable::temperature(const Place& place) const { return interpolate(data_.T, place); }

double FlameletTable::density(const Place& place) const {
  return interpolate(data_.density, place);
}

double FlameletTable::heat_release(const Place& place) const {
  return interpolate(data_.heat_release, place);
}

double FlameletTable::mass_fraction(const Place& place, std::size_t species) const {
  const std::size_t size = data_.T.size();
  return interpolate(std::span(data_.Y).subspan(species * size, size), place);
}

}  // namespace eddyline::steady
