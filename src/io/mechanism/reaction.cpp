#include "io/mechanism/reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace eddyline::io::mechanism {
namespace {

const char* rate_fault(const gas::Arrhenius& rate) {
  const bool finite = std::isfinite(rate.A) && std::isfinite(rate.activation_temperature);
  return finite ? nullptr : "a rate parameter overflows in SI units";
}

const char* rate_fault(const gas::Falloff& rate) {
  if (rate.low.A < 0.0 || rate.high.A < 0.0)
    return "the limits of a falloff rate cannot be negative";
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
    for (const double T : {300.0, 500.0, 1000.0, 2000.0}) {
      double k = 0.0;
      for (const gas::Arrhenius& term : level.rates) {
        k += term.A * std::pow(T, term.b) * std::exp(-term.activation_temperature / T);
      }
      if (k < 0.0) return "the rates at one pressure have a negative sum, which has no logarithm";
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

std::string side_key(std::vector<gas::Term> side) {
  std::ranges::sort(side, {}, &gas::Term::species);
  std::string key;
  for (const gas::Term& term : side) key += fmt::format("{}*{} ", term.value, term.species);
  return key;
}

/// Reactions of different kinds are never duplicates; nor are those with (+AR) and with (+M).
std::string kind_key(const gas::Reaction& reaction) {
  const auto* falloff = std::get_if<gas::Falloff>(&reaction.rate);
  if (falloff == nullptr) {
    return fmt::format("{} {}", reaction.rate.index(), reaction.third_body.has_value());
  }
  return fmt::format("falloff {} {} {}", falloff->broadening.index(), falloff->chemically_activated,
                     has_named_collider(reaction));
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

bool has_named_collider(const gas::Reaction& reaction) {
  const auto& body = reaction.third_body;
  return std::holds_alternative<gas::Falloff>(reaction.rate) && body &&
         body->default_efficiency == 0.0 && body->efficiencies.size() == 1 &&
         body->efficiencies.front().value == 1.0;
}

std::string equation_text(const gas::Reaction& reaction, const std::vector<gas::Species>& species) {
  std::string collider;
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
  return std::visit([](const auto& rate) { return rate_fault(rate); }, reaction.rate);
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
