#pragma once

#include <optional>
#include <span>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"

/// Mixture fractions and progress variables. Streams are given as mass fractions. A quantity that
/// two streams leave undefined, because they hold equal amounts of what it measures, is nullopt.
namespace eddyline::gas {

/// A scalar that is linear in the mass fractions: offset + Σ weights[k] Y_k. It is not clipped:
/// differential diffusion takes a mixture fraction outside [0, 1].
struct LinearScalar {
  std::vector<double> weights;  ///< one for each species
  double offset = 0.0;

  [[nodiscard]] double operator()(std::span<const double> Y) const;
  /// For every cell of Y[species][cell]; `out` has one value for each.
  void operator()(ConstRows Y, std::span<double> out) const;
};

/// Bilger's mixture fraction: the oxygen demand 2 C + 2 S + H/2 − O, in atoms for each unit of
/// mass, scaled to be 1 in `fuel` and 0 in `oxidizer`. Any two streams will do.
[[nodiscard]] std::optional<LinearScalar> bilger_mixture_fraction(const Mechanism& mechanism,
                                                                  std::span<const double> fuel,
                                                                  std::span<const double> oxidizer);

/// The same without the oxygen, as the TNF workshop takes it from Raman measurements.
[[nodiscard]] std::optional<LinearScalar> carbon_hydrogen_mixture_fraction(
    const Mechanism& mechanism, std::span<const double> fuel, std::span<const double> oxidizer);

/// The mass fraction of one element, scaled to be 1 in `fuel` and 0 in `oxidizer`.
[[nodiscard]] std::optional<LinearScalar> element_mixture_fraction(
    const Mechanism& mechanism, std::size_t element, std::span<const double> fuel,
    std::span<const double> oxidizer);

/// The mass fraction of N2, scaled to be 1 in `fuel` and 0 in `oxidizer`: the conserved scalar of
/// Jozefik et al. (2015). Also nullopt if the mechanism has no N2.
[[nodiscard]] std::optional<LinearScalar> nitrogen_mixture_fraction(
    const Mechanism& mechanism, std::span<const double> fuel, std::span<const double> oxidizer);

/// The index of the species made of two nitrogen atoms, whatever its name.
[[nodiscard]] std::optional<std::size_t> find_nitrogen(const Mechanism& mechanism);

/// Kilomoles of oxygen atoms that one kilogram of the mixture lacks for complete combustion:
/// positive if it is rich, negative if it is lean.
[[nodiscard]] double oxygen_demand(const Mechanism& mechanism, std::span<const double> Y);

/// The value of Bilger's mixture fraction at which the oxygen demand is zero. It exists only where
/// one stream is rich and the other lean, so it also tells whether a flame is non-premixed.
[[nodiscard]] std::optional<double> stoichiometric_mixture_fraction(
    const Mechanism& mechanism, std::span<const double> fuel, std::span<const double> oxidizer);

/// The mass fractions of `fuel` mixed with `oxidizer` at an equivalence ratio: the fuel-to-oxidizer
/// ratio over its stoichiometric value. Throws InputError unless the fuel is rich, the oxidizer
/// lean, and the ratio finite and not negative.
[[nodiscard]] std::vector<double> mix_at_equivalence_ratio(const Mechanism& mechanism,
                                                           std::span<const double> fuel,
                                                           std::span<const double> oxidizer,
                                                           double equivalence_ratio);

/// The species that accounts for most of the oxygen that the mixture's fuels demand.
[[nodiscard]] std::optional<std::size_t> main_fuel(const Mechanism& mechanism,
                                                   std::span<const double> Y);

/// (Y_F,u − Y_F)/(Y_F,u − Y_F,b) for the species `fuel`: 0 in `unburnt` and 1 in `burnt`.
[[nodiscard]] std::optional<LinearScalar> progress_variable(std::size_t fuel,
                                                            std::span<const double> unburnt,
                                                            std::span<const double> burnt);

/// The progress variable of a premixed flame between two streams, in either order. The unburnt
/// stream is the one that would consume more fuel if it burned, and F is its main fuel unless
/// `fuel` names another. The burnt state is the other stream if that has little fuel left, and
/// otherwise (twin flames) the adiabatic equilibrium. nullopt if neither stream can burn alone.
[[nodiscard]] std::optional<LinearScalar> progress_variable(
    const Gas& gas, const State& a, const State& b, std::optional<std::size_t> fuel = std::nullopt);

}  // namespace eddyline::gas
