#include "eddyline/gas/chemical_formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "eddyline/gas/gas.hpp"

namespace eddyline::gas {
namespace {

/// Formulas by which everybody means one molecule. postproc/eddyline/species.py has the same.
constexpr auto common_formulas = std::to_array<std::string_view>(
    {"H",  "O",   "OH",  "H2",   "O2",   "HO2",  "H2O",  "H2O2", "N2",  "Ar", "He",  "CO", "CO2",
     "CH", "CH3", "CH4", "CH2O", "C2H2", "C2H4", "C2H6", "C3H8", "NH3", "NO", "NO2", "N2O"});

/// The number of atoms of each element, by its symbol in capitals.
using AtomCounts = std::map<std::string, double>;

std::string in_capitals(std::string_view text) {
  std::string capitals(text);
  for (char& c : capitals) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  return capitals;
}

AtomCounts atoms_in(std::string_view formula) {
  AtomCounts atoms;
  for (std::size_t i = 0; i < formula.size();) {
    const std::size_t start = i++;
    while (i < formula.size() && formula[i] >= 'a' && formula[i] <= 'z') ++i;
    const std::string symbol = in_capitals(formula.substr(start, i - start));
    double count = 0.0;
    while (i < formula.size() && formula[i] >= '0' && formula[i] <= '9')
      count = 10.0 * count + (formula[i++] - '0');
    atoms[symbol] += std::max(count, 1.0);
  }
  return atoms;
}

AtomCounts atoms_in(const Mechanism& mechanism, std::size_t species) {
  AtomCounts atoms;
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    const double count = mechanism.species[species].atoms[e];
    if (count != 0.0) atoms[in_capitals(mechanism.elements[e].name)] = count;
  }
  return atoms;
}

}  // namespace

bool has_formula(const Mechanism& mechanism, std::size_t species, std::string_view formula) {
  return atoms_in(mechanism, species) == atoms_in(formula);
}

std::optional<std::size_t> find_by_formula(const Mechanism& mechanism, std::string_view formula) {
  // A tracer, or para-hydrogen, is within RT of the molecule itself. Only then does a name count.
  const auto enthalpy_over_RT = [&](std::size_t k) {
    const Species& species = mechanism.species[k];
    const bool named_so = in_capitals(species.name) == in_capitals(formula);
    return standard_state(species.thermo, 298.15).h_RT - (named_so ? 1.0 : 0.0);
  };
  std::optional<std::size_t> lowest;
  for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
    if (!has_formula(mechanism, k, formula)) continue;
    if (!lowest || enthalpy_over_RT(k) < enthalpy_over_RT(*lowest)) lowest = k;
  }
  return lowest;
}

std::optional<std::size_t> find_by_name_or_formula(const Mechanism& mechanism,
                                                   std::string_view name) {
  if (const auto named = mechanism.find_species(name)) return named;
  const auto formula = std::ranges::find(common_formulas, in_capitals(name), in_capitals);
  return formula == common_formulas.end() ? std::nullopt : find_by_formula(mechanism, *formula);
}

std::string chemical_formula(const Mechanism& mechanism, std::size_t species) {
  for (const std::string_view formula : common_formulas) {
    if (has_formula(mechanism, species, formula)) return std::string(formula);
  }
  std::map<std::pair<bool, std::string>, double> in_order;
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    const std::string& symbol = mechanism.elements[e].name;
    in_order[{symbol != "C" && symbol != "H", symbol}] = mechanism.species[species].atoms[e];
  }
  std::string formula;
  for (const auto& [element, count] : in_order) {
    if (count != 0.0) formula += element.second + (count == 1.0 ? "" : fmt::format("{:g}", count));
  }
  return formula;
}

}  // namespace eddyline::gas
