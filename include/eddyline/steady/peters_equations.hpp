#pragma once

#include <memory>
#include <span>
#include <vector>

#include "eddyline/gas/evaluator.hpp"

namespace eddyline::steady {

/// χ(Z) = (2 S*/π) exp(−2 [erfc⁻¹(2Z)]²) [1/s] of the classical flamelet; zero at Z = 0 and 1.
[[nodiscard]] double classical_chi(double Z, double strain_rate);

/// Peters' flamelet equations at unity Lewis number, with ′ for ∂/∂Z:
///
///     ρ    ∂Y_k/∂t = ρ (χ/2) Y_k″ + ω_k
///     ρ cp ∂T/∂t   = ρ (χ/2) (cp T″ + (cp′ + Σ cp_k Y_k′) T′) + q − radiation
///
/// The differences are those of the steady classical flamelet, which on its own grid (Flamelet::Z)
/// and with its own χ is a zero of rates(). Each point is coupled to its two neighbours alone.
class PetersEquations {
 public:
  /// Z ascends strictly from 0 to 1. `reacting = false` freezes the chemistry.
  PetersEquations(std::shared_ptr<const gas::Gas> gas, std::vector<double> Z, bool reacting = true);

  /// `state` has a row for each species and then one for T, and a column for each Z; `chi` [1/s]
  /// has a value for each Z. `out` takes the shape of `state`, and is zero in the two streams.
  void rates(std::span<const double> chi, gas::ConstRows state, gas::Table& out);

 private:
  gas::Evaluator evaluator_;
  std::vector<double> Z_;
  bool reacting_;
  gas::ThermoFields thermo_;
  gas::ReactionFields reactions_;
  std::vector<double> radiated_;
};

}  // namespace eddyline::steady
