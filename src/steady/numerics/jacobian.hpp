#pragma once

#include <vector>

#include "steady/numerics/block_tridiagonal.hpp"
#include "steady/numerics/gmres.hpp"
#include "steady/numerics/incomplete_factors.hpp"

namespace eddyline::steady {

/// to += factor × from
void add_rows(double factor, gas::ConstRows from, gas::Rows to);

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
/// A small mechanism has exact factors. A large one has incomplete ones, and GMRES makes up for
/// them.
class Jacobian {
 public:
  /// A species is minor if its mass and mole fractions stay below one of these.
  static constexpr double rough = 1e-2, fine = 1e-4;

  explicit Jacobian(FlameEquations& equations) : equations_(equations), chemistry_(equations) {}

  void evaluate(const Flame& flame, double minor_below = rough);
  /// Of the steady equations, less `inverse_dt` times the capacities. False if it is singular.
  [[nodiscard]] bool factor(double inverse_dt);

  /// Turns a right-hand side in `change.state` into the change that keeps the temperature of every
  /// anchor. Iterations stop at this relative error.
  void solve(Change& change, double tolerance);
  /// Both are on the fixed grid.
  void solve_transposed(gas::Rows values);
  [[nodiscard]] int determinant_sign();

  [[nodiscard]] const std::vector<Anchor>& anchors() const { return anchors_; }
  /// The derivatives of the residual by the shift of each anchor, and by log_strain.
  [[nodiscard]] const std::vector<gas::Table>& by_shift() const { return by_shift_; }
  [[nodiscard]] const gas::Table& by_log_strain() const { return by_log_strain_; }
  [[nodiscard]] gas::Table& capacity() { return capacity_; }
  /// Of the transport, on the fixed grid.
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
  [[nodiscard]] std::vector<std::size_t> by_importance() const;
  void solve_by_factors(gas::Rows values);
  /// The same, but keeps the temperature of each anchor, and returns their shifts.
  std::vector<double> solve_anchored(gas::Rows values);
  void multiply(gas::ConstRows x, gas::Rows y, bool transposed);
  void iterate(const Gmres::System& system, double tolerance, gas::Rows values);

  FlameEquations& equations_;
  BlockTridiagonal by_state_;
  gas::Table by_log_strain_, capacity_;
  std::vector<Anchor> anchors_;
  std::vector<gas::Table> by_shift_;
  std::vector<gas::Table> responses_;  ///< by_state⁻¹ by_shift

  ChemicalJacobian chemistry_;
  std::vector<double> scales_;
  double inverse_dt_ = 0.0, trace_ = 0.0;

  bool iterates_ = false;
  bool stalled_ = false;        ///< whether GMRES has failed with these factors
  std::size_t important_ = 32;  ///< the variables that join the core for their size
  IncompleteFactors incomplete_;
  Gmres gmres_;

  GasFields fields_, nudged_fields_;
  Flame nudged_;
  gas::Table terms_, nudged_terms_;
};

}  // namespace eddyline::steady
