#include "eddyline/io/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "eddyline/gas/constants.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io {
namespace {

struct NamedUnit {
  std::string_view name;
  Unit unit;
  bool takes_prefix = false;
};

constexpr std::array<double, 5> of_mass{1}, of_length{0, 1}, of_volume{0, 3}, of_time{0, 0, 1},
    of_temperature{0, 0, 0, 1}, of_amount{0, 0, 0, 0, 1}, of_force{1, 1, -2},
    of_pressure{1, -1, -2}, of_energy{1, 2, -2};

constexpr auto named_units = std::to_array<NamedUnit>({
    {"1", {}},
    {"%", {0.01}},
    {"ppm", {1e-6}},
    {"kg", {1.0, of_mass}},
    {"g", {1e-3, of_mass}, true},
    {"m", {1.0, of_length}, true},
    {"micron", {1e-6, of_length}},
    {"angstrom", {1e-10, of_length}},
    {"Å", {1e-10, of_length}},
    {"in", {0.0254, of_length}},
    {"l", {1e-3, of_volume}, true},
    {"L", {1e-3, of_volume}, true},
    {"liter", {1e-3, of_volume}},
    {"cc", {1e-6, of_volume}},
    {"s", {1.0, of_time}, true},
    {"sec", {1.0, of_time}, true},
    {"min", {60.0, of_time}},
    {"h", {3600.0, of_time}},
    {"hr", {3600.0, of_time}},
    {"Hz", {1.0, {0, 0, -1}}, true},
    {"K", {1.0, of_temperature}},
    {"kmol", {1.0, of_amount}},
    {"kgmol", {1.0, of_amount}},
    {"mol", {1e-3, of_amount}, true},
    {"mole", {1e-3, of_amount}, true},
    {"gmol", {1e-3, of_amount}},
    {"molec", {1.0 / gas::avogadro, of_amount}},
    {"N", {1.0, of_force}, true},
    {"dyn", {1e-5, of_force}},
    {"Pa", {1.0, of_pressure}, true},
    {"bar", {1e5, of_pressure}, true},
    {"atm", {gas::one_atmosphere, of_pressure}},
    {"Torr", {gas::one_atmosphere / 760.0, of_pressure}, true},
    {"psi", {6894.757293168361, of_pressure}},
    {"J", {1.0, of_energy}, true},
    {"cal", {4.184, of_energy}, true},
    {"erg", {1e-7, of_energy}},
    {"eV", {1.602176634e-19, of_energy}, true},
    {"W", {1.0, {1, 2, -3}}, true},
});

/// Both the micro sign and the Greek letter stand for 1e-6.
constexpr auto unit_prefixes = std::to_array<std::pair<std::string_view, double>>({{"T", 1e12},
                                                                                   {"G", 1e9},
                                                                                   {"M", 1e6},
                                                                                   {"k", 1e3},
                                                                                   {"h", 1e2},
                                                                                   {"d", 1e-1},
                                                                                   {"c", 1e-2},
                                                                                   {"m", 1e-3},
                                                                                   {"u", 1e-6},
                                                                                   {"\u00B5", 1e-6},
                                                                                   {"\u03BC", 1e-6},
                                                                                   {"n", 1e-9},
                                                                                   {"p", 1e-12},
                                                                                   {"f", 1e-15}});

/// Letter case is free wherever it cannot turn milli into mega.
std::optional<Unit> find_unit(std::string_view name) {
  for (const bool exact : {true, false}) {
    const auto same = [&](std::string_view a, std::string_view b) {
      return exact ? a == b : equal_ignoring_case(a, b);
    };
    for (const NamedUnit& known : named_units) {
      if (same(name, known.name)) return known.unit;
    }
    for (const auto& [prefix, factor] : unit_prefixes) {
      if (!same(name.substr(0, prefix.size()), prefix)) continue;
      if (!exact && equal_ignoring_case(prefix, "m")) continue;
      for (const NamedUnit& known : named_units) {
        if (known.takes_prefix && same(name.substr(prefix.size()), known.name)) {
          return Unit{factor * known.unit.factor, known.unit.powers};
        }
      }
    }
  }
  return std::nullopt;
}

std::string plain_unit_text(std::string_view text) {
  constexpr auto spellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"**", "^"},
                                                                    {"*", " "},
                                                                    {"·", " "},
                                                                    {"⁻", "-"},
                                                                    {"¹", "1"},
                                                                    {"²", "2"},
                                                                    {"³", "3"},
                                                                    {"(", " ( "},
                                                                    {")", " ) "},
                                                                    {"/", " / "}});
  std::string plain;
  while (!text.empty()) {
    const auto* const found = std::ranges::find_if(
        spellings, [&](const auto& spelling) { return text.starts_with(spelling.first); });
    plain += found == spellings.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == spellings.end() ? 1 : found->first.size());
  }
  return plain;
}

/// The longest start of the text that is a number, and the rest.
std::pair<std::optional<double>, std::string_view> leading_number(std::string_view text) {
  const std::size_t most = std::min({text.find_first_not_of("+-.0123456789eEdD"), text.size()});
  for (std::size_t back = 0; back <= 2 && back < most; ++back) {  // as in "1eV" and "20degC"
    if (const auto number = parse_number(text.substr(0, most - back))) {
      return {number, trim(text.substr(most - back))};
    }
  }
  return {std::nullopt, text};
}

}  // namespace

bool Unit::measures_same_as(const Unit& other) const {
  return std::ranges::equal(powers, other.powers,
                            [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

Unit parse_unit(std::string_view text) {
  const auto unknown = [&] { return InputError("unknown unit " + in_quotes(text)); };
  Unit product;
  bool divides = false, bracketed = false;  // the next factor, or all within the brackets
  const std::string plain = plain_unit_text(text);
  for (const std::string_view word : split_words(plain)) {
    if (word == "/") {
      if (std::exchange(divides, true)) throw unknown();
      continue;
    }
    if (word == "(" || word == ")") {
      if (std::exchange(bracketed, word == "(") == (word == "(")) throw unknown();
      divides = divides && bracketed;
      continue;
    }
    const std::string_view name = word.substr(0, word.find_first_of("^+-0123456789", 1));
    std::string_view exponent = word.substr(name.size());
    const bool has_power = !exponent.empty();
    if (exponent.starts_with('^')) exponent.remove_prefix(1);
    const std::optional<Unit> unit = find_unit(name);
    const std::optional<double> size = has_power ? parse_number(exponent) : 1.0;
    if (!unit || !size || (name == "1" && has_power)) throw unknown();
    const double power = std::exchange(divides, divides && bracketed) ? -*size : *size;
    product.factor *= std::pow(unit->factor, power);
    for (std::size_t i = 0; i < product.powers.size(); ++i) {
      product.powers[i] += power * unit->powers[i];
    }
  }
  if (divides || bracketed || !std::isnormal(product.factor)) throw unknown();
  return product;
}

double parse_quantity(std::string_view text, std::string_view unit) {
  const auto [number, given] = leading_number(trim(text));
  const std::string expected = unit.empty()
                                   ? "expected a number"
                                   : fmt::format("expected a number in {} or a like unit", unit);
  if (!number ||
      (!given.empty() && given.find_first_not_of("0123456789.,/ ") == std::string_view::npos) ||
      given.starts_with(',')) {
    throw InputError(fmt::format("{}, not {}{}", expected, in_quotes(text),
                                 given.starts_with(',') ? "; write decimals with a point" : ""));
  }
  if (given.empty()) return *number;
  if (unit == "K" && (given == "degC" || given == "°C" || given == "C")) return *number + 273.15;

  const Unit from = parse_unit(given), to = parse_unit(unit);
  // Dividing by 1000 rounds once, where multiplying by 0.001 rounds twice: "12 mm" is 0.012.
  const double ratio = from.factor / to.factor, inverse = std::round(1.0 / ratio);
  const double value =
      std::abs(inverse * ratio - 1.0) < 1e-15 ? *number / inverse : *number * ratio;
  if (!from.measures_same_as(to) || !std::isfinite(value)) {
    throw InputError(fmt::format("{}, not {}", expected, in_quotes(text)));
  }
  return value;
}

}  // namespace eddyline::io
