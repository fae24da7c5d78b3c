#pragma once

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/steady/cfd_tabulation.hpp"

namespace eddyline::steady {

/// A flamelet on those of its own nodes along which Z rises. Rates are evaluated there and nowhere
/// else: they are small differences, which an interpolated state would swamp.
struct FlameletStates {
  std::vector<double> Z, T, chi;
  gas::Table Y;
  gas::ThermoFields thermo;
  gas::TransportFields transport;
  gas::ReactionFields reactions;  ///< zero in the unburnt flamelet

  FlameletStates(const FlameletLibrary& library, const Flamelet& flamelet);

  /// Σ weights[k] rows[k]
  [[nodiscard]] static std::vector<double> weighted(std::span<const double> weights,
                                                    gas::ConstRows rows);
};

/// The mass fractions alone of such a flamelet, at these mixture fractions.
[[nodiscard]] gas::Table mass_fractions_over_Z(const Flamelet& flamelet, std::span<const double> Z);

/// The rows of favre_profiles(): those of CfdTable::Quantity, then C, then the mass fractions.
inline constexpr std::size_t row_of_C = CfdTable::labels.size(), first_Y_row = row_of_C + 1;

/// What a Favre average acts on, at these mixture fractions: 1/ρ, 1/W, and the rates for a unit of
/// mass. The interpolation is linear, so that it keeps every element.
[[nodiscard]] gas::Table favre_profiles(const FlameletStates& states,
                                        std::span<const double> weights,
                                        std::span<const std::size_t> species,
                                        std::span<const double> Z);

/// The quantities of a table from the means of those rows, in place.
void from_favre_means(std::span<double> means);

}  // namespace eddyline::steady
