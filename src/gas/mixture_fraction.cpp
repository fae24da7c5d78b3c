#include "eddyline/gas/mixture_fraction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"

namespace eddyline::gas {
namespace {

/// A sum smaller than this share of its terms is taken for zero. Compositions are typed with a few
/// digits, and a scalar scaled by their rounding error would be noise.
constexpr double negligible_share = 1e-6;

double weighted_sum(std::span<const double> weights, std::span<const double> Y) {
  return std::inner_product(weights.begin(), weights.end(), Y.begin(), 0.0);
}

double gross_sum(std::span<const double> weights, std::span<const double> Y) {
  double sum = 0.0;
  for (std::size_t k = 0; k < weights.size(); ++k) sum += std::abs(weights[k] * Y[k]);
  return sum;
}

std::optional<LinearScalar> scaled_between(std::vector<double> weights, std::span<const double> one,
                                           std::span<const double> zero) {
  const double origin = weighted_sum(weights, zero);
  const double range = weighted_sum(weights, one) - origin;
  const double gross = gross_sum(weights, one) + gross_sum(weights, zero);
  if (std::abs(range) <= negligible_share * gross) return std::nullopt;
  for (double& weight : weights) weight /= range;
  return LinearScalar{.weights = std::move(weights), .offset = -origin / range};
}

std::vector<double> only_species(std::size_t species, std::size_t count) {
  std::vector<double> weights(count);
  weights[species] = 1.0;
  return weights;
}

/// Oxygen atoms [kmol/kg] that each species needs to become CO2, SO2 and H2O. Each of its own
/// counts as `own_oxygen`.
std::vector<double> species_oxygen_demands(const Mechanism& mechanism, double own_oxygen = -1.0) {
  std::vector<double> demands(mechanism.species.size());
  for (const auto& [name, oxygen] :
       {std::pair{"C", 2.0}, {"S", 2.0}, {"H", 0.5}, {"O", own_oxygen}}) {
    const auto element = mechanism.find_element(name);
    if (!element) continue;
    for (std::size_t k = 0; k < demands.size(); ++k) {
      demands[k] += oxygen * mechanism.species[k].atoms[*element];
    }
  }
  for (std::size_t k = 0; k < demands.size(); ++k) demands[k] /= mechanism.species[k].molar_mass;
  return demands;
}

/// +1 for a rich mixture, −1 for a lean one, 0 for a stoichiometric or inert one.
int richness(const Mechanism& mechanism, std::span<const double> Y) {
  const std::vector<double> demands = species_oxygen_demands(mechanism);
  const double net = weighted_sum(demands, Y);
  // The floor covers burnt mixtures, whose species demand almost nothing.
  if (std::abs(net) <= negligible_share * gross_sum(demands, Y) + 1e-10) return 0;
  return net > 0.0 ? 1 : -1;
}

/// A stream that holds both a fuel and the oxygen to burn some of it.
struct Premixture {
  std::size_t fuel = 0;
  State burnt;
  double consumed = 0.0;  ///< the fall in the fuel's mass fraction on burning
};

std::optional<Premixture> as_premixture(const Gas& gas, const State& stream,
                                        std::optional<std::size_t> fuel) {
  if (!fuel) fuel = main_fuel(gas.mechanism(), stream.Y);
  if (!fuel) return std::nullopt;
  State burnt = equilibrate(gas, stream, Hold::enthalpy_pressure);
  const double consumed = stream.Y[*fuel] - burnt.Y[*fuel];

  // Burning heats the gas and uses up oxygen. A fuel that only decomposes is no premixture.
  const std::vector<double> demands = species_oxygen_demands(gas.mechanism());
  const double oxygen = gross_sum(demands, stream.Y) - weighted_sum(demands, stream.Y);
  constexpr double least_heating = 10.0;  // [K]
  if (oxygen < 1e-8 || consumed <= 0.0 || burnt.T < stream.T + least_heating) return std::nullopt;
  return Premixture{.fuel = *fuel, .burnt = std::move(burnt), .consumed = consumed};
}

}  // namespace

double LinearScalar::operator()(std::span<const double> Y) const {
  return offset + weighted_sum(weights, Y);
}

void LinearScalar::operator()(ConstRows Y, std::span<double> out) const {
  std::ranges::fill(out, offset);
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const double weight = weights[k];
    if (weight == 0.0) continue;
    const std::span<const double> row = Y[k];
    for (std::size_t cell = 0; cell < out.size(); ++cell) out[cell] += weight * row[cell];
  }
}

std::optional<LinearScalar> bilger_mixture_fraction(const Mechanism& mechanism,
                                                    std::span<const double> fuel,
                                                    std::span<const double> oxidizer) {
  if (richness(mechanism, fuel) == 0 && richness(mechanism, oxidizer) == 0) return std::nullopt;
  return scaled_between(species_oxygen_demands(mechanism), fuel, oxidizer);
}

std::optional<LinearScalar> carbon_hydrogen_mixture_fraction(const Mechanism& mechanism,
                                                             std::span<const double> fuel,
                                                             std::span<const double> oxidizer) {
  return scaled_between(species_oxygen_demands(mechanism, 0.0), fuel, oxidizer);
}

std::optional<LinearScalar> element_mixture_fraction(const Mechanism& mechanism,
                                                     std::size_t element,
                                                     std::span<const double> fuel,
                                                     std::span<const double> oxidizer) {
  std::vector<double> weights;
  weights.reserve(mechanism.species.size());
  for (const Species& species : mechanism.species) {
    weights.push_back(species.atoms[element] / species.molar_mass);
  }
  return scaled_between(std::move(weights), fuel, oxidizer);
}

std::optional<std::size_t> find_nitrogen(const Mechanism& mechanism) {
  return find_by_formula(mechanism, "N2");
}

std::optional<LinearScalar> nitrogen_mixture_fraction(const Mechanism& mechanism,
                                                      std::span<const double> fuel,
                                                      std::span<const double> oxidizer) {
  const auto nitrogen = find_nitrogen(mechanism);
  if (!nitrogen) return std::nullopt;
  return scaled_between(only_species(*nitrogen, fuel.size()), fuel, oxidizer);
}

double oxygen_demand(const Mechanism& mechanism, std::span<const double> Y) {
  return weighted_sum(species_oxygen_demands(mechanism), Y);
}

std::optional<double> stoichiometric_mixture_fraction(const Mechanism& mechanism,
                                                      std::span<const double> fuel,
                                                      std::span<const double> oxidizer) {
  if (richness(mechanism, fuel) * richness(mechanism, oxidizer) >= 0) return std::nullopt;
  const double supply = -oxygen_demand(mechanism, oxidizer);
  return supply / (oxygen_demand(mechanism, fuel) + supply);
}

std::vector<double> mix_at_equivalence_ratio(const Mechanism& mechanism,
                                             std::span<const double> fuel,
                                             std::span<const double> oxidizer,
                                             double equivalence_ratio) {
  if (!std::isfinite(equivalence_ratio) || equivalence_ratio < 0.0) {
    throw InputError("the equivalence ratio must be finite and not negative");
  }
  if (richness(mechanism, fuel) <= 0) {
    throw InputError("the fuel needs no oxygen to burn, so it has no equivalence ratio");
  }
  if (richness(mechanism, oxidizer) >= 0) {
    throw InputError("the oxidizer has no oxygen to spare, so it has no equivalence ratio");
  }
  const double fuel_per_oxidizer =
      -equivalence_ratio * oxygen_demand(mechanism, oxidizer) / oxygen_demand(mechanism, fuel);
  std::vector<double> Y(fuel.size());
  for (std::size_t k = 0; k < Y.size(); ++k) {
    Y[k] = (fuel_per_oxidizer * fuel[k] + oxidizer[k]) / (fuel_per_oxidizer + 1.0);
  }
  return Y;
}

std::optional<std::size_t> main_fuel(const Mechanism& mechanism, std::span<const double> Y) {
  std::vector<double> demands = species_oxygen_demands(mechanism);
  for (std::size_t k = 0; k < demands.size(); ++k) demands[k] *= Y[k];
  const auto largest = std::ranges::max_element(demands);
  if (largest == demands.end() || *largest <= 0.0) return std::nullopt;
  return largest - demands.begin();
}

std::optional<LinearScalar> progress_variable(std::size_t fuel, std::span<const double> unburnt,
                                              std::span<const double> burnt) {
  return scaled_between(only_species(fuel, unburnt.size()), burnt, unburnt);
}

std::optional<LinearScalar> progress_variable(const Gas& gas, const State& a, const State& b,
                                              std::optional<std::size_t> fuel) {
  const auto from_a = as_premixture(gas, a, fuel);
  const auto from_b = as_premixture(gas, b, fuel);
  const bool a_is_unburnt = from_a && (!from_b || from_a->consumed >= from_b->consumed);
  const auto& mixture = a_is_unburnt ? from_a : from_b;
  if (!mixture) return std::nullopt;

  const State& unburnt = a_is_unburnt ? a : b;
  const State& other = a_is_unburnt ? b : a;
  const std::size_t F = mixture->fuel;
  // Dissociation leaves some fuel in hot products, so a stream that cannot burn may hold more.
  const double leftover = (from_a && from_b ? 0.1 : 0.5) * mixture->consumed;
  const bool other_is_burnt = other.Y[F] < mixture->burnt.Y[F] + leftover;
  return progress_variable(F, unburnt.Y, other_is_burnt ? other.Y : mixture->burnt.Y);
}

}  // namespace eddyline::gas
