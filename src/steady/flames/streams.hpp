#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"

/// What two streams make when they mix and burn: the stuff of first guesses.
namespace eddyline::steady {

/// Throws InputError unless the gas has transport data and this is a state of it.
void validate_stream(const gas::Gas* gas, const gas::State& stream, std::string_view name);

struct Products {
  double temperature_rise = 0.0;  ///< in adiabatic equilibrium [K]
  /// That equilibrium, or a hotter one if it is too cool to be sure of lighting a flame.
  gas::State hot;
};
[[nodiscard]] Products burn(const gas::Gas& gas, const gas::State& unburnt);

/// A mixture that is left to itself, at the moment when it has warmed by a given amount.
struct Induction {
  double time = 0.0;  ///< to 2 % [s]
  gas::State state;
};
/// Nothing if that takes well over `longest` [s].
[[nodiscard]] std::optional<Induction> induction(const std::shared_ptr<const gas::Gas>& gas,
                                                 const gas::State& mixture, double rise,
                                                 double longest);

/// A layer in which the state is piecewise linear in the share Z of the second stream.
struct MixingLayer {
  gas::State first, second;
  std::optional<gas::State> flame;  ///< the state at Z_flame, if the layer burns
  double Z_flame = 0.0;

  [[nodiscard]] gas::State at(const gas::Gas& gas, double Z) const;
};

/// A layer whose middle is unburnt, but at this temperature.
[[nodiscard]] MixingLayer warm_layer(const gas::Gas& gas, const gas::State& first,
                                     const gas::State& second, double T);

/// Writes the mass fractions and T into a column of a flame's state.
void set_state(gas::Table& state, std::size_t point, const gas::State& value);

/// The share of the second stream in a mixing layer of constant properties, at `distance` from the
/// stagnation plane in units of √(2D/S).
[[nodiscard]] double error_function_profile(double distance);

}  // namespace eddyline::steady
