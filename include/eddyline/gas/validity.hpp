#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eddyline/gas/gas.hpp"

/// Where a mechanism, or the ideal gas, stops being trustworthy.
namespace eddyline::gas {

/// Why this state is too cold or too dense for an ideal gas, if it is. The estimates come from the
/// Lennard-Jones data, so a species without them is taken as ideal.
[[nodiscard]] std::optional<std::string> non_ideality(const Gas& gas, const State& state);

/// The rates that are extrapolated at the pressure of this gas.
[[nodiscard]] std::vector<std::string> rate_warnings(const Gas& gas);

/// The first of every 25 K from `low` to `high` at which these rates have a negative sum.
[[nodiscard]] std::optional<double> first_negative(const std::vector<Arrhenius>& rates, double low,
                                                   double high);

/// Below this temperature [K] the rate coefficients keep their values, so that nothing overflows.
inline constexpr double coldest_kinetics = 200.0;

/// Rates must have a value at every temperature from 300 K to this [K].
inline constexpr double hottest_flame = 3000.0;

}  // namespace eddyline::gas
