#include "io/mechanism/reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "eddyline/gas/validity.hpp"

namespace eddyline::io::mechanism {
namespace {

const char* rate_fault(const gas::Arrhenius& rate) {
  const bool finite = std::isfinite(rate.A) && std::isfinite(rate.activation_temperature);
  return finite ? nullptr : "a rate parameter overflows in SI units";
}

const char* rate_fault(const gas::Falloff& rate) {
  if ((rate.low.A < 0.0 && rate.high.A > 0.0) || (rate.low.A > 0.0 && rate.high.A < 0.0))
    return "the limits of a falloff rate must have the same sign";
  const auto* sri = std::get_if<gas::Sri>(&rate.broadening);
  if (sri != nullptr && (sri->c < 0.0 || sri->d < 0.0)) return "SRI's c and d cannot be negative";
  return rate_fault(rate.low) != nullptr ? rate_fault(rate.low) : rate_fault(rate.high);
}

const char* rate_fault(const gas::Plog& rate) {
  if (rate.levels.empty()) return "there is no rate at any pressure";
  for (const gas::Plog::Level& level : rate.levels) {
    if (!std::isnormal(level.pressure) || level.pressure < 0.0) return "a pressure is not positive";
    for (const gas::Arrhenius& term : level.rates) {
      if (const char* fault = rate_fault(term)) return fault;
    }
  }
  return nullptr;
}

const char* rate_fault(const gas::Chebyshev& rate) {
  if (!(0.0 < rate.min_temperature && rate.min_temperature < rate.max_temperature &&
        0.0 < rate.min_pressure && rate.min_pressure < rate.max_pressure &&
        std::isfinite(rate.max_pressure))) {
    return "the ranges of temperature and pressure must be positive and ascending";
  }
  return std::isfinite(rate.coefficients.front().front()) ? nullptr : "a rate parameter overflows";
}

const char* rate_fault(const gas::Rate& rate) {
  return std::visit([](const auto& form) { return rate_fault(form); }, rate);
}

void add_quirks(const gas::Rate& rate, std::vector<std::string>& quirks) {
  if (const auto* table = std::get_if<gas::Plog>(&rate)) {
    for (const gas::Plog::Level& level : table->levels) {
      if (const auto T = gas::first_negative(level.rates, gas::coldest_kinetics, 5000.0)) {
        return quirks.push_back(fmt::format(
            "its rates at {:.3g} bar have a negative sum at {:g} K, where it has no rate",
            1e-5 * level.pressure, *T));
      }
    }
  }
  const auto* falloff = std::get_if<gas::Falloff>(&rate);
  if (falloff == nullptr) return;
  const auto* troe = std::get_if<gas::Troe>(&falloff->broadening);
  const auto* sri = std::get_if<gas::Sri>(&falloff->broadening);
  if (troe != nullptr && troe->T2 == 0.0) {
    quirks.emplace_back(
        "Troe's T2 is zero, so its term is left out, as in Cantera; CHEMKIN would add 1 to F_cent");
  }
  const auto decay = [](double T, double scale) {
    return scale == 0.0 ? 0.0 : std::exp(-T / scale);
  };
  const auto centre = [&](double T) {
    if (sri != nullptr) return sri->a * std::exp(-sri->b / T) + decay(T, sri->c);
    if (troe == nullptr) return 1.0;
    if (troe->tsang_slope) return troe->A + *troe->tsang_slope * T;
    const double T2 = troe->T2.value_or(0.0);
    return (1.0 - troe->A) * decay(T, troe->T3) + troe->A * decay(T, troe->T1) +
           (T2 == 0.0 ? 0.0 : std::exp(-T2 / T));
  };
  for (int T = 300; T <= gas::hottest_flame; T += 100) {
    if (centre(T) <= 0.0) {
      return quirks.push_back(
          fmt::format("its broadening factor is not positive at {} K, where it has no rate", T));
    }
  }
}

std::string side_key(std::vector<gas::Term> side) {
  std::ranges::sort(side, {}, &gas::Term::species);
  std::string key;
  for (const gas::Term& term : side) key += fmt::format("{}*{} ", term.value, term.species);
  return key;
}

/// Reactions of different kinds are never duplicates; nor are those with (+AR) and with (+M).
std::string kind_key(const gas::Reaction& reaction) {
  if (reaction.colliders) return "mixture rule";
  const auto* falloff = std::get_if<gas::Falloff>(&reaction.rate);
  if (falloff == nullptr) {
    return fmt::format("{} {} {}", reaction.rate.index(), reaction.third_body.has_value(),
                       reaction.bond_temperature.has_value());
  }
  const auto* troe = std::get_if<gas::Troe>(&falloff->broadening);
  return fmt::format("falloff {} {} {} {}", falloff->broadening.index(),
                     falloff->chemically_activated, has_named_collider(reaction),
                     troe != nullptr && troe->tsang_slope);
}

/// Whether some species is a collider in both.
bool share_a_collider(const gas::ThirdBody& a, const gas::ThirdBody& b, std::size_t species_count) {
  std::map<std::size_t, std::pair<double, double>> listed;
  const std::pair defaults{a.default_efficiency, b.default_efficiency};
  for (const gas::Term& term : a.efficiencies) {
    listed.try_emplace(term.species, defaults).first->second.first = term.value;
  }
  for (const gas::Term& term : b.efficiencies) {
    listed.try_emplace(term.species, defaults).first->second.second = term.value;
  }
  if (listed.size() < species_count) listed.emplace(species_count, defaults);
  return std::ranges::any_of(listed, [](const auto& entry) {
    return entry.second.first != 0.0 && entry.second.second != 0.0;
  });
}

}  // namespace

double RateUnits::coefficient(double order) const {
  return std::pow(concentration, 1.0 - order) / time;
}

void add_term(std::vector<gas::Term>& terms, std::size_t species, double value) {
  const auto found = std::ranges::find(terms, species, &gas::Term::species);
  if (found == terms.end()) {
    terms.push_back({species, value});
  } else {
    found->value += value;
  }
}

double forward_order(const gas::Reaction& reaction) {
  double order = 0.0;
  for (const gas::Term& term : reaction.orders) order += term.value;
  for (const gas::Term& term : reaction.reactants) {
    if (std::ranges::count(reaction.orders, term.species, &gas::Term::species) == 0) {
      order += term.value;
    }
  }
  return order;
}

std::pair<double, double> limit_orders(const gas::Reaction& reaction, bool chemically_activated) {
  const double high = forward_order(reaction) - (chemically_activated ? 1.0 : 0.0);
  return {high + 1.0, high};
}

void add_level(gas::Plog& plog, double pressure, const gas::Arrhenius& rate) {
  auto level = std::ranges::lower_bound(plog.levels, pressure, {}, &gas::Plog::Level::pressure);
  if (level == plog.levels.end() || level->pressure != pressure) {
    level = plog.levels.insert(level, {.pressure = pressure});
  }
  level->rates.push_back(rate);
}

bool has_one_collider(const gas::Reaction& reaction) {
  const auto& body = reaction.third_body;
  return body && body->default_efficiency == 0.0 && body->efficiencies.size() == 1;
}

bool has_named_collider(const gas::Reaction& reaction) {
  const auto& body = reaction.third_body;
  return std::holds_alternative<gas::Falloff>(reaction.rate) && body &&
         has_one_collider(reaction) && body->efficiencies.front().value == 1.0;
}

std::string equation_text(const gas::Reaction& reaction, const std::vector<gas::Species>& species) {
  std::string collider = reaction.colliders ? " (+M)" : "";
  if (reaction.third_body) {
    const std::vector<gas::Term>& named = reaction.third_body->efficiencies;
    collider = std::holds_alternative<gas::Falloff>(reaction.rate) ? " (+M)" : " + M";
    if (has_named_collider(reaction)) collider = " (+" + species[named.front().species].name + ")";
  }
  const auto side_text = [&](const std::vector<gas::Term>& side) {
    std::string text;
    for (const gas::Term& term : side) {
      if (!text.empty()) text += " + ";
      if (term.value != 1.0) text += fmt::format("{} ", term.value);
      text += species[term.species].name;
    }
    return text + collider;
  };
  return side_text(reaction.reactants) + (reaction.reversible ? " <=> " : " => ") +
         side_text(reaction.products);
}

const char* find_fault(const gas::Reaction& reaction) {
  for (const auto* side : {&reaction.reactants, &reaction.products}) {
    if (side->empty()) return "a side of the equation has no species";
    for (const gas::Term& term : *side) {
      if (!(term.value > 0.0 && term.value < 1e6)) return "a coefficient is not between 0 and 1e6";
    }
  }
  if (const auto& body = reaction.third_body) {
    const auto negative = [](const gas::Term& term) { return term.value < 0.0; };
    if (body->default_efficiency < 0.0 || std::ranges::any_of(body->efficiencies, negative)) {
      return "a third-body efficiency is negative";
    }
  }
  for (const gas::Collider& collider : reaction.colliders.value_or(std::vector<gas::Collider>{})) {
    if (!(collider.efficiency.A > 0.0)) return "the efficiency of a collider is not positive";
    if (const char* fault = collider.rate ? rate_fault(*collider.rate) : nullptr) return fault;
  }
  const auto* plain = std::get_if<gas::Arrhenius>(&reaction.rate);
  if (plain != nullptr && reaction.bond_temperature &&
      !(*reaction.bond_temperature > plain->activation_temperature)) {
    return "the bond energy w must exceed the intrinsic barrier Ea0";
  }
  return rate_fault(reaction.rate);
}

std::vector<std::string> find_quirks(const gas::Reaction& reaction) {
  std::vector<std::string> quirks;
  add_quirks(reaction.rate, quirks);
  for (const gas::Collider& collider : reaction.colliders.value_or(std::vector<gas::Collider>{})) {
    if (collider.rate) add_quirks(*collider.rate, quirks);
  }
  return quirks;
}

bool is_negative_table(const gas::Reaction& reaction) {
  const auto* table = std::get_if<gas::Plog>(&reaction.rate);
  return table != nullptr && std::ranges::any_of(table->levels, [](const gas::Plog::Level& level) {
           return std::ranges::any_of(std::array{300.0, 500.0, 1000.0, 2000.0}, [&](double T) {
             return gas::first_negative(level.rates, T, T).has_value();
           });
         });
}

bool merge_tables(const gas::Reaction& part, gas::Reaction& whole) {
  const auto* from = std::get_if<gas::Plog>(&part.rate);
  auto* to = std::get_if<gas::Plog>(&whole.rate);
  constexpr auto pressure = &gas::Plog::Level::pressure;
  if (from == nullptr || to == nullptr || part.colliders || whole.colliders ||
      part.reversible != whole.reversible ||
      side_key(part.reactants) != side_key(whole.reactants) ||
      side_key(part.orders) != side_key(whole.orders) ||
      !std::ranges::equal(from->levels, to->levels, {}, pressure, pressure)) {
    return false;
  }
  for (std::size_t i = 0; i < to->levels.size(); ++i) {
    std::ranges::copy(from->levels[i].rates, std::back_inserter(to->levels[i].rates));
  }
  return true;
}

std::vector<std::pair<std::size_t, std::size_t>> find_duplicates(const gas::Mechanism& mechanism) {
  // Comparing with a few earlier ones only keeps the work linear, whatever the file.
  constexpr std::size_t most_compared = 64;
  struct Seen {
    std::size_t index;
    bool backward;
  };
  std::map<std::string, std::vector<Seen>> groups;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < mechanism.reactions.size(); ++i) {
    const gas::Reaction& reaction = mechanism.reactions[i];
    const std::string left = side_key(reaction.reactants), right = side_key(reaction.products);
    const bool backward = right < left;
    std::vector<Seen>& group =
        groups[std::min(left, right) + "=" + std::max(left, right) + kind_key(reaction)];
    for (const Seen& seen : group) {
      const gas::Reaction& other = mechanism.reactions[seen.index];
      if (seen.backward != backward && !reaction.reversible && !other.reversible) continue;
      if (reaction.third_body && other.third_body &&
          !share_a_collider(*reaction.third_body, *other.third_body, mechanism.species.size())) {
        continue;
      }
      pairs.emplace_back(seen.index, i);
    }
    if (group.size() < most_compared) group.push_back({i, backward});
  }
  return pairs;
}

}  // namespace eddyline::io::mechanism
