#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "support/mechanisms.hpp"

namespace eddyline::test {

/// A state from mole fractions, which need not sum to one.
inline gas::State stream(const gas::Gas& gas, double T,
                         std::initializer_list<std::pair<const char*, double>> moles) {
  std::vector<double> X(gas.species_count());
  for (const auto& [name, amount] : moles)
    X.at(gas.mechanism().find_species(name).value_or(-1)) = amount;
  return {T, gas.mass_fractions(X)};
}

}  // namespace eddyline::test
