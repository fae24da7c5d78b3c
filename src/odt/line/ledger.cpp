#include "odt/line/ledger.hpp"

#include <numeric>

#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {

void Account::add(std::span<const double> fluid, double mass) {
  amounts[0] += mass;
  for (std::size_t k = 1; k < amounts.size(); ++k)
    amounts[k] += mass * fluid[field::enthalpy + k - 1];
}

void Account::add(const Line& line, std::size_t cell, double mass) {
  amounts[0] += mass;
  for (std::size_t k = 1; k < amounts.size(); ++k)
    amounts[k] += mass * line[field::enthalpy + k - 1][cell];
}

void Account::add(const Line& line, std::span<const double> masses) {
  amounts[0] += std::reduce(masses.begin(), masses.end());
  add_weighted_sums(line.fields.view().slice(field::enthalpy, amounts.size() - 1), masses,
                    std::span(amounts).subspan(1));
}

Inventory Account::inventory(const gas::Mechanism& mechanism) const {
  Inventory result{amounts[0], amounts[1], std::vector<double>(mechanism.elements.size())};
  for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
    const gas::Species& species = mechanism.species[k];
    for (std::size_t e = 0; e < result.elements.size(); ++e) {
      result.elements[e] += amounts[2 + k] * species.atoms[e] * mechanism.elements[e].atomic_mass /
                            species.molar_mass;
    }
  }
  return result;
}

Account stored_on(const Line& line) {
  Account account(line.species());
  for (std::size_t i = 0; i < line.size(); ++i) account.add(line, i, line.mass(i));
  return account;
}

std::vector<double> Ledger::made(const Line& line) const {
  std::vector<double> masses(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) masses[i] = line.mass(i);
  Account all = sideways;
  all.add(line, masses);
  for (std::size_t k = 0; k < all.amounts.size(); ++k)
    all.amounts[k] -= initial.amounts[k] + entered.amounts[k];
  return {all.amounts.begin() + 2, all.amounts.end()};
}

}  // namespace eddyline::odt
