#include "eddyline/steady/cfd_table.hpp"

#include "eddyline/gas/errors.hpp"
#include "steady/tables/axis.hpp"

namespace eddyline::steady {
namespace {

double at_place(const double* field, const CfdTable::Place& place) {
  double sum = 0.0;
  for (std::size_t c = 0; c < place.corners.size(); ++c)
    sum += place.weights[c] * field[place.corners[c]];
  return sum;
}

}  // namespace

CfdTable::CfdTable(Data data) : data_(std::move(data)), coordinates_(data_.controls) {
  if (data_.control == Control::epsilon_over_nu) {
    for (double& value : coordinates_) value = std::log(value);
  }
  if (!is_table_axis(data_.Z) || !is_table_axis(coordinates_) ||
      !(data_.Zvar.size() == 1 || is_table_axis(data_.Zvar))) {
    throw InputError("each axis of a table needs two or more ascending values");
  }
  const auto fits = [&](const std::vector<double>& field) {
    return field.size() == data_.points();
  };
  if (!std::ranges::all_of(data_.fields, fits) ||
      data_.Y.size() != data_.points() * data_.species.size()) {
    throw InputError("the fields of a table do not have the shape of its axes");
  }
}

CfdTable::Place CfdTable::locate(double Z, double Zvar, double control) const {
  if (data_.control == Control::epsilon_over_nu)
    control = std::log(std::max(control, data_.controls.front()));
  const bool has_pdf = data_.Zvar.size() > 1;
  const auto [i, along_Z] = table_interval(data_.Z, Z);
  const auto [j, along_Zvar] =
      has_pdf ? table_interval(data_.Zvar, Zvar) : std::pair<std::size_t, double>{};
  const auto [k, along_control] = table_interval(coordinates_, control);
  const auto share = [](bool upper, double along) { return upper ? along : 1.0 - along; };
  Place place;
  for (std::size_t c = 0; c < place.corners.size(); ++c) {
    const std::size_t di = c / 4, dj = c / 2 % 2, dk = c % 2;
    place.corners[c] =
        ((i + di) * data_.Zvar.size() + j + (has_pdf ? dj : 0)) * coordinates_.size() + k + dk;
    place.weights[c] =
        share(di == 1, along_Z) * share(dj == 1, along_Zvar) * share(dk == 1, along_control);
  }
  return place;
}

double CfdTable::value(const Place& place, Quantity quantity) const {
  return at_place(data_.fields[quantity].data(), place);
}

double CfdTable::mass_fraction(const Place& place, std::size_t species) const {
  return at_place(data_.Y.data() + species * data_.points(), place);
}

}  // namespace eddyline::steady
