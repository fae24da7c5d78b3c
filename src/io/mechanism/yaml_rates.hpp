#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/mechanism/yaml_field.hpp"

namespace eddyline::io::mechanism {

/// Reads rates from one mapping: a reaction, or a collider of one. It notes the keys that have had
/// an effect, so that none is ignored without a word.
class RateReader {
 public:
  RateReader(const Field& entry, std::vector<std::string_view> known_keys, Builder& builder)
      : entry_(entry), builder_(builder), known_keys_(std::move(known_keys)) {}

  std::optional<Field> use(std::string_view key);
  Field require(std::string_view key);
  void warn_of_other_keys() const { entry_.warn_of_other_keys(known_keys_, builder_); }

  /// `keys` name A, b and the barrier, and then whatever else the mapping may hold.
  [[nodiscard]] gas::Arrhenius arrhenius(const Field& field, double order,
                                         const std::vector<std::string_view>& keys = {"A", "b",
                                                                                      "Ea"}) const;
  [[nodiscard]] gas::Falloff falloff(const gas::Reaction& reaction, bool chemically_activated);
  [[nodiscard]] gas::Plog plog(double order);
  [[nodiscard]] gas::Chebyshev chebyshev(double order);

  /// The key `colliders`: sets the rate of the reference collider and the list of the others.
  void mixture_rule(bool skip_undeclared, gas::Reaction& reaction);

 private:
  [[nodiscard]] gas::Rate collider_rate(const gas::Reaction& reaction);

  const Field& entry_;
  Builder& builder_;
  std::vector<std::string_view> known_keys_;
};

}  // namespace eddyline::io::mechanism
