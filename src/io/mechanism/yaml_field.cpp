#include "io/mechanism/yaml_field.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/quantity.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io::mechanism {
namespace {

/// E/R [K] of a temperature, an energy for each molecule or an energy for each mole.
double to_activation_temperature(const std::string& text) {
  const std::size_t unit_start = std::min(text.find(' '), text.size());
  const Unit unit = parse_unit(std::string_view(text).substr(unit_start));
  if (unit.measures_same_as(parse_unit("K"))) return parse_quantity(text, "K");
  if (unit.measures_same_as(parse_unit("J"))) return parse_quantity(text, "J") / gas::boltzmann;
  return parse_quantity(text, "J/kmol") / gas::gas_constant;
}

}  // namespace

Field::Field(const yaml::Node& node, std::string_view file, std::string_view name,
             const Units& units)
    : node_(&node), file_(file), name_(name), units_(units) {
  if (const yaml::Node* directive = node.find("units")) read_units(*directive);
}

void Field::read_units(const yaml::Node& directive) {
  const Place where{file_, directive.line};
  if (!directive.is_map()) where.fail("units: expected a mapping");
  for (const yaml::Node& entry : directive.items) {
    const std::string one = "1 " + entry.text;
    try {
      if (entry.text.empty()) throw InputError("expected a unit");
      if (entry.key == "length") {
        units_.length = parse_quantity(one, "m");
      } else if (entry.key == "quantity") {
        units_.quantity = parse_quantity(one, "kmol");
      } else if (entry.key == "time") {
        units_.time = parse_quantity(one, "s");
      } else if (entry.key == "pressure") {
        units_.pressure = parse_quantity(one, "Pa");
      } else if (entry.key == "energy") {
        units_.energy = parse_quantity(one, "J");
      } else if (entry.key == "activation-energy") {
        units_.activation_energy = to_activation_temperature(one);
      } else if (entry.key == "temperature") {
        if (entry.text != "K") throw InputError("expected K");
      } else if (entry.key != "mass" && entry.key != "current") {  // which no gas datum has
        throw InputError("unknown kind of unit");
      }
    } catch (const InputError& error) {
      Place{file_, entry.line}.fail("units: " + in_quotes(entry.key) + ": " + error.what());
    }
  }
}

Field Field::child(const yaml::Node& node) const {
  return {node, file_, node.key.empty() ? name_ : std::string_view(node.key), units_};
}

void Field::fail(const std::string& cause) const {
  place().fail(name_.empty() ? cause : in_quotes(name_) + ": " + cause);
}

std::optional<Field> Field::find(std::string_view key) const {
  if (!node_->is_map()) fail("expected a mapping");
  const yaml::Node* found = node_->find(key);
  if (found == nullptr || found->is_null()) return std::nullopt;
  return child(*found);
}

Field Field::operator[](std::string_view key) const {
  const std::optional<Field> found = find(key);
  if (!found) fail("the key " + in_quotes(key) + " is missing");
  return *found;
}

std::vector<Field> Field::entries() const {
  if (!node_->is_map()) fail("expected a mapping");
  std::vector<Field> fields;
  fields.reserve(node_->items.size());
  for (const yaml::Node& item : node_->items) fields.push_back(child(item));
  return fields;
}

bool Field::flag(std::string_view key) const {
  const std::optional<Field> found = find(key);
  if (!found) return false;
  const std::string word = to_lower(found->text());
  if (word != "true" && word != "false")
    found->fail("expected true or false, not " + in_quotes(word));
  return word == "true";
}

double Field::number_or(std::string_view key, double fallback) const {
  const std::optional<Field> found = find(key);
  return found ? found->number() : fallback;
}

void Field::warn_of_other_keys(const std::vector<std::string_view>& known, Builder& builder) const {
  for (const yaml::Node& item : node_->items) {
    if (item.key == "note" || item.key == "units" || std::ranges::count(known, item.key) > 0)
      continue;
    builder.warn({file_, item.line},
                 "the key " + in_quotes(item.key) + " is ignored" + suggestion(item.key, known));
  }
}

std::vector<Field> Field::items(std::size_t count) const {
  if (!node_->is_list()) fail("expected a list");
  std::vector<Field> fields;
  Field scope = *this;
  for (const yaml::Node& item : node_->items) {
    // A first item with nothing but units sets them for the rest.
    if (&item == node_->items.data() && item.items.size() == 1 && item.find("units") != nullptr) {
      scope = child(item);
    } else {
      fields.push_back(scope.child(item));
    }
  }
  if (count > 0 && fields.size() != count) {
    fail(fmt::format("expected a list of {}, not of {}", count, fields.size()));
  }
  return fields;
}

std::vector<double> Field::numbers(std::size_t count) const {
  std::vector<double> values;
  for (const Field& item : items(count)) values.push_back(item.number());
  return values;
}

const std::string& Field::text() const {
  if (!node_->is_scalar()) fail("expected a single value");
  return node_->text;
}

double Field::number() const {
  const std::optional<double> value = parse_number(text());
  if (!value) fail("expected a number, not " + in_quotes(text()));
  return *value;
}

double Field::quantity(std::string_view unit, double bare_factor) const {
  if (const std::optional<double> bare = parse_number(text())) return *bare * bare_factor;
  try {
    return parse_quantity(text(), unit);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

RateUnits Field::rate_units() const {
  return {units_.quantity / (units_.length * units_.length * units_.length), units_.time,
          units_.activation_energy.value_or(units_.energy / units_.quantity / gas::gas_constant)};
}

double Field::rate_coefficient(double order) const {
  const double n = order - 1.0;
  return quantity(n == 0.0 ? "1/s" : fmt::format("m^{:.9g}/kmol^{:.9g}/s", 3.0 * n, n),
                  rate_units().coefficient(order));
}

double Field::activation_temperature() const {
  if (const auto bare = parse_number(text())) return *bare * rate_units().activation_energy;
  try {
    return to_activation_temperature(text());
  } catch (const InputError& error) {
    fail(error.what());
  }
}

}  // namespace eddyline::io::mechanism
