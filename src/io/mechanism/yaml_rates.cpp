#include "io/mechanism/yaml_rates.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "eddyline/io/text.hpp"

namespace eddyline::io::mechanism {

std::optional<Field> RateReader::use(std::string_view key) {
  known_keys_.push_back(key);
  return entry_.find(key);
}

Field RateReader::require(std::string_view key) {
  known_keys_.push_back(key);
  return entry_[key];
}

gas::Arrhenius RateReader::arrhenius(const Field& field, double order,
                                     const std::vector<std::string_view>& keys) const {
  const bool is_list = field.node().is_list();
  const std::vector<Field> values =
      is_list ? field.items(keys.size())
              : std::vector{field[keys[0]], field[keys[1]], field[keys[2]]};
  if (!is_list) field.warn_of_other_keys(keys, builder_);
  return {values[0].rate_coefficient(order), values[1].number(),
          values[2].activation_temperature()};
}

gas::Falloff RateReader::falloff(const gas::Reaction& reaction, bool chemically_activated) {
  const auto [low_order, high_order] = limit_orders(reaction, chemically_activated);
  gas::Falloff rate{.low = arrhenius(require("low-P-rate-constant"), low_order),
                    .high = arrhenius(require("high-P-rate-constant"), high_order),
                    .chemically_activated = chemically_activated};
  if ((rate.low.A < 0.0 || rate.high.A < 0.0) && !entry_.flag("negative-A")) {
    entry_.fail("a negative A needs 'negative-A: true'");
  }
  const auto troe = use("Troe"), sri = use("SRI"), tsang = use("Tsang");
  if (int{troe.has_value()} + int{sri.has_value()} + int{tsang.has_value()} > 1) {
    entry_.fail("a reaction can have only one of Troe, SRI and Tsang");
  }
  if (troe) {
    troe->warn_of_other_keys({"A", "T3", "T1", "T2"}, builder_);
    gas::Troe form{(*troe)["A"].number(), (*troe)["T3"].temperature(), (*troe)["T1"].temperature()};
    if (const auto T2 = troe->find("T2")) form.T2 = T2->temperature();
    rate.broadening = form;
  } else if (sri) {
    sri->warn_of_other_keys({"A", "B", "C", "D", "E"}, builder_);
    rate.broadening =
        gas::Sri{(*sri)["A"].number(), (*sri)["B"].temperature(), (*sri)["C"].temperature(),
                 sri->number_or("D", 1.0), sri->number_or("E", 0.0)};
  } else if (tsang) {
    tsang->warn_of_other_keys({"A", "B"}, builder_);
    rate.broadening =
        gas::Troe{.A = (*tsang)["A"].number(), .tsang_slope = tsang->number_or("B", 0.0)};
  }
  return rate;
}

gas::Plog RateReader::plog(double order) {
  gas::Plog rate;
  for (const Field& level : require("rate-constants").items()) {
    const double pressure = level["P"].pressure();
    add_level(rate, pressure, arrhenius(level, order, {"A", "b", "Ea", "P"}));
  }
  return rate;
}

gas::Chebyshev RateReader::chebyshev(double order) {
  const std::vector<Field> T = require("temperature-range").items(2);
  const std::vector<Field> p = require("pressure-range").items(2);
  gas::Chebyshev rate{T[0].temperature(), T[1].temperature(), p[0].pressure(), p[1].pressure()};
  for (const Field& row : require("data").items()) {
    rate.coefficients.push_back(
        row.numbers(rate.coefficients.empty() ? 0 : rate.coefficients[0].size()));
  }
  if (rate.coefficients.empty() || rate.coefficients[0].empty())
    entry_["data"].fail("expected rows of numbers");
  rate.coefficients[0][0] += std::log10(entry_.rate_units().coefficient(order));
  return rate;
}

gas::Rate RateReader::collider_rate(const gas::Reaction& reaction) {
  const Field type = require("type");
  if (type.text() == "pressure-dependent-Arrhenius") return plog(forward_order(reaction));
  if (type.text() == "Chebyshev") return chebyshev(forward_order(reaction));
  if (type.text() == "falloff") return falloff(reaction, false);
  type.fail("expected pressure-dependent-Arrhenius, falloff or Chebyshev, not " +
            in_quotes(type.text()));
}

void RateReader::mixture_rule(bool skip_undeclared, gas::Reaction& reaction) {
  const std::vector<Field> entries = require("colliders").items();
  if (entries.empty() || entries[0]["name"].text() != "M") {
    entry_["colliders"].fail("expected the reference collider, named M, first");
  }
  // An efficiency is given as such, or as an eigenvalue to divide by that of M.
  const std::string_view key = entries[0].find("eig0") ? "eig0" : "efficiency";
  RateReader first(entries[0], {"name"}, builder_);
  reaction.rate = first.collider_rate(reaction);
  const auto given = first.use(key);
  const gas::Arrhenius base = given ? arrhenius(*given, 1.0) : gas::Arrhenius{1.0};
  if (given && key == "efficiency" &&
      (given->node().is_list() ? given->items()[0] : (*given)["A"]).number() != 1.0) {
    given->fail("that of M is 1 by definition");
  }
  first.warn_of_other_keys();

  // arrhenius() takes A for a rate, in the file's unit of time.
  const double unit = given ? base.A : entry_.rate_units().coefficient(1.0);
  std::vector<gas::Collider>& colliders = reaction.colliders.emplace();
  for (const Field& entry : std::span(entries).subspan(1)) {
    const std::optional<std::size_t> species = builder_.find_species(entry["name"].text());
    if (!species && skip_undeclared) continue;
    if (!species) builder_.fail_unknown_species(entry["name"].text(), entry.place());
    if (std::ranges::count(colliders, *species, &gas::Collider::species) > 0)
      entry["name"].fail("this collider is given twice");
    RateReader reader(entry, {"name"}, builder_);
    const gas::Arrhenius own = arrhenius(reader.require(key), 1.0);
    colliders.push_back(
        {*species,
         {own.A / unit, own.b - base.b, own.activation_temperature - base.activation_temperature}});
    if (entry.find("type")) colliders.back().rate = reader.collider_rate(reaction);
    reader.warn_of_other_keys();
  }
}

}  // namespace eddyline::io::mechanism
