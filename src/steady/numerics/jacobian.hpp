#pragma once

#include <vector>

#include "steady/numerics/block_tridiagonal.hpp"
#include "steady/numerics/flame_equations.hpp"

namespace eddyline::steady {

/// A change of a flame and of its grid.
struct Change {
  struct Shift {
    Anchor anchor;
    double amount = 0.0;
  };
  gas::Table state;
  double log_strain = 0.0;
  std::vector<Shift> shifts;

  void scale(double factor);
  /// `other` has the same anchors.
  void add(double factor, const Change& other);
};

/// The derivatives of a model's residual. Those of the chemistry are exact. Those of the transport
/// are differences, and leave out what a minor species does to any equation but its own.
class Jacobian {
 public:
  /// A species is minor if its mass and mole fractions stay below one of these.
  static constexpr double rough = 1e-2, fine = 1e-4;

  explicit Jacobian(FlameEquations& equations) : equations_(equations) {}

  void evaluate(const Flame& flame, double minor_below = rough);
  /// Of the steady equations, less `inverse_dt` times the capacities. False if it is singular.
  [[nodiscard]] bool factor(double inverse_dt);

  /// Turns a right-hand side in `change.state` into the change that keeps the temperature of every
  /// anchor.
  void solve(Change& change);

  [[nodiscard]] const std::vector<Anchor>& anchors() const { return anchors_; }
  /// The derivatives of the residual by the shift of each anchor, and by log_strain.
  [[nodiscard]] const std::vector<gas::Table>& by_shift() const { return by_shift_; }
  [[nodiscard]] const gas::Table& by_log_strain() const { return by_log_strain_; }
  [[nodiscard]] gas::Table& capacity() { return capacity_; }
  /// On the fixed grid.
  [[nodiscard]] BlockTridiagonal& by_state() { return by_state_; }

 private:
  void set_capacities();
  [[nodiscard]] std::vector<std::size_t> leading_variables(const Flame& flame,
                                                           double minor_below) const;
  /// Adds `weight` times a forward difference.
  void differentiate_by_leading(const Flame& flame, std::size_t variable, std::size_t place,
                                double nudge, double weight);
  void differentiate_by_minor(const Flame& flame, const std::vector<double>& nudges);
  void differentiate_by_parameters(const Flame& flame);
  void differentiate_chemistry(const Flame& flame);
  void add_chemistry(std::size_t point, gas::Rows block) const;

  FlameEquations& equations_;
  BlockTridiagonal by_state_;
  gas::Table by_log_strain_, capacity_;
  std::vector<Anchor> anchors_;
  std::vector<gas::Table> by_shift_;
  std::vector<gas::Table> responses_;  ///< by_state⁻¹ by_shift

  double chemistry_factor_ = 0.0;
  gas::RateDerivatives rates_;
  gas::Table heat_;  ///< the derivatives of the heat release, as [variable][point]
  std::vector<double> inverse_molar_masses_;

  GasFields fields_, nudged_fields_;
  Flame nudged_;
  gas::Table terms_, nudged_terms_;
};

}  // namespace eddyline::steady
