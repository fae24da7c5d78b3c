#include "gas/plain_reactions.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <optional>
#include <tuple>

namespace eddyline::gas {
namespace {

/// Of k, or of k over another.
PlainReactions::Exponent exponent_of(const Arrhenius& k, const Arrhenius& over = {1.0, 0.0, 0.0}) {
  const double b = k.b - over.b;
  return {static_cast<float>(std::log2(std::abs(k.A)) - std::log2(over.A) +
                             b * std::log2(PlainReactions::middle_temperature)),
          static_cast<float>(b),
          static_cast<float>(k.activation_temperature - over.activation_temperature)};
}

constexpr std::array tried_temperatures{coldest_kinetics, 300.0,  450.0,  700.0, 1000.0,
                                        1500.0,           2200.0, 3300.0, 5000.0};

double log2_at(const PlainReactions::Exponent& x, double T) {
  return x.constant + x.b * std::log2(T / PlainReactions::middle_temperature) -
         x.barrier * std::numbers::log2e / T;
}

/// Whether the reduced pressure stays far within the range of a float.
bool is_moderate(const PlainReactions::Exponent& x) {
  return std::ranges::all_of(tried_temperatures,
                             [&](double T) { return std::abs(log2_at(x, T)) < 90.0; });
}

/// Whether k and k/K_c stay well below 2¹²⁰, at which single precision would cap them.
bool fits_floats(const Gas& gas, const Reaction& reaction, const PlainReactions::Exponent& k) {
  const auto log2_product = [&](const std::vector<Term>& side, double T) {
    double sum = 0.0;
    for (const auto& [species, nu] : side) {
      const StandardState state = standard_state(gas.thermo(species), T);
      sum += nu * (std::log2(gas.tables().thermo.reference_pressure_R[species] / T) +
                   std::numbers::log2e * (state.s_R - state.h_RT));
    }
    return sum;
  };
  return std::ranges::all_of(tried_temperatures, [&](double T) {
    const double log2_Kc = reaction.reversible ? log2_product(reaction.products, T) -
                                                     log2_product(reaction.reactants, T)
                                               : 0.0;
    return log2_at(k, T) - std::min(log2_Kc, 0.0) < 110.0;
  });
}

/// Authors switch off a term of Troe's form with a temperature that no float can hold.
KineticsTables::FalloffRate within_floats(KineticsTables::FalloffRate curve) {
  const auto limit = [](double& T) { T = std::copysign(std::clamp(std::abs(T), 1e-20, 1e20), T); };
  if (auto* troe = std::get_if<Troe>(&curve.rate.broadening)) {
    limit(troe->T1);
    limit(troe->T3);
    if (troe->T2 && *troe->T2 != 0.0) limit(*troe->T2);
  } else if (auto* sri = std::get_if<Sri>(&curve.rate.broadening)) {
    limit(sri->c);
  }
  return curve;
}

/// The rate of each reaction that has a plain one. Adds the falloff curves that they refer to.
std::vector<std::optional<PlainReactions::Reaction>> plain_rates(
    const KineticsTables& tables, std::vector<PlainReactions::Falloff>& curves) {
  std::vector<std::optional<PlainReactions::Reaction>> rates(tables.reaction_count);
  for (const auto* kind : {&tables.constant, &tables.arrhenius, &tables.steep}) {
    for (const auto& [k, r] : *kind) rates[r] = {exponent_of(k), k.A < 0.0 ? -1.0F : 1.0F};
  }
  for (const KineticsTables::General& one : tables.general) {
    if (auto& rate = rates[one.reaction]) rate->rate.barrier += static_cast<float>(one.barrier);
  }
  for (const auto& [r, third_body] : tables.three_body) {
    if (auto& rate = rates[r]) rate->factor = 1 + third_body;
  }
  for (const KineticsTables::FalloffRate& curve : tables.falloff) {
    const Falloff& k = curve.rate;
    if (!(k.low.A > 0.0 && k.high.A > 0.0) || !is_moderate(exponent_of(k.low, k.high))) continue;
    curves.push_back({within_floats(curve), exponent_of(k.low, k.high)});
    rates[curve.reaction] = {
        exponent_of(k.chemically_activated ? k.low : k.high), 1.0F,
        static_cast<Index>(tables.efficiencies.row_ends.size() + curves.size())};
  }
  return rates;
}

/// With each species replaced by its place in a list, which grows as needed.
Reaction renumbered(Reaction reaction, std::vector<Index>& list) {
  const auto renumber = [&](auto& terms) {
    for (auto& term : terms) {
      const std::size_t place = std::ranges::find(list, term.species) - list.begin();
      if (place == list.size()) list.push_back(term.species);
      term.species = place;
    }
  };
  for (auto* terms : {&reaction.reactants, &reaction.products, &reaction.orders}) renumber(*terms);
  if (reaction.third_body) renumber(reaction.third_body->efficiencies);
  if (reaction.colliders) renumber(*reaction.colliders);
  return reaction;
}

}  // namespace

PlainReactions make_plain_reactions(const Gas& gas,
                                    const std::function<Index(Index, Index)>& place) {
  const Mechanism& mechanism = gas.mechanism();
  PlainReactions plain;
  const auto rates = plain_rates(gas.tables().kinetics, plain.falloff);
  Mechanism others{mechanism.elements};
  std::map<std::tuple<std::size_t, std::size_t, bool>, PlainReactions::Group> groups;

  for (std::size_t r = 0; r < rates.size(); ++r) {
    const Reaction& reaction = mechanism.reactions[r];
    const auto reactants = molecules_of(reaction.reactants),
               products = molecules_of(reaction.products);
    const auto& rate = rates[r];
    if (!rate || !reactants || !products || !reaction.orders.empty() ||
        reactants->size() + products->size() > PlainReactions::most_molecules ||
        !fits_floats(gas, reaction, rate->rate)) {
      others.reactions.push_back(renumbered(reaction, plain.other_species));
      continue;
    }
    PlainReactions::Group& group =
        groups[{reactants->size(), products->size(), reaction.reversible}];
    group.reactions.push_back(*rate);
    std::vector<Index> molecules = *reactants;
    molecules.insert(molecules.end(), products->begin(), products->end());
    group.indices.insert(group.indices.end(), molecules.begin(), molecules.end());
    for (const Index j : reaction.reversible ? molecules : *reactants) {
      for (const Index k : molecules) {
        // What a bystander loses it gains again, so any place will do for it.
        const bool bystander =
            std::ranges::count(*reactants, k) == std::ranges::count(*products, k);
        group.indices.push_back(bystander ? place(j, j) : place(k, j));
      }
    }
  }
  for (auto& [shape, group] : groups) {
    std::tie(group.reactants, group.products, group.reversible) = shape;
    plain.groups.push_back(std::move(group));
  }
  for (const double pressure_R : gas.tables().thermo.reference_pressure_R) {
    plain.log2_reference_pressure_R.push_back(std::log2(pressure_R));
  }
  std::vector<double> spreads;
  for (const Index k : plain.other_species) {
    others.species.push_back(mechanism.species[k]);
    spreads.push_back(gas.tables().kinetics.spreads[k]);
  }
  plain.others = make_tables(others, gas.pressure(), TransportModel::none, false, spreads);
  return plain;
}

}  // namespace eddyline::gas
