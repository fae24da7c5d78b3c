#include "io/mechanism/builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/reaction.hpp"

namespace eddyline::io::mechanism {
namespace {

void check_room(std::size_t count, std::size_t limit, std::string_view things, Place place) {
  if (count >= limit) place.fail(fmt::format("more than the limit of {} {}", limit, things));
}

}  // namespace

std::string Place::str() const {
  return line > 0 ? fmt::format("{}:{}", file, line) : std::string(file);
}

void Place::fail(const std::string& cause) const { throw InputError(str() + ": " + cause); }

void Builder::add_element(std::string_view name, std::optional<double> atomic_mass, Place place) {
  const std::string symbol = element_symbol(name);
  if (has_element(symbol))
    return warn(place, "the repeated element " + in_quotes(name) + " is ignored");
  check_room(mechanism_.elements.size(), limits::elements, "elements", place);
  if (!atomic_mass) atomic_mass = standard_atomic_mass(symbol);
  if (!atomic_mass || *atomic_mass <= 0.0) {
    place.fail("the element " + in_quotes(name) + " is unknown; give its atomic mass");
  }
  mechanism_.elements.push_back({symbol, *atomic_mass});
}

bool Builder::has_element(std::string_view name) const {
  return mechanism_.find_element(name).has_value();
}

std::size_t Builder::add_species(std::string_view name, Place place) {
  const std::size_t index = species().size();
  check_room(index, limits::species, "species", place);
  const bool has_space = std::ranges::any_of(name, [](unsigned char c) { return c <= ' '; });
  if (name.empty() || name.size() > 256 || has_space || name.starts_with("(+") || name == "M" ||
      name == "+" || is_arrow(name)) {
    place.fail(in_quotes(name) + " cannot be the name of a species");
  }
  if (const auto same = find_species(name); same && species()[*same].name == name) {
    place.fail("the species " + in_quotes(name) + " is declared twice");
  }
  species_by_upper_name_.emplace(to_upper(name), index);
  mechanism_.species.push_back({.name = std::string(name)});
  return index;
}

std::optional<std::size_t> Builder::find_species(std::string_view name) const {
  const auto [first, last] = species_by_upper_name_.equal_range(to_upper(name));
  for (auto entry = first; entry != last; ++entry) {
    if (species()[entry->second].name == name) return entry->second;
  }
  if (std::distance(first, last) == 1) return first->second;
  return std::nullopt;
}

void Builder::fail_unknown_species(std::string_view name, Place place) const {
  std::vector<std::string_view> names;
  names.reserve(species().size());
  for (const gas::Species& one : species()) names.emplace_back(one.name);
  place.fail("the species " + in_quotes(name) + " is not declared" + suggestion(name, names));
}

void Builder::set_formula(std::size_t species, const Formula& formula, Place place) {
  gas::Species& one = mechanism_.species[species];
  for (const auto& [symbol, count] : formula) {
    if (count == 0.0) continue;
    const auto element = mechanism_.find_element(symbol);
    if (!element) {
      place.fail(fmt::format("{} holds the element {}, which is not declared", in_quotes(one.name),
                             in_quotes(symbol)));
    }
    if (count < 0.0 && element_symbol(symbol) != "E") {  // a cation lacks electrons
      place.fail(in_quotes(one.name) + " has a negative number of atoms");
    }
    one.atoms.resize(mechanism_.elements.size());
    one.atoms[*element] += count;
  }
  for (std::size_t e = 0; e < one.atoms.size(); ++e) {
    one.molar_mass += one.atoms[e] * mechanism_.elements[e].atomic_mass;
  }
  if (!std::isnormal(one.molar_mass) || one.molar_mass < 0.0) {
    place.fail(in_quotes(one.name) + " has no atoms");
  }
}

void Builder::set_thermo(std::size_t species, gas::SpeciesThermo thermo, Place place) {
  gas::Species& one = mechanism_.species[species];
  double below = thermo.min_temperature;
  bool valid = !thermo.ranges.empty() && below >= 0.0 && thermo.reference_pressure > 0.0;
  for (const gas::NasaRange& range : thermo.ranges) {
    valid = valid && std::exchange(below, range.max_temperature) < range.max_temperature &&
            std::ranges::all_of(range.a, [](double a) { return std::isfinite(a); });
  }
  if (!valid) {
    place.fail("the thermo data of " + in_quotes(one.name) +
               " need ascending temperatures, finite coefficients and a positive pressure");
  }
  one.thermo = std::move(thermo);
}

void Builder::set_molecule(std::size_t species, const gas::Molecule& molecule, Place place) {
  gas::Species& one = mechanism_.species[species];
  if (molecule.well_depth <= 0.0 || molecule.diameter <= 0.0 || molecule.dipole < 0.0 ||
      molecule.polarizability < 0.0 || molecule.rotational_relaxation < 0.0) {
    place.fail("the transport data of " + in_quotes(one.name) +
               " need a positive well depth and diameter, and no negative value");
  }
  one.molecule = molecule;
}

void Builder::check_balance(const gas::Reaction& reaction, Place place) const {
  for (std::size_t e = 0; e < mechanism_.elements.size(); ++e) {
    const auto count = [&](const std::vector<gas::Term>& side) {
      double sum = 0.0;
      for (const gas::Term& term : side) {
        const std::vector<double>& atoms = species()[term.species].atoms;
        if (e < atoms.size()) sum += term.value * atoms[e];
      }
      return sum;
    };
    // Lumped reactions are published with rounded coefficients; this is Cantera's allowance.
    const double left = count(reaction.reactants), right = count(reaction.products);
    if (!(std::abs(left - right) <= 1e-4 * (std::abs(left) + std::abs(right)))) {
      place.fail(fmt::format("{} does not balance: {:g} {} on the left, {:g} on the right",
                             in_quotes(reaction.equation), left, mechanism_.elements[e].name,
                             right));
    }
  }
}

void Builder::add_reaction(gas::Reaction reaction, bool marked_duplicate, Place place) {
  check_room(mechanism_.reactions.size(), limits::reactions, "reactions", place);
  reaction.equation = equation_text(reaction, species());
  check_balance(reaction, place);
  if (const char* fault = find_fault(reaction))
    place.fail(in_quotes(reaction.equation) + ": " + fault);
  mechanism_.reactions.push_back(std::move(reaction));
  reaction_marks_.emplace_back(place, marked_duplicate);
}

void Builder::warn(Place place, const std::string& message) {
  constexpr std::size_t most_warnings = 100;
  if (warnings_.size() < most_warnings) {
    warnings_.push_back(place.str() + ": " + message);
  } else {
    ++warnings_left_out_;
  }
}

/// A table in pressure interpolates the logarithm, so one with negative rates means something only
/// as part of its duplicate.
void Builder::merge_negative_tables() {
  std::vector<gas::Reaction>& reactions = mechanism_.reactions;
  if (std::ranges::none_of(reactions, is_negative_table)) return;
  std::vector<bool> merged(reactions.size());
  for (const auto& [first, second] : find_duplicates(mechanism_)) {
    if (merged[first] || merged[second]) continue;
    if (!is_negative_table(reactions[first]) && !is_negative_table(reactions[second])) continue;
    merged[second] = merge_tables(reactions[second], reactions[first]);
    if (!merged[second]) continue;
    warn(reaction_marks_[second].first,
         fmt::format(
             "{} and its duplicate at {} are read as one table, since one has negative rates",
             in_quotes(reactions[second].equation), reaction_marks_[first].first.str()));
  }
  for (std::size_t i = reactions.size(); i-- > 0;) {
    if (merged[i]) {
      reactions.erase(reactions.begin() + i);
      reaction_marks_.erase(reaction_marks_.begin() + i);
    } else if (is_negative_table(reactions[i])) {
      reaction_marks_[i].first.fail(
          in_quotes(reactions[i].equation) +
          ": the rates at one pressure have a negative sum, which has no logarithm");
    }
  }
}

void Builder::check_duplicates() {
  for (const auto& [first, second] : find_duplicates(mechanism_)) {
    if (reaction_marks_[first].second || reaction_marks_[second].second) continue;
    const gas::Reaction &earlier = mechanism_.reactions[first],
                        &later = mechanism_.reactions[second];
    const Place place = reaction_marks_[second].first;
    const std::string repeats =
        fmt::format("{} repeats the reaction at {}", in_quotes(later.equation),
                    reaction_marks_[first].first.str());
    if (has_one_collider(earlier) == has_one_collider(later)) {
      place.fail(repeats + "; mark both as duplicates, or remove one");
    }
    warn(place, repeats + " for one collider, which counts in both");
  }
}

LoadedMechanism Builder::finish(Place place) {
  if (species().empty()) place.fail("the mechanism has no species");
  for (gas::Species& one : mechanism_.species) one.atoms.resize(mechanism_.elements.size());
  check_duplicates();
  merge_negative_tables();
  for (std::size_t i = 0; i < mechanism_.reactions.size(); ++i) {
    for (const std::string& quirk : find_quirks(mechanism_.reactions[i])) {
      warn(reaction_marks_[i].first, in_quotes(mechanism_.reactions[i].equation) + ": " + quirk);
    }
  }
  if (const auto electron = mechanism_.find_element("E")) {
    const auto ion = std::ranges::find_if(species(), [&](const gas::Species& one) {
      return one.atoms[*electron] != 0.0 && one.molecule;
    });
    if (ion != species().end()) {
      warn(place, "charged species, such as " + in_quotes(ion->name) +
                      ", diffuse as if they were neutral: there is no electric field or ambipolar "
                      "diffusion");
    }
  }
  if (warnings_left_out_ > 0) {
    warnings_.push_back(fmt::format("{}: and {} more warnings", place.file, warnings_left_out_));
  }
  return {std::move(mechanism_), std::move(warnings_)};
}

}  // namespace eddyline::io::mechanism
