#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/validity.hpp"
#include "gas/tables.hpp"

namespace eddyline::gas {
namespace {

using SparseRow = std::map<Index, double>;

void append_row(SparseMatrix& matrix, const SparseRow& row) {
  for (const auto& [column, value] : row) {
    if (value != 0.0) matrix.entries.push_back({value, column});
  }
  matrix.row_ends.push_back(static_cast<Index>(matrix.entries.size()));
}

std::vector<Term> nonzero_terms(const SparseRow& row) {
  std::vector<Term> terms;
  for (const auto& [species, value] : row) {
    if (value != 0.0) terms.push_back({species, value});
  }
  return terms;
}

std::vector<Term> net_coefficients(const Reaction& reaction) {
  SparseRow net;
  for (const Term& term : reaction.reactants) net[term.species] -= term.value;
  for (const Term& term : reaction.products) net[term.species] += term.value;
  return nonzero_terms(net);
}

/// Whether the reaction uses this species up, when it runs forward (+1) or backward (−1).
bool consumes(const std::vector<Term>& net, std::size_t species, double direction) {
  const auto found = std::ranges::find(net, species, &Term::species);
  return found != net.end() && direction * found->value < 0.0;
}

/// An order of zero stays if its species can run out, since the reaction must then stop.
std::vector<Term> forward_orders(const Reaction& reaction, const std::vector<Term>& net) {
  SparseRow orders;
  for (const Term& term : reaction.reactants) orders[term.species] = term.value;
  for (const Term& term : reaction.orders) orders[term.species] = term.value;
  std::vector<Term> terms;
  for (const auto& [species, order] : orders) {
    if (order != 0.0 || consumes(net, species, 1.0)) terms.push_back({species, order});
  }
  return terms;
}

class KineticsLayout {
 public:
  KineticsLayout(const Mechanism& mechanism, double pressure, std::vector<double> spreads)
      : mechanism_(mechanism), pressure_(pressure), stoichiometry_(mechanism.species.size()) {
    spreads.resize(mechanism.species.size());
    tables_.spreads = std::move(spreads);
  }

  void add(const Reaction& reaction) {
    index_ = static_cast<Index>(tables_.reaction_count++);
    net_ = net_coefficients(reaction);
    for (const Term& term : net_) stoichiometry_[term.species][index_] = term.value;
    if (reaction.third_body) {
      third_body_ = find_third_body(*reaction.third_body);
      add_collision(*reaction.third_body);
      if (!std::holds_alternative<Falloff>(reaction.rate)) {
        tables_.three_body.push_back({index_, third_body_});
      }
    }
    constexpr double highest_barrier = 500.0 * coldest_kinetics;
    const auto* plain = std::get_if<Arrhenius>(&reaction.rate);
    double barrier = 0.0;
    if (reaction.colliders) {
      add_mixture_rule(reaction.rate, *reaction.colliders);
    } else if (plain != nullptr && reaction.bond_temperature) {
      tables_.blowers_masel.push_back({*plain, *reaction.bond_temperature, net_, index_});
    } else if (plain != nullptr && reaction.reversible && !is_steep(*plain) &&
               plain->activation_temperature > highest_barrier) {
      barrier = plain->activation_temperature;
      add_rate(Arrhenius{plain->A, plain->b});
    } else {
      std::visit([this](const auto& rate) { this->add_rate(rate); }, reaction.rate);
    }
    add_mass_action(reaction, barrier);
  }

  KineticsTables finish() {
    for (const SparseRow& row : stoichiometry_) append_row(tables_.stoichiometry, row);
    for (const auto& [position, partials] : jacobian_) {
      tables_.jacobian_pattern.push_back({position.first, position.second});
      append_row(tables_.jacobian, partials);
    }
    tables_.derivative_pattern = tables_.jacobian_pattern;
    std::ranges::copy(collision_pattern_, std::back_inserter(tables_.derivative_pattern));
    tables_.reversible_species.assign(reversible_species_.begin(), reversible_species_.end());
    return std::move(tables_);
  }

 private:
  [[nodiscard]] Index past_last_species() const { return mechanism_.species.size(); }

  Index find_third_body(const ThirdBody& body) {
    SparseRow row{{past_last_species(), body.default_efficiency}};
    for (const Term& term : body.efficiencies) {
      row[term.species] = term.value - body.default_efficiency;
    }
    const auto [found, is_new] = third_bodies_.emplace(row, third_bodies_.size());
    if (is_new) append_row(tables_.efficiencies, row);
    return found->second;
  }

  void add_collision(const ThirdBody& body) {
    KineticsTables::Collision collision{.reaction = index_, .third_body = third_body_};
    for (const auto& [collider, efficiency] : body.efficiencies) {
      for (const auto& [species, nu] : net_) {
        collision.factors.push_back(nu * (efficiency - body.default_efficiency));
        collision_pattern_.push_back({static_cast<Index>(species), static_cast<Index>(collider)});
      }
    }
    tables_.collisions.push_back(std::move(collision));
  }

  void add_rate(const Arrhenius& rate) {
    const bool constant = rate.b == 0.0 && rate.activation_temperature == 0.0;
    (constant         ? tables_.constant
     : is_steep(rate) ? tables_.steep
                      : tables_.arrhenius)
        .push_back({rate, index_});
  }

  void add_rate(const Falloff& rate) { tables_.falloff.push_back(falloff_rate(rate)); }

  [[nodiscard]] KineticsTables::FalloffRate falloff_rate(const Falloff& rate) const {
    KineticsTables::FalloffRate falloff{rate, index_, third_body_};
    // Authors write a constant F_cent as T3 = 1e-30, T1 = 1e30.
    const Troe* troe = std::get_if<Troe>(&rate.broadening);
    if (troe != nullptr && troe->A > 0.0 && troe->T3 >= 0.0 && troe->T3 < 0.1 && troe->T1 > 1e19 &&
        (troe->T2.value_or(0.0) == 0.0 || *troe->T2 > 1e7)) {
      falloff.constant_centre = std::log10(troe->A);
      falloff.centre_is_constant = true;
    }
    return falloff;
  }

  void add_mixture_rule(const Rate& reference, const std::vector<Collider>& colliders) {
    const auto convert = [&](const Rate& rate) -> KineticsTables::BurkeRate::AtAnyPressure {
      if (const auto* falloff = std::get_if<Falloff>(&rate)) return falloff_rate(*falloff);
      if (const auto* series = std::get_if<Chebyshev>(&rate)) return *series;
      if (const auto* table = std::get_if<Plog>(&rate)) return *table;
      refuse("a mixture rule needs rates that depend on pressure");
    };
    KineticsTables::BurkeRate rule{convert(reference), {}, index_, next_partial()};
    for (const auto& [species, efficiency, rate] : colliders) {
      rule.colliders.push_back({static_cast<Index>(species), efficiency});
      if (rate) rule.colliders.back().rate = convert(*rate);
      add_partial(species);
    }
    tables_.burke.push_back(std::move(rule));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("'{}': {}", mechanism_.reactions[index_].equation, cause));
  }

  void add_rate(const Plog& rate) {
    const auto& levels = rate.levels;
    const auto next = std::ranges::lower_bound(levels, pressure_, {}, &Plog::Level::pressure);
    const Plog::Level& above = next == levels.end() ? levels.back() : *next;
    const bool between = next != levels.begin() && above.pressure > pressure_;
    const Plog::Level& below = between ? *std::prev(next) : above;
    const double weight =
        between ? std::log(pressure_ / below.pressure) / std::log(above.pressure / below.pressure)
                : 0.0;
    for (const Plog::Level* level : {&below, &above}) {
      if (const auto T = first_negative(level->rates, 300.0, hottest_flame)) {
        refuse(fmt::format(
            "its rates at {:.3g} bar have a negative sum at {:g} K, which has no logarithm",
            1e-5 * level->pressure, *T));
      }
    }
    if (below.rates.size() == 1 && above.rates.size() == 1) {
      // Between two Arrhenius rates lies a third.
      const Arrhenius& low = below.rates.front();
      const Arrhenius& high = above.rates.front();
      add_rate(
          Arrhenius{std::pow(low.A, 1.0 - weight) * std::pow(high.A, weight),
                    std::lerp(low.b, high.b, weight),
                    std::lerp(low.activation_temperature, high.activation_temperature, weight)});
    } else {
      tables_.plog.push_back({below.rates, above.rates, weight, index_});
    }
  }

  void add_rate(const Chebyshev& rate) {
    const double reduced_pressure =
        std::log(pressure_ * pressure_ / (rate.min_pressure * rate.max_pressure)) /
        std::log(rate.max_pressure / rate.min_pressure);
    const double span = 1.0 / rate.max_temperature - 1.0 / rate.min_temperature;
    KineticsTables::ChebyshevRate series{
        .offset = -(1.0 / rate.max_temperature + 1.0 / rate.min_temperature) / span,
        .slope = 2.0 / span,
        .reaction = index_};
    for (const std::vector<double>& row : rate.coefficients) {
      double sum = 0.0, phi = 1.0, previous = reduced_pressure;
      for (const double coefficient : row) {
        sum += coefficient * phi;
        previous = std::exchange(phi, 2.0 * reduced_pressure * phi - previous);
      }
      series.coefficients.push_back(sum);
    }
    tables_.chebyshev.push_back(std::move(series));
  }

  /// Whether k/K_c can be built from one exponential for each species: no product of some of its
  /// factors may overflow or underflow, at the temperature where they are most extreme.
  [[nodiscard]] bool factors_stay_finite(const Reaction& reaction) const {
    double growing = 0.0, shrinking = 0.0;
    const auto add = [&](double exponent) { (exponent > 0.0 ? growing : shrinking) += exponent; };
    const auto add_side = [&](const std::vector<Term>& side, double sign) {
      for (const Term& term : side) {
        const auto state =
            standard_state(mechanism_.species[term.species].thermo, coldest_kinetics);
        add(sign * term.value * (state.s_R - state.h_RT));
      }
    };
    add_side(reaction.reactants, 1.0);
    add_side(reaction.products, -1.0);
    if (const auto* rate = std::get_if<Arrhenius>(&reaction.rate);
        rate != nullptr && !reaction.bond_temperature) {
      add(-rate->activation_temperature / coldest_kinetics);
    } else {
      shrinking -= growing;  // a barrier is seldom higher than the reverse reaction makes up for
    }
    return std::max(growing, -shrinking) < 600.0;
  }

  void add_mass_action(const Reaction& reaction, double barrier) {
    const std::vector<Term> forward = forward_orders(reaction, net_);
    const std::vector<Term> reverse = reaction.reversible ? reaction.products : std::vector<Term>{};
    if (reaction.reversible) {
      for (const Term& term : reaction.reactants) reversible_species_.insert(term.species);
      for (const Term& term : reaction.products) reversible_species_.insert(term.species);
    }
    const auto reactants = molecules_of(forward);
    const auto products = molecules_of(reverse);
    if (reactants && products && barrier == 0.0 &&
        (!reaction.reversible || (reaction.orders.empty() && factors_stay_finite(reaction)))) {
      const std::size_t most = std::max(reactants->size(), products->size());
      if (most <= 2) return add_elementary(tables_.bimolecular, *reactants, *products);
      if (most == 3) return add_elementary(tables_.termolecular, *reactants, *products);
    }
    tables_.general.push_back({with_traces(forward, 1.0), with_traces(reverse, -1.0), net_, index_,
                               next_partial(), barrier});
    for (const Term& term : forward) add_partial(term.species);
    for (const Term& term : reverse) add_partial(term.species);
  }

  /// An order below one uses its species up within a finite time, where the slope of the rate is
  /// infinite; a negative one makes the rate itself infinite. A solver takes that for a sink of any
  /// strength, unless it is rounded off at an amount that it resolves: a part in a million.
  std::vector<KineticsTables::Order> with_traces(const std::vector<Term>& terms, double direction) {
    constexpr double next_to_nothing = 1e-16;  // kmol/m³
    const double resolved = 1e-6 * pressure_ / (gas_constant * hottest_flame);
    std::vector<KineticsTables::Order> orders;
    for (const auto& [species, order] : terms) {
      const bool runs_out = order < 1.0 && consumes(net_, species, direction);
      orders.push_back({.species = static_cast<Index>(species),
                        .value = order,
                        .trace = runs_out || order < 0.0 ? resolved : next_to_nothing,
                        .spread = runs_out && order < 0.0 ? tables_.spreads[species] : 0.0});
      if (order < 1.0) tables_.abrupt.push_back(orders.back());
    }
    return orders;
  }

  template <std::size_t N>
  void add_elementary(std::vector<KineticsTables::Elementary<N>>& group,
                      const std::vector<Index>& reactants, const std::vector<Index>& products) {
    KineticsTables::Elementary<N> reaction{.reaction = index_,
                                           .first_partial = next_partial(),
                                           .order = static_cast<double>(reactants.size()),
                                           .reversible = !products.empty()};
    reaction.reactants.fill(past_last_species());
    reaction.products.fill(past_last_species());
    std::ranges::copy(reactants, reaction.reactants.begin());
    std::ranges::copy(products, reaction.products.begin());
    for (const Index species : reaction.reactants) add_partial(species);
    for (const Index species : reaction.products) add_partial(species);
    group.push_back(reaction);
  }

  [[nodiscard]] Index next_partial() const { return static_cast<Index>(tables_.partial_count); }

  /// Makes room for ∂q/∂c of one species, and routes it into the Jacobian.
  void add_partial(Index species) {
    if (species != past_last_species()) {
      for (const Term& term : net_) jacobian_[{term.species, species}][next_partial()] = term.value;
    }
    ++tables_.partial_count;
  }

  const Mechanism& mechanism_;
  double pressure_;
  KineticsTables tables_;
  std::vector<KineticsTables::Position> collision_pattern_;
  std::vector<SparseRow> stoichiometry_;
  std::map<std::pair<Index, Index>, SparseRow> jacobian_;
  std::map<SparseRow, Index> third_bodies_;
  std::set<Index> reversible_species_;

  // Of the reaction being added.
  Index index_ = 0, third_body_ = 0;
  std::vector<Term> net_;
};

}  // namespace

std::optional<std::vector<Index>> molecules_of(const std::vector<Term>& orders) {
  std::vector<Index> molecules;
  for (const Term& term : orders) {
    if (term.value != 1.0 && term.value != 2.0 && term.value != 3.0) return std::nullopt;
    molecules.insert(molecules.end(), static_cast<std::size_t>(term.value), term.species);
  }
  return molecules;
}

KineticsTables make_kinetics_tables(const Mechanism& mechanism, double pressure,
                                    std::vector<double> spreads) {
  KineticsLayout layout(mechanism, pressure, std::move(spreads));
  for (const Reaction& reaction : mechanism.reactions) layout.add(reaction);
  return layout.finish();
}

}  // namespace eddyline::gas
