#pragma once

#include <vector>

#include "steady/numerics/jacobian.hpp"

namespace eddyline::steady {

/// How outputs G of a steady flame respond to every reaction. With R the residual and λ the
/// solution of Jᵀλ = ∂G/∂state, dG/dp = −λ·∂R/∂p for any p: one solve serves all the reactions.
class Adjoint {
 public:
  /// Both must outlive it. Throws ComputationError if the Jacobian is singular.
  Adjoint(FlameEquations& equations, const Flame& flame);

  /// Of ln G, to a factor on the whole rate of each reaction, and to log_strain.
  struct Response {
    std::vector<double> by_reaction;
    double by_log_strain = 0.0;

    /// How log_strain must follow each reaction for G to stay as it is. At a turning point any G
    /// gives the shift of that point, since λ is then the left null vector of J.
    [[nodiscard]] std::vector<double> strain_at_constant_output() const;
  };

  [[nodiscard]] Response peak_temperature();
  [[nodiscard]] Response heat_release();  ///< integrated over x
  [[nodiscard]] Response vigour();        ///< see cold_start.hpp
  [[nodiscard]] Response first_shift();   ///< ln G is the amount by which the first anchor shifts

 private:
  /// From ∂ln G/∂state, and ∂ln G/∂shift of each anchor.
  [[nodiscard]] Response respond(gas::Table by_state, std::vector<double> by_shift);
  /// Of Σ weights × the heat release, which is as much as transport carries off. That form has none
  /// of the cancellation of stiff rates.
  [[nodiscard]] gas::Table weighted_heat(std::vector<double> weights,
                                         std::vector<double>& by_shift);
  [[nodiscard]] std::vector<double> by_reaction(gas::ConstRows lambda);

  FlameEquations& equations_;
  const Flame& flame_;
  std::size_t T_;  ///< its row
  Jacobian jacobian_;
  std::vector<double> heat_;
  gas::Table progress_;
};

}  // namespace eddyline::steady
