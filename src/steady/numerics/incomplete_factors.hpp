#pragma once

#include <vector>

#include "steady/numerics/block_tridiagonal.hpp"
#include "steady/numerics/side_species.hpp"

namespace eddyline::steady {

/// Nearly the factors of a flame's Jacobian, in time and memory that grow as the reactions do.
///
/// The core is solved exactly, as if the side species were quasi-steady: what flows into them comes
/// back at the same point, so no element is lost. The side species then follow with their own
/// transport, by block elimination that keeps the inverse of each pivot only on its sparse pattern
/// (Erisman and Tinney 1975).
class IncompleteFactors {
 public:
  /// Of transport + chemistry − `shift` × `diagonal`. All the leading variables must be among the
  /// `important` ones. False if a pivot is singular.
  [[nodiscard]] bool factor(BlockTridiagonal& transport, const ChemicalJacobian& chemistry,
                            std::vector<std::size_t> important, double shift,
                            gas::ConstRows diagonal);

  /// Replaces a right-hand side, [variable][point], with the solution.
  void solve(gas::Rows values, bool transposed);

  [[nodiscard]] int determinant_sign() const { return sign_ * core_.determinant_sign(); }

 private:
  using Index = SidePattern::Index;

  void take_transport(BlockTridiagonal& transport, std::size_t points);
  void eliminate_into_core(std::size_t point);
  void factor_side(std::size_t point);
  void invert_side(std::size_t point);
  void solve_side_pivot(std::size_t point, bool transposed, std::span<double> x) const;
  void solve_side(bool transposed);

  SidePattern pattern_;
  BlockTridiagonal core_;
  std::vector<double> work_, side_work_;  ///< in the slots of the pattern
  gas::Table lower_, middle_, upper_;     ///< [point][side species]: its own transport
  /// [point][entry] below the diagonal: L of the quasi-steady elimination.
  gas::Table multipliers_;
  gas::Table sources_;       ///< [point][entry in the core]: what the core does to the side
  gas::Table side_factors_;  ///< [point]: D⁻¹, and then L and U of each entry within the side
  int sign_ = 1;

  gas::Table core_values_, side_values_;
};

}  // namespace eddyline::steady
