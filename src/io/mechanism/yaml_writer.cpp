#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "eddyline/io/mechanism_file.hpp"
#include "io/mechanism/builder.hpp"
#include "io/mechanism/formats.hpp"
#include "io/mechanism/reaction.hpp"
#include "io/text/yaml.hpp"

namespace eddyline::io {
namespace mechanism {
namespace {

/// The shortest number which, multiplied by `unit`, gives back exactly `value`.
std::string in_unit(double value, double unit) {
  const double nearest = value / unit;
  std::string best;
  for (const double x :
       {nearest, std::nextafter(nearest, 0.0), std::nextafter(nearest, HUGE_VAL)}) {
    const std::string text = fmt::format("{}", x);
    if (x * unit == value && (best.empty() || text.size() < best.size())) best = text;
  }
  return best.empty() ? fmt::format("{}", nearest) : best;
}

/// With a point or an exponent, since Cantera reads a list of bare digits as integers.
std::string real_list(std::span<const double> values) {
  std::string text;
  for (const double value : values) {
    const std::string number = fmt::format("{}", value);
    text += (text.empty() ? "" : ", ") + number;
    if (number.find_first_of(".e") == std::string::npos) text += ".0";
  }
  return "[" + text + "]";
}

std::string arrhenius_keys(const gas::Arrhenius& rate) {
  return fmt::format("A: {}, b: {}, Ea: {}", rate.A, rate.b, rate.activation_temperature);
}

/// Two irreversible reactions that change the forward rate of a reversible one from that of mass
/// action to that of its orders. None if it has no orders, or a rate that cannot be negative.
std::vector<gas::Reaction> corrections_of_order(const gas::Reaction& reaction) {
  if (!reaction.reversible || reaction.orders.empty() || reaction.colliders) return {};
  gas::Reaction added = reaction;
  added.reversible = false;
  gas::Reaction taken = added;
  taken.orders.clear();
  if (auto* rate = std::get_if<gas::Arrhenius>(&taken.rate)) {
    rate->A = -rate->A;
  } else if (auto* falloff = std::get_if<gas::Falloff>(&taken.rate)) {
    falloff->low.A = -falloff->low.A;
    falloff->high.A = -falloff->high.A;
  } else {
    return {};
  }
  return {taken, added};
}

class YamlWriter {
 public:
  explicit YamlWriter(const gas::Mechanism& mechanism) : mechanism_(mechanism) {}

  std::string write() {
    if (mechanism_.validity) write_validity(*mechanism_.validity);
    line("units: {{length: m, quantity: kmol, activation-energy: K}}");
    write_phase();
    line("species:");
    for (const gas::Species& species : mechanism_.species) write_species(species);
    std::vector<bool> duplicate(mechanism_.reactions.size());
    for (const auto& [first, second] : find_duplicates(mechanism_)) {
      duplicate[first] = duplicate[second] = true;
    }
    line("reactions:{}", duplicate.empty() ? " []" : "");
    for (std::size_t i = 0; i < duplicate.size(); ++i) {
      const gas::Reaction& reaction = mechanism_.reactions[i];
      const std::vector<gas::Reaction> corrections = corrections_of_order(reaction);
      write_reaction(reaction);
      if (duplicate[i] || !corrections.empty()) line("  duplicate: true");
      for (const gas::Reaction& correction : corrections) {
        write_reaction(correction);
        line("  duplicate: true\n  {}: true", for_cantera_key);
      }
    }
    return std::move(text_);
  }

 private:
  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    text_ += indent_ + fmt::format(format, std::forward<Values>(values)...) + '\n';
  }

  void write_validity(const gas::Validity& validity) {
    line("{}:\n  pressure: {}\n  streams:", validity_key, real_list(validity.pressure));
    for (const gas::Validity::Stream& stream : validity.streams) {
      line("  - temperature: {}\n    mole-fractions:", real_list(stream.temperature));
      for (const auto& [name, range] : stream.mole_fractions)
        line("      {}: {}", yaml::quote(name), real_list(range));
    }
  }

  void write_phase() {
    std::vector<std::string> symbols;
    line("elements:");
    for (const gas::Element& element : mechanism_.elements) {
      symbols.push_back(yaml::quote(element.name));
      line("- {{symbol: {}, atomic-weight: {}}}", symbols.back(), element.atomic_mass);
    }
    line("phases:\n- name: gas\n  thermo: ideal-gas\n  kinetics: gas\n  species: all");
    line("  elements: [{}]", fmt::join(symbols, ", "));
    if (std::ranges::all_of(mechanism_.species,
                            [](const auto& one) { return one.molecule.has_value(); })) {
      line("  transport: mixture-averaged");
    }
  }

  void write_species(const gas::Species& species) {
    std::vector<std::string> atoms;
    for (std::size_t e = 0; e < species.atoms.size(); ++e) {
      if (species.atoms[e] == 0.0) continue;
      atoms.push_back(
          fmt::format("{}: {}", yaml::quote(mechanism_.elements[e].name), species.atoms[e]));
    }
    line("- name: {}\n  composition: {{{}}}", yaml::quote(species.name), fmt::join(atoms, ", "));
    write_thermo(species.thermo);
    if (const auto& molecule = species.molecule) {
      constexpr std::array geometries{"atom", "linear", "nonlinear"};
      line("  transport: {{model: gas, geometry: {}, well-depth: {}, diameter: {}, dipole: {},",
           geometries[static_cast<std::size_t>(molecule->geometry)], molecule->well_depth,
           in_unit(molecule->diameter, angstrom), in_unit(molecule->dipole, debye));
      line("    polarizability: {}, rotational-relaxation: {}}}",
           in_unit(molecule->polarizability, cubic_angstrom), molecule->rotational_relaxation);
    }
  }

  void write_thermo(const gas::SpeciesThermo& thermo) {
    std::vector<double> bounds{thermo.min_temperature};
    bool nine = thermo.boundary_in_upper_range || thermo.ranges.size() > 2;
    for (const gas::NasaRange& range : thermo.ranges) {
      bounds.push_back(range.max_temperature);
      nine = nine || range.a[0] != 0.0 || range.a[1] != 0.0;
    }
    line("  thermo:\n    model: {}", nine ? "NASA9" : "NASA7");
    if (thermo.reference_pressure != gas::one_atmosphere) {
      line("    reference-pressure: {}", thermo.reference_pressure);
    }
    line("    temperature-ranges: {}\n    data:", real_list(bounds));
    for (const gas::NasaRange& range : thermo.ranges) {
      line("    - {}", real_list(std::span(range.a).last(nine ? 9 : 7)));
    }
  }

  void write_terms(std::string_view key, const std::vector<gas::Term>& terms) {
    if (terms.empty()) return;
    std::vector<std::string> entries;
    entries.reserve(terms.size());
    for (const gas::Term& term : terms) {
      entries.push_back(
          fmt::format("{}: {}", yaml::quote(mechanism_.species[term.species].name), term.value));
    }
    line("  {}: {{{}}}", key, fmt::join(entries, ", "));
  }

  void write_reaction(const gas::Reaction& reaction) {
    line("- equation: {}", yaml::quote(equation_text(reaction, mechanism_.species)));
    const auto* plain = std::get_if<gas::Arrhenius>(&reaction.rate);
    if (reaction.colliders) {
      write_mixture_rule(reaction.rate, *reaction.colliders);
    } else if (plain != nullptr && reaction.bond_temperature) {
      line("  type: Blowers-Masel");
      line("  rate-constant: {{A: {}, b: {}, Ea0: {}, w: {}}}", plain->A, plain->b,
           plain->activation_temperature, *reaction.bond_temperature);
      if (plain->A < 0.0) line("  negative-A: true");
    } else {
      write_rate(reaction.rate);
    }
    if (reaction.third_body && !has_named_collider(reaction)) {
      const double fallback = reaction.third_body->default_efficiency;
      if (fallback != 1.0) line("  default-efficiency: {}", fallback);
      write_terms("efficiencies", reaction.third_body->efficiencies);
    }
    write_terms(reaction.reversible ? forward_orders_key : "orders", reaction.orders);
    if (!reaction.orders.empty()) line("  negative-orders: true\n  nonreactant-orders: true");
  }

  void write_mixture_rule(const gas::Rate& reference, const std::vector<gas::Collider>& colliders) {
    line("  type: linear-Burke\n  colliders:");
    indent_ = "  ";
    line("- name: M");
    write_rate(reference);
    for (const auto& [species, efficiency, rate] : colliders) {
      line("- name: {}", yaml::quote(mechanism_.species[species].name));
      line("  efficiency: {{{}}}", arrhenius_keys(efficiency));
      if (rate) write_rate(*rate);
    }
    indent_.clear();
  }

  void write_rate(const gas::Rate& rate) {
    std::visit([this](const auto& form) { this->write_rate(form); }, rate);
  }

  void write_rate(const gas::Arrhenius& rate) {
    line("  rate-constant: {{{}}}", arrhenius_keys(rate));
    if (rate.A < 0.0) line("  negative-A: true");
  }

  void write_rate(const gas::Falloff& rate) {
    line("  type: {}", rate.chemically_activated ? "chemically-activated" : "falloff");
    line("  low-P-rate-constant: {{{}}}", arrhenius_keys(rate.low));
    line("  high-P-rate-constant: {{{}}}", arrhenius_keys(rate.high));
    if (rate.low.A < 0.0 || rate.high.A < 0.0) line("  negative-A: true");
    const auto* troe = std::get_if<gas::Troe>(&rate.broadening);
    if (troe != nullptr && troe->tsang_slope) {
      line("  Tsang: {{A: {}, B: {}}}", troe->A, *troe->tsang_slope);
    } else if (troe != nullptr) {
      line("  Troe: {{A: {}, T3: {}, T1: {}{}}}", troe->A, troe->T3, troe->T1,
           troe->T2 ? fmt::format(", T2: {}", *troe->T2) : "");
    } else if (const auto* sri = std::get_if<gas::Sri>(&rate.broadening)) {
      line("  SRI: {{A: {}, B: {}, C: {}, D: {}, E: {}}}", sri->a, sri->b, sri->c, sri->d, sri->e);
    }
  }

  void write_rate(const gas::Plog& rate) {
    line("  type: pressure-dependent-Arrhenius");
    line("  rate-constants:");
    for (const gas::Plog::Level& level : rate.levels) {
      for (const gas::Arrhenius& term : level.rates) {
        line("  - {{P: {}, {}}}", level.pressure, arrhenius_keys(term));
      }
    }
  }

  void write_rate(const gas::Chebyshev& rate) {
    line("  type: Chebyshev");
    line("  temperature-range: {}",
         real_list(std::array{rate.min_temperature, rate.max_temperature}));
    line("  pressure-range: {}", real_list(std::array{rate.min_pressure, rate.max_pressure}));
    line("  data:");
    for (const std::vector<double>& row : rate.coefficients) line("  - {}", real_list(row));
  }

  const gas::Mechanism& mechanism_;
  std::string text_, indent_;
};

}  // namespace
}  // namespace mechanism

std::string mechanism_to_yaml(const gas::Mechanism& mechanism) {
  return mechanism::YamlWriter(mechanism).write();
}

}  // namespace eddyline::io
