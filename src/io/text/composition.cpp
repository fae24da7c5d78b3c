#include "eddyline/io/composition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io {
namespace {

constexpr std::string_view composition_form = R"(expected a composition such as "H2:2, O2:1")";

std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

/// A name may hold a comma, as in 1,3-C4H6, so only one that is no species is taken for a slip.
std::size_t component_named(std::string_view name, const gas::Mechanism& mechanism) {
  if (!mechanism.find_species(name) && name.find_first_of(", =") != std::string_view::npos) {
    const bool decimal_comma = name.front() >= '0' && name.front() <= '9';
    throw InputError(fmt::format("{}, but {} is not a species{}", composition_form, in_quotes(name),
                                 decimal_comma ? "; write a decimal point, not a comma" : ""));
  }
  return species_named(name, mechanism);
}

/// The colon after the first name. A name may itself hold colons.
std::size_t end_of_name(std::string_view text, const gas::Mechanism& mechanism) {
  const std::size_t first = text.find(':');
  constexpr std::size_t longest_name = 256;
  const std::size_t last =
      std::max(first, std::min(text.find_first_of(" \t\n", first), longest_name));
  for (std::size_t colon = text.rfind(':', last); colon != first;
       colon = text.rfind(':', colon - 1)) {
    if (mechanism.find_species(trim(text.substr(0, colon)))) return colon;
  }
  return first;
}

std::vector<double> parse_amounts(std::string_view text, const gas::Mechanism& mechanism,
                                  bool may_be_negative) {
  constexpr std::string_view separators = ",; \t\n";
  text = trim(text);

  std::vector<double> amounts(mechanism.species.size());
  if (!text.empty() && (text.find(':') == std::string_view::npos || mechanism.find_species(text))) {
    amounts[component_named(text, mechanism)] = 1.0;
    return amounts;
  }
  std::vector<bool> named(amounts.size());
  for (std::string_view rest = text; !rest.empty(); rest = without_leading(rest, separators)) {
    const std::size_t colon = end_of_name(rest, mechanism);
    if (colon == std::string_view::npos) {
      throw InputError(fmt::format("{}, with decimal points, but it ends in {}", composition_form,
                                   in_quotes(rest)));
    }
    const std::size_t k = component_named(trim(rest.substr(0, colon)), mechanism);
    rest = without_leading(rest.substr(colon + 1), " \t");
    const std::string_view word = rest.substr(0, rest.find_first_of(separators));
    rest.remove_prefix(word.size());

    const std::string& name = mechanism.species[k].name;
    const double amount = parse_number(word).value_or(1e300);
    if ((amount < 0.0 && !may_be_negative) || std::abs(amount) > 1e100) {
      throw InputError(fmt::format("expected an amount of {}{}, not {}", name,
                                   may_be_negative ? "" : " that is zero or more",
                                   in_quotes(word)));
    }
    if (named[k]) throw InputError(fmt::format("{} is given twice", name));
    named[k] = true;
    amounts[k] = amount;
  }
  return amounts;
}

std::vector<double> moles_of_air(const gas::Mechanism& mechanism) {
  std::vector<double> amounts(mechanism.species.size());
  for (const auto& [formula, share] : {std::pair{"O2", 0.21}, {"N2", 0.79}}) {
    const auto k = gas::find_by_formula(mechanism, formula);
    if (!k) {
      throw InputError(fmt::format(
          "air is O2 and N2, but no species of the mechanism has the atoms of {}", formula));
    }
    amounts[*k] = share;
  }
  return amounts;
}

}  // namespace

std::size_t species_named(std::string_view name, const gas::Mechanism& mechanism) {
  if (const auto index = gas::find_by_name_or_formula(mechanism, name)) return *index;
  const std::vector<std::string> names = mechanism.species_names();
  throw InputError(fmt::format("the mechanism has no species {}{}", in_quotes(name),
                               suggestion(name, {names.begin(), names.end()})));
}

std::vector<double> parse_composition(std::string_view text, const gas::Mechanism& mechanism) {
  if (equal_ignoring_case(trim(text), "air") && !mechanism.find_species(trim(text)))
    return moles_of_air(mechanism);
  std::vector<double> amounts = parse_amounts(text, mechanism, false);
  if (std::ranges::none_of(amounts, [](double amount) { return amount > 1e-100; })) {
    throw InputError(fmt::format("{}, with some amount above zero", composition_form));
  }
  return amounts;
}

std::vector<double> parse_weights(std::string_view text, const gas::Mechanism& mechanism) {
  std::vector<double> weights = parse_amounts(text, mechanism, true);
  if (std::ranges::none_of(weights, [](double weight) { return weight != 0.0; })) {
    throw InputError(R"(expected weights such as "H2O:1, CO2:1", and not all zero)");
  }
  return weights;
}

std::vector<std::size_t> parse_species_list(std::string_view text,
                                            const gas::Mechanism& mechanism) {
  std::vector<std::size_t> species;
  const std::vector<std::string_view> pieces = split(text, ',');
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    std::string name(trim(pieces[i]));
    const std::string with_next =
        i + 1 < pieces.size() ? fmt::format("{},{}", name, trim(pieces[i + 1])) : "";
    if (mechanism.find_species(with_next)) {
      name = with_next;
      ++i;
    }
    const std::size_t k = species_named(name, mechanism);
    if (std::ranges::count(species, k) > 0)
      throw InputError(fmt::format("{} is given twice", name));
    species.push_back(k);
  }
  return species;
}

}  // namespace eddyline::io
