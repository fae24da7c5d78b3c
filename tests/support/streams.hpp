#pragma once

#include <map>
#include <stdexcept>
#include <string>

#include "support/mechanisms.hpp"

namespace eddyline::test {

inline std::size_t species(const gas::Gas& gas, const std::string& name) {
  const auto index = gas.mechanism().find_species(name);
  if (!index) throw std::invalid_argument("no species " + name);
  return *index;
}

inline gas::State stream(const gas::Gas& gas, double T,
                         const std::map<std::string, double>& moles) {
  std::vector<double> X(gas.species_count());
  for (const auto& [name, amount] : moles) X[species(gas, name)] = amount;
  return {.T = T, .Y = gas.mass_fractions(X)};
}

}  // namespace eddyline::test
