#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/odt/records.hpp"
#include "odt/eddies/random.hpp"
#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

/// In a real flame, an edge flame closes a hole from the side. A line has no neighbours, so here
/// each stoichiometric crossing that is colder than T_q is burnt, as a Poisson process of rate
/// 1/τ_h.
class Healer {
 public:
  /// Throws InputError unless the streams are a fuel and an oxidizer, and both scales are positive.
  Healer(const Medium& medium, const Healing& scales);

  /// For a step of `dt` in the line's time. Returns whether any cell has burnt. Such a cell has its
  /// new density between its old faces, so the flow must then make room for its mass.
  [[nodiscard]] bool heal(Line& line, double dt, Random& random);
  /// Of each cell, before it burnt.
  [[nodiscard]] std::span<const double> masses() const { return masses_; }

  Healings so_far;

 private:
  /// Returns whether any cell has burnt.
  bool burn_around(Line& line, std::size_t face);
  /// Brings a cell to its own equilibrium, unless that is too cold to be a flame.
  bool burn(Line& line, std::size_t cell);

  std::shared_ptr<const gas::Gas> gas_;
  Healing scales_;
  gas::LinearScalar richness_;  ///< Z − Z_st
  std::vector<std::size_t> slow_species_;
  std::vector<double> rich_, masses_;
};

}  // namespace eddyline::odt
