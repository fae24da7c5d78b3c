#include <algorithm>

#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"
#include "io/mechanism/reaction.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

/// Names may start with digits and may hold +, = and parentheses, and spaces are optional. So a
/// term is the longest declared name after which the equation can go on.
class EquationParser {
 public:
  EquationParser(std::string_view text, Place place, const Builder& builder)
      : text_(text), rest_(trim(text)), place_(place), builder_(builder) {}

  Equation parse() {
    const Side left = read_side();
    const bool irreversible = take("=>");
    if (!irreversible && !take("<=>") && !take("=")) fail("expected =, <=> or =>");
    const Side right = read_side();
    if (!rest_.empty()) fail("unexpected " + in_quotes(rest_));
    if (left.collider != right.collider || left.named_collider != right.named_collider) {
      fail("the third body must be the same on both sides");
    }
    if (left.photon) fail("a photon (HV) as a reactant is not supported");
    reversible_emission_ = right.photon && !irreversible;
    return {.reaction = {.reactants = left.terms,
                         .products = right.terms,
                         .reversible = !irreversible && !right.photon},
            .collider = left.collider,
            .named_collider = left.named_collider};
  }

  [[nodiscard]] bool has_reversible_emission() const { return reversible_emission_; }

 private:
  struct Side {
    std::vector<gas::Term> terms;
    Equation::Collider collider = Equation::Collider::none;
    std::optional<std::size_t> named_collider;
    bool photon = false;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    place_.fail(in_quotes(trim(text_)) + ": " + cause);
  }

  bool take(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_ = trim(rest_.substr(sign.size()));
    return true;
  }

  static bool opens_collider(std::string_view text) {
    return text.starts_with('(') && trim(text.substr(1)).starts_with('+');
  }
  static bool follows_term(std::string_view text) {
    return text.empty() || text.find_first_of("+=<") == 0 || opens_collider(text);
  }
  static bool follows_collider(std::string_view text) { return text.starts_with(')'); }

  [[nodiscard]] bool is_known(std::string_view name) const {
    return builder_.find_species(name) || equal_ignoring_case(name, "M") ||
           equal_ignoring_case(name, "HV");
  }

  /// Takes the longest known name that has the right text after it; empty if there is none.
  std::string_view take_name(bool (*may_follow)(std::string_view)) {
    constexpr std::size_t longest_name = 256;
    for (std::string_view name = first_word(rest_.substr(0, longest_name)); !name.empty();
         name.remove_suffix(1)) {
      if (may_follow(trim(rest_.substr(name.size()))) && is_known(name) && take(name)) return name;
    }
    return {};
  }

  [[noreturn]] void fail_unknown_name() const {
    std::string_view name = first_word(rest_.substr(0, rest_.find_first_of("+=<")));
    if (name.ends_with('(')) name.remove_suffix(1);
    if (name.empty()) fail("a species is missing");
    if (is_known(name))
      fail("expected + or = after " + in_quotes(name) + ", and three numbers at the end");
    builder_.fail_unknown_species(name, place_);
  }

  void set_collider(Side& side, Equation::Collider collider) const {
    if (side.collider != Equation::Collider::none) fail("there are two third bodies on one side");
    side.collider = collider;
  }

  void read_term(Side& side) {
    const std::string_view start = rest_;
    const std::size_t longest = start.find_first_of("0123456789.") == 0 ? 30 : 0;
    const std::size_t digits =
        std::min({start.find_first_not_of("0123456789.Ee+-"), start.size(), longest});
    for (std::size_t length = 0; length <= digits; ++length) {
      const std::optional<double> coefficient =
          length == 0 ? 1.0 : parse_number(start.substr(0, length));
      rest_ = trim(start.substr(length));
      const std::string_view name = coefficient ? take_name(follows_term) : "";
      if (!coefficient || name.empty()) continue;
      if (const auto species = builder_.find_species(name); species && name != "M") {
        if (*coefficient > 0.0) add_term(side.terms, *species, *coefficient);
      } else if (equal_ignoring_case(name, "HV")) {
        side.photon = true;
      } else {
        if (*coefficient != 1.0) fail("M cannot have a coefficient");
        set_collider(side, Equation::Collider::plus_m);
      }
      return;
    }
    fail_unknown_name();
  }

  Side read_side() {
    Side side;
    do {
      read_term(side);
      if (opens_collider(rest_) && take("(") && take("+")) {
        const std::string_view name = take_name(follows_collider);
        if (name.empty()) builder_.fail_unknown_species(rest_.substr(0, rest_.find(')')), place_);
        if (!equal_ignoring_case(name, "M")) {
          side.named_collider = builder_.find_species(name);
          if (!side.named_collider) builder_.fail_unknown_species(name, place_);
        }
        set_collider(side, Equation::Collider::in_parentheses);
        take(")");
      }
    } while (take("+"));
    return side;
  }

  std::string_view text_, rest_;
  Place place_;
  const Builder& builder_;
  bool reversible_emission_ = false;
};

}  // namespace

Equation parse_equation(std::string_view text, Place place, Builder& builder) {
  EquationParser parser(text, place, builder);
  Equation equation = parser.parse();
  if (parser.has_reversible_emission()) {
    builder.warn(place, in_quotes(trim(text)) + " gives off a photon, so its reverse is ignored");
  }
  return equation;
}

}  // namespace eddyline::io::mechanism::chemkin
