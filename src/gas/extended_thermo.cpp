// Polynomials turn wild outside their range, and a case may go there.

#include <algorithm>
#include <cmath>
#include <optional>

#include "gas/tables.hpp"

namespace eddyline::gas {
namespace {

/// Goes outward from the end of the data by `factor` at a time. Returns the last temperature before
/// cp falls below `least` times R or grows by half, if that happens between 10 and 20,000 K.
std::optional<double> last_sound_temperature(const SpeciesThermo& thermo, double end, double factor,
                                             double least) {
  const double most = 1.5 * standard_state(thermo, end).cp_R;
  for (double T = end; T > 10.0 && T < 2e4; T *= factor) {
    const double cp_R = standard_state(thermo, T * factor).cp_R;
    if (cp_R < least || cp_R > most) return T;
  }
  return std::nullopt;
}

/// It joins the data at T in cp, h and s.
NasaRange constant_cp_from(const SpeciesThermo& thermo, double T, double max_temperature) {
  const auto [cp_R, h_RT, s_R] = standard_state(thermo, T);
  return {max_temperature,
          {0.0, 0.0, cp_R, 0.0, 0.0, 0.0, 0.0, (h_RT - cp_R) * T, s_R - cp_R * std::log(T)}};
}

}  // namespace

SpeciesThermo extended(const SpeciesThermo& thermo) {
  constexpr double step = 1.03, translation = 2.5;
  const double low = thermo.min_temperature, high = thermo.ranges.back().max_temperature;
  SpeciesThermo wider = thermo;
  const double least_hot = 0.8 * standard_state(thermo, high).cp_R;
  if (const auto T = last_sound_temperature(thermo, high, step, least_hot)) {
    wider.ranges.back().max_temperature = *T * (1.0 + 1e-12);
    wider.ranges.push_back(constant_cp_from(thermo, *T, 1e5));
  }
  if (low <= 0.0) return wider;
  const double least_cold = std::min(translation, standard_state(thermo, low).cp_R) - 1e-3;
  if (const auto T = last_sound_temperature(thermo, low, 1.0 / step, least_cold)) {
    wider.ranges.insert(wider.ranges.begin(), constant_cp_from(thermo, *T, *T * (1.0 - 1e-12)));
  }
  return wider;
}

}  // namespace eddyline::gas
