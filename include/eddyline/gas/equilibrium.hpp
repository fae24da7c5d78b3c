#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/gas.hpp"

namespace eddyline::gas {

/// What stays fixed while a mixture comes to equilibrium.
enum class Hold { enthalpy_pressure, temperature_pressure };

/// The state of least Gibbs energy with the elements of `initial`. Throws ComputationError if the
/// iteration fails. Negative mass fractions count as zero, and the rest are normalized.
[[nodiscard]] State equilibrate(const Gas& gas, const State& initial, Hold hold);
/// The same, but the `frozen` species keep their amounts.
[[nodiscard]] State equilibrate(const Gas& gas, const State& initial, Hold hold,
                                std::span<const std::size_t> frozen);

/// A gas that would warm by less than this on burning holds no flame [K].
inline constexpr double least_flame_rise = 100.0;

/// Mixtures of two streams, before and after they come to equilibrium at constant enthalpy.
struct BurntMixtures {
  std::vector<double> Z;  ///< the share of the second stream in each
  std::vector<State> unburnt, burnt;

  BurntMixtures() = default;
  BurntMixtures(const Gas& gas, const State& first, const State& second,
                std::vector<double> shares);

  [[nodiscard]] double largest_rise() const;  ///< of the temperature [K]
  [[nodiscard]] bool can_burn() const { return largest_rise() > least_flame_rise; }
};

}  // namespace eddyline::gas
