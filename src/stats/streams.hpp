#pragma once

#include <optional>
#include <vector>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/stats/plan.hpp"

namespace eddyline::stats {

/// What the two streams allow, before anything is sampled.
struct Streams {
  gas::State rich, lean;          ///< mixture fractions are 1 in the first and 0 in the second
  double cold_T = 0.0;            ///< of the colder stream [K]
  double adiabatic_T_max = 0.0;   ///< the hottest that any mixture of them can get [K]
  double temperature_rise = 0.0;  ///< the most that any mixture gains by burning [K]
  double strain_rate = 0.0;       ///< (U_left + U_right) / length; in a jet, ΔU/(20 d) [1/s]
  std::optional<double> Z_st;     ///< only between a fuel and an oxidizer that can burn
  /// The temperatures of their mixtures, before and after burning [K].
  struct {
    std::vector<double> Z, unburnt, burnt;
  } mixtures;

  explicit Streams(const Context& context);

  [[nodiscard]] bool can_burn() const { return temperature_rise > gas::least_flame_rise; }
  /// Whether there is a flame on this line.
  [[nodiscard]] bool burn_on(const LineView& line) const;
};

/// Over the line [W/m²].
[[nodiscard]] double total_heat_release(const LineView& line);

}  // namespace eddyline::stats
