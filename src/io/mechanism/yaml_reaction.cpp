#include <algorithm>
#include <array>

#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/formats.hpp"
#include "io/mechanism/yaml_rates.hpp"

namespace eddyline::io::mechanism {
namespace {

/// One side of an equation such as "H + 0.5 O2 (+M) <=> OH (+M)".
struct WrittenSide {
  std::vector<std::pair<std::string_view, double>> terms;
  std::string collider;  ///< "", "M", or what stands in (+...)
  bool in_parentheses = false;
};

struct WrittenEquation {
  std::array<WrittenSide, 2> sides;
  bool reversible = true;
};

WrittenEquation read_equation(const Field& field) {
  const auto malformed = [&] {
    field.fail("expected an equation such as 'H + 2 O2 (+M) <=> ...', with spaces, not " +
               in_quotes(field.text()));
  };
  if (field.text().size() > limits::line_bytes) malformed();
  const std::vector<std::string_view> words = split_words(field.text());
  const auto ends_term = [&](std::size_t i) {
    return i == words.size() || words[i] == "+" || is_arrow(words[i]) || words[i].starts_with("(+");
  };
  WrittenEquation equation;
  std::size_t i = 0;
  for (WrittenSide& side : equation.sides) {
    do {
      if (ends_term(i)) malformed();
      const std::optional<double> coefficient = ends_term(i + 1) ? 1.0 : parse_number(words[i++]);
      const std::string_view name = words[i++];
      if (!coefficient || !ends_term(i)) malformed();
      if (name == "M" && coefficient == 1.0 && side.collider.empty()) {
        side.collider = name;
      } else if (coefficient != 0.0) {
        side.terms.emplace_back(name, coefficient.value_or(1.0));
      }
    } while (i < words.size() && words[i] == "+" && ++i > 0);
    if (i < words.size() && words[i].starts_with("(+")) {
      std::string_view name = words[i++].substr(2);
      if (name.empty() && i < words.size()) name = words[i++];
      if (name.size() < 2 || !name.ends_with(')') || !side.collider.empty()) malformed();
      side.collider = name.substr(0, name.size() - 1);
      side.in_parentheses = true;
    }
    if (&side == equation.sides.data()) {
      if (i == words.size() || !is_arrow(words[i])) malformed();
      equation.reversible = words[i++] != "=>";
    }
  }
  if (i != words.size()) malformed();
  const auto& [left, right] = equation.sides;
  if (left.collider != right.collider || left.in_parentheses != right.in_parentheses) {
    field.fail("the third body must be the same on both sides of " + in_quotes(field.text()));
  }
  return equation;
}

class YamlReaction {
 public:
  YamlReaction(const Field& entry, UndeclaredSpecies undeclared, Builder& builder)
      : entry_(entry),
        undeclared_(undeclared),
        builder_(builder),
        equation_(read_equation(entry["equation"])),
        rates_(entry,
               {"equation", "type", "id", "duplicate", "negative-A", "negative-orders",
                "nonreactant-orders"},
               builder) {}

  void read() {
    if (!read_species()) return;
    read_rate(entry_.find("type") ? entry_["type"].text() : "");
    rates_.warn_of_other_keys();
    builder_.add_reaction(std::move(reaction_), entry_.flag("duplicate"), entry_.place());
  }

 private:
  [[nodiscard]] const WrittenSide& left() const { return equation_.sides[0]; }

  /// False if the species is undeclared and may be skipped.
  bool add(std::vector<gas::Term>& terms, std::string_view name, double value, bool may_skip) {
    const std::optional<std::size_t> species = builder_.find_species(name);
    if (!species && !may_skip) builder_.fail_unknown_species(name, entry_.place());
    if (species) add_term(terms, *species, value);
    return species.has_value();
  }

  /// The same for an entry such as `AR: 0.7`. Two spellings of one species must agree.
  bool set(std::vector<gas::Term>& terms, const Field& entry, bool may_skip) {
    const std::optional<std::size_t> species = builder_.find_species(entry.key());
    const auto earlier =
        species ? std::ranges::find(terms, *species, &gas::Term::species) : terms.end();
    if (earlier == terms.end()) return add(terms, entry.key(), entry.number(), may_skip);
    if (earlier->value != entry.number())
      entry.fail("this species already has another value, under another spelling");
    return true;
  }

  /// Whether a species is only a collider, as HE is in "H + O2 + HE => HO2 + HE".
  [[nodiscard]] bool is_on_both_sides(std::string_view name) const {
    return std::ranges::all_of(equation_.sides, [&](const WrittenSide& side) {
      return std::ranges::count(side.terms, std::pair(name, 1.0)) == 1;
    });
  }

  /// False if the phase leaves this reaction out.
  bool read_species() {
    const bool may_skip = undeclared_.skip_reaction;
    reaction_.reversible = equation_.reversible;
    for (const auto& [name, coefficient] : left().terms) {
      if (!add(reaction_.reactants, name, coefficient,
               may_skip || (undeclared_.skip_efficiency && is_on_both_sides(name))))
        return false;
    }
    for (const auto& [name, coefficient] : equation_.sides[1].terms) {
      if (!add(reaction_.products, name, coefficient, may_skip)) return false;
    }
    if (!left().collider.empty() && left().collider != "M" &&
        !add(named_collider_, left().collider, 1.0, undeclared_.skip_efficiency)) {
      return false;
    }
    const auto orders = rates_.use(entry_.find(forward_orders_key) ? forward_orders_key : "orders");
    for (const Field& order : orders ? orders->entries() : std::vector<Field>{}) {
      if (!set(reaction_.orders, order, may_skip)) return false;
      if (order.number() < 0.0 && !entry_.flag("negative-orders")) {
        order.fail("a negative order needs 'negative-orders: true'");
      }
      if (std::ranges::count(reaction_.reactants, reaction_.orders.back().species,
                             &gas::Term::species) == 0 &&
          !entry_.flag("nonreactant-orders")) {
        order.fail("an order for a species that is no reactant needs 'nonreactant-orders: true'");
      }
    }
    return true;
  }

  void read_rate(const std::string& type) {
    constexpr std::array falloff_types{
        "falloff", "chemically-activated", "Lindemann", "Troe", "SRI", "Tsang"};
    constexpr std::array plain_types{"",
                                     "elementary",
                                     "Arrhenius",
                                     "three-body",
                                     "three-body-Arrhenius",
                                     "Blowers-Masel",
                                     "three-body-Blowers-Masel"};
    if (std::ranges::count(falloff_types, type) > 0)
      return read_falloff(type == "chemically-activated");
    if (std::ranges::count(plain_types, type) > 0)
      return read_plain(type.starts_with("three-body"), type.ends_with("Blowers-Masel"));
    if (type != "pressure-dependent-Arrhenius" && type != "Chebyshev" && type != "linear-Burke") {
      entry_["type"].fail("the reaction type " + in_quotes(type) + " is not supported");
    }
    // (+M) may stand here, to no effect.
    if (!left().collider.empty() && !(left().in_parentheses && left().collider == "M")) {
      entry_["equation"].fail("a " + type + " reaction cannot have a third body");
    }
    if (type == "linear-Burke") {
      rates_.mixture_rule(undeclared_.skip_efficiency, reaction_);
    } else if (type == "Chebyshev") {
      reaction_.rate = rates_.chebyshev(forward_order(reaction_));
    } else {
      reaction_.rate = rates_.plog(forward_order(reaction_));
    }
  }

  void read_plain(bool three_body, bool blowers_masel) {
    if (left().in_parentheses) entry_["equation"].fail("(+M) needs 'type: falloff' or the like");
    if (!left().collider.empty()) {
      reaction_.third_body = read_third_body(1.0);
    } else if (entry_.find("efficiencies")) {
      reaction_.third_body = take_collider_from_equation();
    } else if (three_body && std::ranges::find_first_of(reaction_.reactants, reaction_.products, {},
                                                        &gas::Term::species, &gas::Term::species) ==
                                 reaction_.reactants.end()) {
      entry_["equation"].fail("a three-body reaction needs M, or one species, on both sides");
    }
    const double order = forward_order(reaction_) + (reaction_.third_body ? 1.0 : 0.0);
    const Field given = rates_.require("rate-constant");
    const gas::Arrhenius rate = blowers_masel
                                    ? rates_.arrhenius(given, order, {"A", "b", "Ea0", "w"})
                                    : rates_.arrhenius(given, order);
    if (rate.A < 0.0 && !entry_.flag("negative-A"))
      given.fail("a negative A needs 'negative-A: true'");
    reaction_.rate = rate;
    if (blowers_masel) {
      reaction_.bond_temperature =
          (given.node().is_list() ? given.items()[3] : given["w"]).activation_temperature();
    }
  }

  /// For "H + O2 + AR <=> HO2 + AR" with an efficiency for AR.
  gas::ThirdBody take_collider_from_equation() {
    gas::ThirdBody body = read_third_body(0.0);
    for (auto* side : {&reaction_.reactants, &reaction_.products}) {
      const auto term =
          body.efficiencies.size() != 1 || body.default_efficiency != 0.0
              ? side->end()
              : std::ranges::find(*side, body.efficiencies[0].species, &gas::Term::species);
      if (term == side->end() || term->value < 1.0) {
        entry_["efficiencies"].fail("expected M, or just this one species, on both sides");
      }
      term->value -= 1.0;
      if (term->value == 0.0) side->erase(term);
    }
    return body;
  }

  gas::ThirdBody read_third_body(double default_efficiency) {
    const auto given = rates_.use("default-efficiency");
    gas::ThirdBody body{.default_efficiency = given ? given->number() : default_efficiency};
    if (const auto efficiencies = rates_.use("efficiencies")) {
      for (const Field& one : efficiencies->entries()) {
        set(body.efficiencies, one, undeclared_.skip_efficiency);
      }
    }
    return body;
  }

  void read_falloff(bool chemically_activated) {
    if (!left().in_parentheses)
      entry_["equation"].fail("a falloff reaction needs (+M) on both sides");
    gas::ThirdBody body = read_third_body(named_collider_.empty() ? 1.0 : 0.0);
    if (!named_collider_.empty()) {
      if (body.efficiencies.empty()) body.efficiencies = named_collider_;
      if (body.default_efficiency != 0.0 || body.efficiencies.size() != 1 ||
          body.efficiencies[0].species != named_collider_[0].species) {
        entry_["equation"].fail("a named collider cannot have the efficiencies of other species");
      }
    }
    reaction_.third_body = std::move(body);
    reaction_.rate = rates_.falloff(reaction_, chemically_activated);
  }

  const Field& entry_;
  UndeclaredSpecies undeclared_;
  Builder& builder_;
  WrittenEquation equation_;
  RateReader rates_;
  gas::Reaction reaction_;
  std::vector<gas::Term> named_collider_;
};

}  // namespace

void read_yaml_reaction(const Field& entry, UndeclaredSpecies undeclared, Builder& builder) {
  if (!entry.flag(for_cantera_key)) YamlReaction(entry, undeclared, builder).read();
}

}  // namespace eddyline::io::mechanism
