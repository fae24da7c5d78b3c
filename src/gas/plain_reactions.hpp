#pragma once

#include <functional>
#include <vector>

#include "gas/tables.hpp"

namespace eddyline::gas {

/// Mass action among a few whole molecules, with an Arrhenius rate that a third body or a falloff
/// curve may multiply: nearly every reaction of most mechanisms. They are laid out in logarithms,
/// which single precision can hold at any temperature.
struct PlainReactions {
  static constexpr std::size_t most_molecules = 8;  ///< on both sides together
  static constexpr double middle_temperature = 1000.0;

  /// log2 |k| = constant + b log2(T/middle_temperature) − barrier log2(e)/T
  struct Exponent {
    float constant = 0.0F, b = 0.0F, barrier = 0.0F;
  };
  struct Falloff {
    KineticsTables::FalloffRate curve;
    Exponent reduced_pressure;  ///< Pr/[M]
  };
  struct Reaction {
    Exponent rate;
    float sign = 1.0F;
    Index factor = 0;  ///< 0 for none; then come the third bodies, and then the falloff curves
  };
  /// Reactions of one shape.
  struct Group {
    std::size_t reactants = 0, products = 0;
    bool reversible = false;
    std::vector<Reaction> reactions;
    /// For each reaction: the species of its molecules, reactants first. Then, for each molecule
    /// that the rate depends on, the place of ∂ω/∂c of each molecule.
    std::vector<Index> indices;
  };

  std::vector<Group> groups;
  std::vector<Falloff> falloff;
  std::vector<double> log2_reference_pressure_R;  ///< of each species
  Tables others;                     ///< the remaining reactions, as a gas of their own
  std::vector<Index> other_species;  ///< where its species are in the whole gas
};

/// place(k, j) is where the caller's matrix keeps ∂ω_k/∂c_j, for each (k, j) of the Jacobian's
/// pattern.
[[nodiscard]] PlainReactions make_plain_reactions(const Gas& gas,
                                                  const std::function<Index(Index, Index)>& place);

}  // namespace eddyline::gas
