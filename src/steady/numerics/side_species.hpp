#pragma once

#include <cstdint>
#include <vector>

#include "gas/sparsity.hpp"
#include "steady/numerics/chemical_jacobian.hpp"

namespace eddyline::steady {

/// Parts the variables of a large mechanism into a *core*, which gets full blocks, and the *side*
/// species, which keep the sparse pattern of their chemical factors.
///
/// Places count the side species in the order of their elimination, and then the core. The pattern
/// is symmetric. The numbers of one point lie in slots: the diagonal of the side, the entries below
/// it, those right of it, and the block of the core.
struct SidePattern {
  using Index = std::uint32_t;

  /// The core has the `important` variables, and the radicals that meet most species. Does nothing
  /// if they and the chemistry are as they were.
  void lay_out(const ChemicalJacobian& chemistry, std::size_t variables,
               std::vector<std::size_t> important);

  [[nodiscard]] std::size_t core() const { return variable_at.size() - side; }
  [[nodiscard]] std::size_t below() const { return side; }  ///< the first such slot
  [[nodiscard]] std::size_t right() const { return side + later.size(); }
  [[nodiscard]] std::size_t block() const { return side + 2 * later.size(); }

  std::vector<Index> variable_at;  ///< each place
  std::size_t side = 0;
  /// Side species p meets the places later[begin[p]] to later[begin[p + 1] − 1], in rising order.
  /// Those from core_begin[p] on are in the core.
  std::vector<Index> begin, core_begin, later;
  std::vector<Index> crossings;       ///< the slot of each pair of those places, row by row
  std::vector<Index> chemical_slots;  ///< of ChemicalJacobian::places()

 private:
  void find_order(const ChemicalJacobian& chemistry, std::size_t variables);
  [[nodiscard]] Index slot(Index row, Index column) const;

  std::vector<gas::Bits> meets_;   ///< by variable
  std::vector<gas::Index> order_;  ///< of elimination, were there no core
  std::size_t hubs_ = 0;           ///< the last of that order, which would fill a block anyway
  std::vector<std::size_t> important_;
};

}  // namespace eddyline::steady
