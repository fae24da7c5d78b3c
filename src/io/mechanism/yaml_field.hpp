#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/mechanism/builder.hpp"
#include "io/mechanism/reaction.hpp"
#include "io/text/yaml.hpp"

namespace eddyline::io::mechanism {

/// A value in a Cantera YAML file, with the units that the enclosing `units` keys give it.
/// Asking for what it is not throws InputError with its file, line and key.
class Field {
 public:
  /// The root of a file. Both arguments must outlive every field that comes from it.
  Field(const yaml::Node& root, std::string_view file) : Field(root, file, {}, {}) {}

  [[nodiscard]] const yaml::Node& node() const { return *node_; }
  [[nodiscard]] const std::string& key() const { return node_->key; }
  [[nodiscard]] Place place() const { return {file_, node_->line}; }
  [[noreturn]] void fail(const std::string& cause) const;

  /// Of a mapping; a key without a value counts as absent.
  [[nodiscard]] std::optional<Field> find(std::string_view key) const;
  [[nodiscard]] Field operator[](std::string_view key) const;
  [[nodiscard]] std::vector<Field> entries() const;
  [[nodiscard]] bool flag(std::string_view key) const;
  [[nodiscard]] double number_or(std::string_view key, double fallback) const;
  void warn_of_other_keys(const std::vector<std::string_view>& known, Builder& builder) const;

  /// Of a list, which must have `count` items unless that is zero.
  [[nodiscard]] std::vector<Field> items(std::size_t count = 0) const;
  [[nodiscard]] std::vector<double> numbers(std::size_t count = 0) const;

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] double number() const;

  // Each in SI units, from a bare number or from one with its own unit.
  [[nodiscard]] double temperature() const { return quantity("K", 1.0); }
  [[nodiscard]] double pressure() const { return quantity("Pa", units_.pressure); }
  /// `unit` is "J/kmol" or "J/kmol/K".
  [[nodiscard]] double molar_energy(std::string_view unit) const {
    return quantity(unit, units_.energy / units_.quantity);
  }
  [[nodiscard]] double rate_coefficient(double order) const;
  [[nodiscard]] double activation_temperature() const;
  [[nodiscard]] RateUnits rate_units() const;

 private:
  struct Units {
    double length = 1.0, quantity = 1.0, time = 1.0, pressure = 1.0, energy = 1.0;
    std::optional<double> activation_energy;  ///< as E/R [K]; energy/quantity if absent
  };
  Field(const yaml::Node& node, std::string_view file, std::string_view name, const Units& units);
  [[nodiscard]] Field child(const yaml::Node& node) const;
  [[nodiscard]] double quantity(std::string_view unit, double bare_factor) const;
  void read_units(const yaml::Node& directive);

  const yaml::Node* node_;
  std::string_view file_;
  std::string_view name_;  ///< its key, or that of its list
  Units units_;
};

/// Adds the species with its formula, thermo and transport data.
void read_yaml_species(const Field& entry, Builder& builder);

/// What to do with a reaction that names a species which the phase lacks.
struct UndeclaredSpecies {
  bool skip_reaction = false;
  bool skip_efficiency = false;
};
void read_yaml_reaction(const Field& entry, UndeclaredSpecies undeclared, Builder& builder);

}  // namespace eddyline::io::mechanism
