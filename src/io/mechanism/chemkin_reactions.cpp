#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "eddyline/io/limits.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"
#include "io/mechanism/reaction.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

using Numbers = std::vector<double>;
using Collider = Equation::Collider;

void apply_unit_keywords(std::string_view text, Place place, RateUnits& units) {
  const auto molar = [](std::string_view unit) {
    return parse_unit(unit).factor / gas::gas_constant;
  };
  for (const std::string_view written : split_words(text)) {
    const std::string word = to_upper(written);
    if (word.starts_with("CAL")) {
      units.activation_energy = molar("cal/mol");
    } else if (word.starts_with("KCAL")) {
      units.activation_energy = molar("kcal/mol");
    } else if ((word.starts_with("JOUL") || word.starts_with("J/MOL")) &&
               word.find("/K") == std::string::npos) {
      units.activation_energy = molar("J/mol");
    } else if ((word.starts_with("KJOU") || word.starts_with("KJ/MOL")) &&
               word.find("/K") == std::string::npos) {
      units.activation_energy = molar("kJ/mol");
    } else if (word.starts_with("KELV")) {
      units.activation_energy = 1.0;
    } else if (word.starts_with("EVOL")) {
      units.activation_energy = parse_unit("eV").factor / gas::boltzmann;
    } else if (word.starts_with("MOLEC") || word == "MOLC") {
      units.concentration = 1e6 / gas::avogadro;
    } else if (word == "MOL" || word == "MOLE" || word == "MOLES") {
      units.concentration = 1e3;
    } else if (!word.starts_with("MAXSP=")) {  // which only sizes CHEMKIN's arrays
      place.fail("the keyword " + in_quotes(written) +
                 " is not supported; expected CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, "
                 "KELVINS, EVOLTS, MOLES or MOLECULES");
    }
  }
}

/// One reaction: its line, and the auxiliary lines below it.
class ReactionEntry {
 public:
  ReactionEntry(std::string_view line, Place place, const RateUnits& units, Builder& builder)
      : place_(place), units_(units), builder_(builder), arrhenius_(3) {
    for (std::size_t i = 3; i > 0; --i) {
      line = trim(line);
      if (line.ends_with(',')) line = trim(line.substr(0, line.size() - 1));
      const std::size_t start = line.find_last_of(" \t,") + 1;
      const std::optional<double> value = fortran_number(line.substr(start));
      if (!value)
        place.fail("expected A, b and E after the equation, not " + in_quotes(line.substr(start)));
      arrhenius_[i - 1] = *value;
      line = line.substr(0, start);
    }
    equation_ = parse_equation(line, place, builder);
  }

  void read_auxiliary(std::string_view line, Place place) {
    if ((auxiliary_bytes_ += line.size()) > limits::mebibyte) {
      place.fail("the data of one reaction are longer than the limit of 1 MiB");
    }
    for (const Item& item : split_items(line, place, builder_)) read_item(item, place);
  }

  void finish() {
    const int forms = static_cast<int>(has("LOW")) + static_cast<int>(has("HIGH")) +
                      static_cast<int>(has("PLOG")) + static_cast<int>(has("CHEB"));
    if (forms > 1) place_.fail("a reaction can have only one of LOW, HIGH, PLOG and CHEB");
    const bool falls_off = has("LOW") || has("HIGH");
    if ((has("TROE") || has("SRI")) && !falls_off) place_.fail("TROE and SRI need LOW or HIGH");
    if ((has("TCHEB") || has("PCHEB")) && !has("CHEB")) place_.fail("TCHEB and PCHEB need CHEB");

    gas::Reaction& reaction = equation_.reaction;
    if (has("PLOG") || has("CHEB")) {
      drop_collider();
      if (has("PLOG")) reaction.rate = plog();
      if (has("CHEB")) reaction.rate = chebyshev();
    } else if (falls_off != (equation_.collider == Collider::in_parentheses)) {
      place_.fail(falls_off ? "LOW and HIGH need (+M) in the equation"
                            : "a reaction with (+M) needs LOW or HIGH");
    } else {
      reaction.third_body = third_body();
      reaction.rate = plain_rate(arrhenius_, reaction);
      if (falls_off) reaction.rate = falloff();
    }
    const std::optional<gas::Reaction> reverse = explicit_reverse();
    if (has("REV")) reaction.reversible = false;
    builder_.add_reaction(std::move(reaction), duplicate_, place_);
    if (reverse) builder_.add_reaction(*reverse, duplicate_, place_);
  }

 private:
  [[nodiscard]] bool has(const std::string& keyword) const { return values_.contains(keyword); }

  static Numbers read_numbers(const Item& item, const std::vector<std::size_t>& counts,
                              Place place) {
    std::string text(item.values.value_or(""));
    std::ranges::replace(text, ',', ' ');
    Numbers numbers;
    for (const std::string_view word : split_words(text)) {
      const std::optional<double> number = fortran_number(word);
      if (!number)
        place.fail(
            fmt::format("{}: expected a number, not {}", in_quotes(item.name), in_quotes(word)));
      numbers.push_back(*number);
    }
    if (!counts.empty() && std::ranges::count(counts, numbers.size()) == 0) {
      place.fail(fmt::format(
          "{}: expected {} between slashes, not {}", in_quotes(item.name),
          counts.front() == 1 ? "1 number" : fmt::format("{} numbers", fmt::join(counts, " or ")),
          numbers.size()));
    }
    return numbers;
  }

  void read_item(const Item& item, Place place) {
    static const std::map<std::string, std::vector<std::size_t>> counts{
        {"LOW", {3}},  {"HIGH", {3}}, {"TROE", {3, 4}}, {"SRI", {3, 5}}, {"REV", {3}},
        {"PLOG", {4}}, {"CHEB", {}},  {"TCHEB", {2}},   {"PCHEB", {2}}};
    const std::string keyword = to_upper(item.name);
    if (const auto known = counts.find(keyword); known != counts.end()) {
      const Numbers numbers = read_numbers(item, known->second, place);
      if (has(keyword) && keyword != "PLOG" && keyword != "CHEB")
        place.fail(keyword + " is given twice");
      std::ranges::copy(numbers, std::back_inserter(values_[keyword]));
    } else if (keyword.starts_with("DUP") && !item.values) {
      duplicate_ = true;
    } else if (keyword == "FORD" || keyword == "RORD") {
      read_order(item, place, keyword == "FORD" ? equation_.reaction.orders : reverse_orders_);
    } else if (keyword == "UNITS") {
      apply_unit_keywords(item.values.value_or(""), place, units_);
    } else {
      read_efficiency(item, place);
    }
  }

  void read_order(const Item& item, Place place, std::vector<gas::Term>& orders) {
    const std::vector<std::string_view> words = split_words(item.values.value_or(""));
    const std::optional<double> order = words.size() == 2 ? fortran_number(words[1]) : std::nullopt;
    if (!order)
      place.fail(in_quotes(item.name) + ": expected a species and its order between slashes");
    const std::optional<std::size_t> species = builder_.find_species(words[0]);
    if (!species) builder_.fail_unknown_species(words[0], place);
    set_term(orders, {*species, *order}, place);
  }

  void read_efficiency(const Item& item, Place place) {
    constexpr std::array one_number_keywords{"EXCI", "HV", "USRPROG"};
    const std::optional<std::size_t> species = builder_.find_species(item.name);
    if (!item.values)
      place.fail("expected a reaction with =, or a keyword, not " + in_quotes(item.name));
    if (species)
      return set_term(efficiencies_, {*species, read_numbers(item, {1}, place).front()}, place);
    if (equation_.collider == Collider::none || !fortran_number(*item.values) ||
        std::ranges::count(one_number_keywords, to_upper(item.name)) > 0) {
      place.fail("the keyword " + in_quotes(item.name) + " is not supported");
    }
    builder_.warn(place, "the efficiency of " + in_quotes(item.name) +
                             " is ignored: the species is not declared");
  }

  void set_term(std::vector<gas::Term>& terms, gas::Term term, Place place) {
    const auto found = std::ranges::find(terms, term.species, &gas::Term::species);
    if (found == terms.end()) return terms.push_back(term);
    if (found->value != term.value) {
      builder_.warn(place,
                    fmt::format("{} has two values; the first, {}, is ignored",
                                in_quotes(builder_.species()[term.species].name), found->value));
    }
    *found = term;
  }

  [[nodiscard]] gas::Arrhenius convert(const double* written, double order) const {
    return {written[0] * units_.coefficient(order), written[1],
            written[2] * units_.activation_energy};
  }

  [[nodiscard]] gas::Arrhenius plain_rate(const Numbers& written,
                                          const gas::Reaction& reaction) const {
    return convert(written.data(), forward_order(reaction) + (reaction.third_body ? 1.0 : 0.0));
  }

  /// PLOG and CHEB hold the whole effect of pressure, so an M beside them is only a mark.
  void drop_collider() {
    if (equation_.named_collider) place_.fail("PLOG and CHEB cannot have a named collider");
    if (equation_.collider == Collider::plus_m || !efficiencies_.empty()) {
      builder_.warn(place_, "the third body of a reaction with PLOG or CHEB is ignored");
    }
  }

  [[nodiscard]] std::optional<gas::ThirdBody> third_body() const {
    if (equation_.collider != Collider::none && !equation_.named_collider)
      return gas::ThirdBody{1.0, efficiencies_};
    // Some converters repeat a collider of the equation with an efficiency of 1.
    if (efficiencies_.size() > 1 ||
        (efficiencies_.size() == 1 && efficiencies_.front().value != 1.0)) {
      place_.fail("efficiencies need M in the equation");
    }
    if (!equation_.named_collider) return std::nullopt;
    return gas::ThirdBody{0.0, {{*equation_.named_collider, 1.0}}};
  }

  [[nodiscard]] gas::Falloff falloff() const {
    const bool activated = has("HIGH");
    const auto [low_order, high_order] = limit_orders(equation_.reaction, activated);
    gas::Falloff rate{
        .low = convert((activated ? arrhenius_ : values_.at("LOW")).data(), low_order),
        .high = convert((activated ? values_.at("HIGH") : arrhenius_).data(), high_order),
        .chemically_activated = activated};
    if (has("TROE") && has("SRI")) place_.fail("a reaction cannot have both TROE and SRI");
    if (has("TROE")) {
      const Numbers& v = values_.at("TROE");
      rate.broadening =
          gas::Troe{v[0], v[1], v[2], v.size() == 4 ? std::optional(v[3]) : std::nullopt};
    } else if (has("SRI")) {
      const Numbers& v = values_.at("SRI");
      rate.broadening =
          v.size() == 5 ? gas::Sri{v[0], v[1], v[2], v[3], v[4]} : gas::Sri{v[0], v[1], v[2]};
    }
    return rate;
  }

  [[nodiscard]] gas::Plog plog() const {
    const Numbers& v = values_.at("PLOG");
    const double order = forward_order(equation_.reaction);
    gas::Plog rate;
    for (std::size_t i = 0; i < v.size(); i += 4)
      add_level(rate, v[i] * gas::one_atmosphere, convert(&v[i + 1], order));
    return rate;
  }

  [[nodiscard]] gas::Chebyshev chebyshev() const {
    const Numbers& v = values_.at("CHEB");
    const auto is_count = [](double n) { return n >= 1.0 && n == std::floor(n); };
    if (v.size() < 3 || !is_count(v[0]) || !is_count(v[1]) ||
        v[0] * v[1] != static_cast<double>(v.size() - 2)) {
      place_.fail(
          "CHEB: expected the numbers of rows and of columns, and then that many coefficients");
    }
    const Numbers T = has("TCHEB") ? values_.at("TCHEB") : Numbers{300.0, 2500.0};
    const Numbers p = has("PCHEB") ? values_.at("PCHEB") : Numbers{0.001, 100.0};
    gas::Chebyshev rate{T[0], T[1], p[0] * gas::one_atmosphere, p[1] * gas::one_atmosphere};
    const auto width = static_cast<std::ptrdiff_t>(v[1]);
    for (auto row = v.begin() + 2; row != v.end(); row += width)
      rate.coefficients.emplace_back(row, row + width);
    rate.coefficients[0][0] += std::log10(units_.coefficient(forward_order(equation_.reaction)));
    return rate;
  }

  /// REV with A = 0 only makes the reaction irreversible.
  [[nodiscard]] std::optional<gas::Reaction> explicit_reverse() const {
    const gas::Reaction& forward = equation_.reaction;
    if (!has("REV") && !reverse_orders_.empty()) place_.fail("RORD without REV is not supported");
    if (!has("REV") || values_.at("REV").front() == 0.0) return std::nullopt;
    if (!std::holds_alternative<gas::Arrhenius>(forward.rate)) {
      place_.fail("REV is not supported for a rate that depends on pressure");
    }
    if (!forward.reversible)
      builder_.warn(place_, "REV gives this reaction a reverse, though it is written with =>");
    gas::Reaction reverse{.reactants = forward.products,
                          .products = forward.reactants,
                          .orders = reverse_orders_,
                          .reversible = false,
                          .third_body = forward.third_body};
    reverse.rate = plain_rate(values_.at("REV"), reverse);
    return reverse;
  }

  Place place_;
  RateUnits units_;
  Builder& builder_;
  Equation equation_;
  Numbers arrhenius_;
  std::map<std::string, Numbers> values_;  ///< as written, by keyword
  std::vector<gas::Term> efficiencies_, reverse_orders_;
  std::size_t auxiliary_bytes_ = 0;
  bool duplicate_ = false;
};

/// Several words with nothing of a reaction or its data in them: a comment that has lost its "!".
bool is_remark(const std::string& line) {
  return line.find_first_of("0123456789/=") == std::string::npos && split_words(line).size() > 1 &&
         to_upper(line).find("DUP") == std::string::npos;
}

/// The line, joined with those that a final & continues it on.
std::string continued_line(Scanner& scanner) {
  std::string line(trim(scanner.line()));
  const Place place = scanner.place();
  while (line.ends_with('&')) {
    if (!scanner.next(Section::reactions) || line.size() > limits::line_bytes) {
      place.fail("the line that & continues has no end");
    }
    line.back() = ' ';
    line += trim(scanner.line());
  }
  return line;
}

}  // namespace

void read_reactions(const Source& mechanism, Builder& builder) {
  RateUnits units;
  apply_unit_keywords("CAL/MOLE MOLES", {}, units);
  std::optional<ReactionEntry> entry;
  IgnoredLines remarks;
  Scanner scanner(mechanism);
  while (scanner.next(Section::reactions)) {
    const Place place = scanner.place();
    const bool opens_section = scanner.opens_section();
    const std::string line = continued_line(scanner);
    // A name in an auxiliary line may hold =, but such a line ends with a slash.
    if (!opens_section && line.find('=') != std::string::npos && !line.ends_with('/')) {
      if (entry) entry->finish();
      entry.emplace(line, place, units, builder);
    } else if (entry && is_remark(line)) {
      remarks.add(place, line);
    } else if (entry) {
      entry->read_auxiliary(line, place);
    } else {
      apply_unit_keywords(line, place, units);
    }
  }
  if (entry) entry->finish();
  remarks.report("remarks among the reactions are ignored", builder);
  // A reduced mechanism keeps its rates in a Fortran routine instead.
  if (!entry) builder.warn({mechanism.origin}, "there are no reactions, so nothing can burn");
  if (scanner.left_open()) {
    builder.warn(scanner.place(), "the file ends without END; is it complete?");
  }
}

}  // namespace eddyline::io::mechanism::chemkin
