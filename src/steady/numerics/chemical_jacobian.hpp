#pragma once

#include <vector>

#include "steady/numerics/flame_equations.hpp"

namespace eddyline::steady {

/// The exact derivatives of the sources of the species and of heat, at each point of a flame.
class ChemicalJacobian {
 public:
  explicit ChemicalJacobian(FlameEquations& equations) : equations_(equations) {}

  /// `fields` are those of the flame.
  void evaluate(const Flame& flame, const GasFields& fields);

  void add_to(std::size_t point, gas::Rows block) const;
  /// y += this, or its transpose, times x. Both are [variable][point].
  void multiply(gas::ConstRows x, gas::Rows y, bool transposed) const;

  /// The sparse part: all but how the composition changes the density. These are its places, as
  /// (equation, variable), of which some may repeat.
  [[nodiscard]] std::vector<gas::RateDerivatives::Place> places() const;
  /// Calls add(entry, value) for each of those places in turn, where the equation has a source.
  template <class Add>
  void for_each_entry(std::size_t point, const Add& add) const {
    const std::size_t T = equations_.species_count(), count = rates_.places.size();
    if (const double factor = weight(0, point); factor != 0.0) {
      const gas::ConstRows entries = rates_.entries;
      for (std::size_t e = 0; e < count; ++e) add(e, factor * entries[e][point]);
      for (std::size_t k = 0; k < T; ++k) add(count + k, factor * rates_.by_T[k][point]);
    }
    if (const double factor = weight(T, point); factor != 0.0) {
      for (std::size_t j = 0; j <= T; ++j) add(count + T + j, factor * heat_[j][point]);
    }
  }

 private:
  /// Of the source in the equation of this variable.
  [[nodiscard]] double weight(std::size_t variable, std::size_t point) const {
    return equations_.evolves(variable, point == 0 || point + 1 == points_) ? factor_ : 0.0;
  }

  FlameEquations& equations_;
  double factor_ = 0.0;
  std::size_t points_ = 0;
  gas::RateDerivatives rates_;
  gas::Table heat_;  ///< the derivatives of the heat release, as [variable][point]
  std::vector<double> inverse_molar_masses_;
};

}  // namespace eddyline::steady
