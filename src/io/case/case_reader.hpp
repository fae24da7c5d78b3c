#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/gas.hpp"
#include "eddyline/io/case_source.hpp"
#include "eddyline/steady/options.hpp"

/// Reads the keys of a case of any kind:
///
///     CaseReader reader(source);
///     const Section root = reader.root({"mechanism", "transport", "pressure", "fuel", "jet"});
///     const auto gas = reader.read_gas(root);
///     const auto fuel = read_stream(root.section("fuel", {"temperature", "mixture"}), *gas);
///     const Section jet = root.section("jet", {"S1", "viscosity"});
///     const double S1 = jet.number("S1", between(0, 1), 0.5);
///     const double nu = jet.quantity("viscosity", "m2/s", positive);
///     return {..., reader.record(), reader.warnings()};
///
/// Each value that is read, or its default, joins the resolved case, in the order of reading. Each
/// fault is an InputError: "flame.yaml:12: left.velocity: expected ...".
namespace eddyline::io {

/// The values that a key may have. NaN and infinity are in no range.
struct Range {
  double min = -std::numeric_limits<double>::infinity();
  double max = std::numeric_limits<double>::infinity();
  bool excludes_min = false, excludes_max = false;

  [[nodiscard]] bool contains(double value) const;
};
inline constexpr Range any_number{};
inline constexpr Range positive{.min = 0.0, .excludes_min = true};
inline constexpr Range non_negative{.min = 0.0};
constexpr Range between(double min, double max) { return {min, max}; }
constexpr Range strictly_between(double min, double max) { return {min, max, true, true}; }
constexpr Range positive_up_to(double max) { return {0.0, max, true}; }

/// The contents of a file that the case names.
struct NamedText {
  std::string text;    ///< UTF-8
  std::string origin;  ///< for messages
};

namespace yaml {
struct Node;
}
struct CaseReading;

/// A mapping or a list of the case. A key without a `fallback` is required. Keys and choices match
/// in any letter case, with - and _ alike. It is valid as long as its CaseReader.
class Section {
 public:
  using Keys = std::vector<std::string_view>;

  [[nodiscard]] bool has(std::string_view key) const;
  /// As the user spelled them; for a list, "0", "1" and so on.
  [[nodiscard]] std::vector<std::string> keys() const;
  /// Whether the key is there with this word as its value, such as "auto". Records nothing.
  [[nodiscard]] bool is(std::string_view key, std::string_view word) const;
  [[nodiscard]] bool is_mapping(std::string_view key) const;

  /// Empty if absent. Refuses a key that is not `known`, and suggests the nearest one.
  [[nodiscard]] Section section(std::string_view key, const Keys& known) const;
  /// The same, for a mapping whose keys the user chooses.
  [[nodiscard]] Section open_section(std::string_view key) const;
  /// Empty if absent. A single value stands for a list of one.
  [[nodiscard]] Section list(std::string_view key) const;

  /// In `unit`, which is SI: "m", "s", "1/s", "m/s", "K", "Pa", "m2/s", "m2/s3" or "W/m3".
  [[nodiscard]] double quantity(std::string_view key, std::string_view unit, Range range,
                                std::optional<double> fallback = {}) const;
  [[nodiscard]] double number(std::string_view key, Range range,
                              std::optional<double> fallback = {}) const {
    return quantity(key, "", range, fallback);
  }
  /// Nothing if the key is absent or is "auto".
  [[nodiscard]] std::optional<double> quantity_or_auto(std::string_view key, std::string_view unit,
                                                       Range range) const;
  /// A list; `unit` is empty for pure numbers.
  [[nodiscard]] std::vector<double> quantities(std::string_view key, std::string_view unit,
                                               Range range,
                                               const std::vector<double>& fallback = {}) const;
  [[nodiscard]] std::uint64_t integer(std::string_view key, std::uint64_t min, std::uint64_t max,
                                      std::optional<std::uint64_t> fallback = {}) const;
  /// Nothing for "auto", which a `fallback` of nothing makes the default.
  [[nodiscard]] std::optional<std::uint64_t> integer_or_auto(
      std::string_view key, std::uint64_t min, std::uint64_t max,
      std::optional<std::uint64_t> fallback) const;
  [[nodiscard]] bool flag(std::string_view key, std::optional<bool> fallback = {}) const;
  [[nodiscard]] std::string text(std::string_view key,
                                 const std::optional<std::string>& fallback = {}) const;
  /// Without a `fallback`, the first choice is the default.
  template <class Value>
  [[nodiscard]] Value choice(std::string_view key,
                             const std::vector<std::pair<std::string_view, Value>>& choices,
                             std::optional<Value> fallback = {}) const {
    Keys names;
    std::size_t usual = 0;
    for (const auto& [name, value] : choices) {
      if (value == fallback) usual = names.size();
      names.push_back(name);
    }
    return choices[choose(key, names, usual)].second;
  }
  /// The CSV file that the key names, which the record then keeps.
  [[nodiscard]] NamedText table(std::string_view key) const;
  /// An amount for each species, not normalized: "H2", "H2:2, O2:1" or {H2: 2, O2: 1}.
  [[nodiscard]] std::vector<double> composition(std::string_view key,
                                                const gas::Mechanism& mechanism) const;
  /// The name of a species, as the mechanism spells it.
  [[nodiscard]] std::string species(std::string_view key, const gas::Mechanism& mechanism) const;

  /// Both put the file, the line and the key before the message. An empty key means the section.
  [[noreturn]] void fail(std::string_view key, const std::string& message) const;
  void warn(std::string_view key, const std::string& message) const;
  /// Returns what `action` returns, and lays any InputError from it to the key.
  template <class Action>
  auto blame(std::string_view key, const Action& action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(key, error.what());
    }
  }
  /// "flame.yaml:12" for a path such as "left.velocity", or for as much of it as is there.
  [[nodiscard]] std::string place_of(std::string_view path) const;

  /// Change the resolved case: a value derived from others, or a key that has no effect.
  void record(std::string_view key, double value) const;
  void record(std::string_view key, const std::string& value) const;
  void record_flag(std::string_view key, bool value) const;
  void forget(std::string_view key) const;

 private:
  friend class CaseReader;
  struct Step {
    std::string key;
    bool is_list = false;
  };
  Section(CaseReading& reading, const yaml::Node* node, int line, std::vector<Step> path);

  [[nodiscard]] const yaml::Node* find(std::string_view key) const;
  [[nodiscard]] Section child(std::string_view key, bool is_list) const;
  [[nodiscard]] const std::string& scalar(std::string_view key, const std::string& expected) const;
  [[nodiscard]] std::size_t choose(std::string_view key, const Keys& names,
                                   std::size_t usual) const;
  [[nodiscard]] std::uint64_t whole_number(std::string_view key, std::uint64_t min,
                                           std::uint64_t max, std::string_view alternative) const;
  [[nodiscard]] std::string locate(std::string_view key) const;
  [[nodiscard]] yaml::Node& resolved() const;
  void record_literal(std::string_view key, std::string literal) const;
  void refuse_unknown(const Keys& known) const;

  CaseReading* reading_;
  const yaml::Node* node_;  ///< null if the section is absent
  int line_;                ///< of the section, or of the nearest one above it that is there
  std::vector<Step> path_;
};

class CaseReader {
 public:
  /// Parses the text and applies the assignments.
  explicit CaseReader(const CaseSource& source);
  ~CaseReader();

  [[nodiscard]] Section root(const Section::Keys& known) const;

  /// From the keys of the root that concern the gas: its mechanism, transport, radiation and
  /// pressure.
  [[nodiscard]] std::shared_ptr<const gas::Gas> read_gas(const Section& root);

  /// Of what has been read so far.
  [[nodiscard]] CaseRecord record() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  std::unique_ptr<CaseReading> reading_;
};

/// From the keys `temperature` and `mixture` of a section.
[[nodiscard]] gas::State read_stream(const Section& stream, const gas::Gas& gas);

/// From the keys `points` and `tolerance` of a section.
[[nodiscard]] steady::SolverOptions read_steady_options(const Section& section);

}  // namespace eddyline::io
