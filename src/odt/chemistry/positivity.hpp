#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/mechanism.hpp"
#include "eddyline/gas/table.hpp"

namespace eddyline::odt {

/// No linear step of second order keeps every mass fraction positive. This takes back what a step
/// has overdrawn, and conserves each element.
class Positivity {
 public:
  explicit Positivity(const gas::Mechanism& mechanism);

  /// Undoes some reaction in one cell: raises each negative mass fraction to zero, and takes the
  /// atoms from the other species in proportion to their amounts. Returns false, and changes
  /// nothing, if the cell lacks the atoms.
  [[nodiscard]] bool by_reaction(std::span<double> Y);

  /// Undoes some diffusion: cell i gets each species that it lacks from the nearest cell that can
  /// spare it, and gives its own gas in return. `masses` are those of the cells.
  static void by_exchange(gas::Rows Y, std::span<const double> masses, std::size_t i);

 private:
  struct Part {
    std::size_t element = 0;
    double share = 0.0;  ///< of the mass of the species
  };

  void set_equations();
  [[nodiscard]] bool solve_equations();

  std::size_t elements_;
  std::vector<std::vector<Part>> parts_;  ///< of each species
  std::vector<double> trial_, matrix_, scale_, multipliers_;
};

}  // namespace eddyline::odt
