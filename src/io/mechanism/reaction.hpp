#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eddyline/gas/constants.hpp"
#include "eddyline/gas/mechanism.hpp"

/// The rules for reactions that hold in every file format.
namespace eddyline::io::mechanism {

/// What a file's numbers are measured in.
struct RateUnits {
  double concentration = 1.0;                          ///< [kmol/m³]
  double time = 1.0;                                   ///< [s]
  double activation_energy = 1.0 / gas::gas_constant;  ///< as E/R [K]

  /// The SI size of the unit of a rate coefficient of this order.
  [[nodiscard]] double coefficient(double order) const;
};

[[nodiscard]] inline bool is_arrow(std::string_view word) {
  return word == "<=>" || word == "=>" || word == "=";
}

/// Adds to the term of this species, which is made if need be.
void add_term(std::vector<gas::Term>& terms, std::size_t species, double value);

/// The sum of the forward orders, without a third body.
[[nodiscard]] double forward_order(const gas::Reaction& reaction);

/// The orders of the low- and high-pressure limits of a falloff reaction.
[[nodiscard]] std::pair<double, double> limit_orders(const gas::Reaction& reaction,
                                                     bool chemically_activated);

/// Adds a rate at a pressure [Pa], and keeps the levels ascending.
void add_level(gas::Plog& plog, double pressure, const gas::Arrhenius& rate);

/// Whether the third body of a falloff reaction is one species, as in "(+AR)".
[[nodiscard]] bool has_named_collider(const gas::Reaction& reaction);

/// In Cantera's notation: "2 OH (+M) <=> H2O2 (+M)".
[[nodiscard]] std::string equation_text(const gas::Reaction& reaction,
                                        const std::vector<gas::Species>& species);

/// Why the reaction cannot be evaluated; null if it can.
[[nodiscard]] const char* find_fault(const gas::Reaction& reaction);

/// What its rate does that its author may not expect.
[[nodiscard]] std::vector<std::string> find_quirks(const gas::Reaction& reaction);

/// Whether it is a table in pressure whose rates have a negative sum at an ordinary temperature, as
/// one of a pair of duplicates may have.
[[nodiscard]] bool is_negative_table(const gas::Reaction& reaction);

/// Adds the rates of `part` to those of `whole`, if both are tables for the same process at the
/// same pressures.
[[nodiscard]] bool merge_tables(const gas::Reaction& part, gas::Reaction& whole);

/// Whether its third body is one species alone.
[[nodiscard]] bool has_one_collider(const gas::Reaction& reaction);

/// Pairs of an earlier and a later reaction that describe the same process. Every reaction that has
/// such a twin is in at least one pair.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> find_duplicates(
    const gas::Mechanism& mechanism);

}  // namespace eddyline::io::mechanism
