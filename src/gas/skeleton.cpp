#include <algorithm>
#include <numeric>

#include "eddyline/gas/skeletal.hpp"

namespace eddyline::gas {
namespace {

void drop_unused_elements(Mechanism& mechanism) {
  for (std::size_t e = mechanism.elements.size(); e-- > 0;) {
    const auto has_it = [e](const Species& one) { return one.atoms[e] != 0.0; };
    if (std::ranges::any_of(mechanism.species, has_it)) continue;
    mechanism.elements.erase(mechanism.elements.begin() + e);
    for (Species& one : mechanism.species) one.atoms.erase(one.atoms.begin() + e);
  }
}

}  // namespace

Mechanism skeleton(const Mechanism& full, const std::vector<bool>& kept) {
  Mechanism small{.elements = full.elements};
  std::vector<std::size_t> new_index(kept.size());
  for (std::size_t k = 0; k < kept.size(); ++k) {
    new_index[k] = small.species.size();
    if (kept[k]) small.species.push_back(full.species[k]);
  }
  // Returns whether every species in the list was kept.
  const auto renumber = [&](auto& terms) {
    const bool whole =
        std::erase_if(terms, [&](const auto& one) { return !kept[one.species]; }) == 0;
    for (auto& one : terms) one.species = new_index[one.species];
    return whole;
  };
  for (Reaction reaction : full.reactions) {
    if (!renumber(reaction.reactants) || !renumber(reaction.products) || !renumber(reaction.orders))
      continue;
    if (reaction.colliders) renumber(*reaction.colliders);
    if (auto& body = reaction.third_body) {
      renumber(body->efficiencies);
      if (body->default_efficiency == 0.0 && body->efficiencies.empty()) continue;
    }
    small.reactions.push_back(std::move(reaction));
  }
  drop_unused_elements(small);
  return small;
}

}  // namespace eddyline::gas
