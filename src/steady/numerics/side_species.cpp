#include "steady/numerics/side_species.hpp"

#include <algorithm>

namespace eddyline::steady {

void SidePattern::find_order(const ChemicalJacobian& chemistry, std::size_t variables) {
  meets_.assign(variables, gas::Bits(variables));
  for (std::size_t k = 0; k < variables; ++k) meets_[k].set(k);
  for (const auto& [equation, variable] : chemistry.places()) {
    meets_[equation].set(variable);
    meets_[variable].set(equation);
  }
  std::vector<gas::Bits> filled = meets_;
  order_ = gas::elimination_order(filled);
  gas::Bits tail(variables);
  for (hubs_ = 0; hubs_ < variables; ++hubs_) {
    const gas::Index next = order_[variables - 1 - hubs_];
    if (2 * (filled[next] & tail).count() < hubs_) break;
    tail.set(next);
  }
  important_.clear();
}

SidePattern::Index SidePattern::slot(Index row, Index column) const {
  const auto [first, second] = std::minmax(row, column);
  if (first >= side) return block() + (row - side) * core() + (column - side);
  if (row == column) return row;
  const auto entry =
      std::lower_bound(later.begin() + begin[first], later.begin() + begin[first + 1], second);
  return (row < column ? right() : below()) + (entry - later.begin());
}

void SidePattern::lay_out(const ChemicalJacobian& chemistry, std::size_t variables,
                          std::vector<std::size_t> important) {
  const std::size_t n = variables;
  const auto places = chemistry.places();  // frozen chemistry has none
  if (order_.size() != n || chemical_slots.size() != places.size()) find_order(chemistry, n);
  std::ranges::sort(important);
  if (important == important_) return;
  important_ = std::move(important);

  gas::Bits in_core(n);
  for (const std::size_t variable : important_) in_core.set(variable);
  for (std::size_t hub = n - hubs_; hub < n; ++hub) in_core.set(order_[hub]);
  variable_at.assign(order_.begin(), order_.end());
  std::stable_partition(variable_at.begin(), variable_at.end(),
                        [&](Index variable) { return !in_core[variable]; });
  side = n - in_core.count();
  std::vector<Index> place_of(n);
  for (Index place = 0; place < n; ++place) place_of[variable_at[place]] = place;

  // What a place meets, the first of those meets too once it is eliminated.
  std::vector<gas::Bits> filled(side, gas::Bits(n));
  begin.assign(1, 0);
  core_begin.clear();
  later.clear();
  for (std::size_t p = 0; p < side; ++p) {
    const gas::Bits& met = meets_[variable_at[p]];
    for (auto k = met.find_first(); k < n; k = met.find_next(k)) filled[p].set(place_of[k]);
    for (auto q = filled[p].find_next(p); q < n; q = filled[p].find_next(q)) later.push_back(q);
    core_begin.push_back(std::lower_bound(later.begin() + begin[p], later.end(), side) -
                         later.begin());
    begin.push_back(later.size());
    if (const auto next = filled[p].find_next(p); next < side) filled[next] |= filled[p];
  }
  crossings.clear();
  for (std::size_t p = 0; p < side; ++p) {
    for (Index a = begin[p]; a < begin[p + 1]; ++a) {
      for (Index b = begin[p]; b < begin[p + 1]; ++b) crossings.push_back(slot(later[a], later[b]));
    }
  }
  chemical_slots.clear();
  for (const auto& [equation, variable] : places)
    chemical_slots.push_back(slot(place_of[equation], place_of[variable]));
}

}  // namespace eddyline::steady
