#include "eddyline/gas/mechanism.hpp"

#include <algorithm>
#include <cctype>

namespace eddyline::gas {
namespace {

bool same_but_for_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(
      a, b, [](unsigned char x, unsigned char y) { return std::toupper(x) == std::toupper(y); });
}

template <class Named>
std::optional<std::size_t> find_by_name(const std::vector<Named>& items, std::string_view name) {
  std::optional<std::size_t> loose;
  int loose_matches = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].name == name) return i;
    if (same_but_for_case(items[i].name, name)) {
      loose = i;
      ++loose_matches;
    }
  }
  return loose_matches == 1 ? loose : std::nullopt;
}

}  // namespace

std::optional<std::size_t> Mechanism::find_species(std::string_view name) const {
  return find_by_name(species, name);
}

std::optional<std::size_t> Mechanism::find_element(std::string_view name) const {
  return find_by_name(elements, name);
}

std::vector<std::string> Mechanism::species_names() const {
  std::vector<std::string> names;
  names.reserve(species.size());
  for (const Species& one : species) names.push_back(one.name);
  return names;
}

}  // namespace eddyline::gas
