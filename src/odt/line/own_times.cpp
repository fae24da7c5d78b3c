#include "odt/line/own_times.hpp"

#include <algorithm>
#include <functional>

namespace eddyline::odt {

void OwnTimes::set(std::span<const double> u, std::span<const double> du_dx, double dx) {
  for (auto* row : {&u_, &inverse_u_, &seconds_, &enthalpy_rate_}) row->resize(u.size());
  for (std::size_t i = 0; i < u.size(); ++i) u_[i] = u[i] + 0.5 * dx * du_dx[i];
  for (std::size_t i = 0; i < u.size(); ++i) inverse_u_[i] = 1.0 / u_[i];
  for (std::size_t i = 0; i < u.size(); ++i) seconds_[i] = dx * inverse_u_[i];
}

Surroundings OwnTimes::per_second(Surroundings given) {
  species_rates_.resize(given.species_rates.rows, u_.size());
  for (std::size_t k = 0; k < given.species_rates.rows; ++k)
    std::ranges::transform(given.species_rates[k], u_, species_rates_[k].begin(),
                           std::multiplies());
  std::ranges::transform(given.enthalpy_rate, u_, enthalpy_rate_.begin(), std::multiplies());
  given.species_rates = species_rates_;
  given.enthalpy_rate = enthalpy_rate_;
  return given;
}

void OwnTimes::per_second(std::span<double> rate) const {
  std::ranges::transform(rate, u_, rate.begin(), std::multiplies());
}

void OwnTimes::per_metre(gas::Rows rates) const {
  for (std::size_t k = 0; k < rates.rows; ++k)
    std::ranges::transform(rates[k], inverse_u_, rates[k].begin(), std::multiplies());
}

}  // namespace eddyline::odt
