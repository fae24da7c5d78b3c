#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"
#include "eddyline/steady/options.hpp"

/// Steady non-premixed flamelets in an unbounded counterflow of compressive strain rate S*.
namespace eddyline::steady {

enum class FlameletModel {
  rotational,  ///< Sirignano, Hellwig and Walsh (2024): in y, with its own momentum equations
  classical    ///< Peters' equations in Z, always at unity Lewis number
};

enum class Stream { oxidizer, fuel };

struct FlameletProblem {
  std::shared_ptr<const gas::Gas> gas;  ///< its transport model is the rotational flamelet's
  gas::State fuel, oxidizer;
  FlameletModel model = FlameletModel::rotational;
  double S1 = 0.5;         ///< share of S* that stretches normal to the vorticity; S2 = 1 − S1
  double vorticity = 0.0;  ///< ω/S*; the classical model ignores it, and S1
  Stream reference_stream = Stream::oxidizer;  ///< where S*, ρ∞ and ν∞ are defined
};

/// Throws InputError, with the reason, if the streams are no fuel and oxidizer or if no counterflow
/// exists for this S1 and vorticity. It is quick, and every solver below calls it first.
void validate(const FlameletProblem& problem);

struct ReferenceProperties {
  double density = 0.0;              ///< ρ∞ [kg/m³]
  double kinematic_viscosity = 0.0;  ///< ν∞ [m²/s]
};
[[nodiscard]] ReferenceProperties reference_properties(const FlameletProblem& problem);

/// Profiles have SolverOptions::points values, from the oxidizer (Z = 0) to the fuel (Z = 1).
/// Each flamelet has a grid of its own.
struct Flamelet {
  double strain_rate = 0.0;  ///< S* [1/s]
  bool stable = true;        ///< false between extinction and ignition on the S-curve

  /// [m], ascending from the stagnation plane at 0. The classical model has no y of its own: there
  /// it follows from dy = dZ √(2D/χ), with 0 at Z = 1/2.
  std::vector<double> y;
  /// Bilger's. The classical grid ascends strictly. In y, Z is flat far from the flame, and under
  /// differential diffusion it need not be monotonic or stay within [0, 1].
  std::vector<double> Z;
  std::vector<double> T;             ///< [K]
  std::vector<double> density;       ///< [kg/m³]
  std::vector<double> heat_release;  ///< [W/m³]
  std::vector<double> chi;           ///< 2 D (dZ/dy)² with D = λ/(ρ cp) [1/s]
  gas::Table Y;                      ///< [species][point]
  std::vector<double> U1, U2;        ///< u_ξ/ξ and w/z [1/s]; empty in the classical model
  std::vector<double> v;             ///< velocity along y [m/s]; empty in the classical model

  double Z_st = 0.0;                 ///< stoichiometric mixture fraction
  double T_max = 0.0;                ///< [K], interpolated between grid points
  double chi_st = 0.0;               ///< χ at Z_st [1/s]
  double chi_max = 0.0;              ///< [1/s]
  double heat_release_over_Z = 0.0;  ///< ∫ q dZ [W/m³]
  double heat_release_over_y = 0.0;  ///< ∫ q dy [W/m²]
};

/// The flamelet of the stable, burning branch at this S* [1/s], from a cold start; nothing if S* is
/// past extinction. Throws ComputationError if the solver fails.
[[nodiscard]] std::optional<Flamelet> solve_flamelet(const FlameletProblem& problem,
                                                     double strain_rate,
                                                     const SolverOptions& options = {});

/// The same, but quicker, by continuation from a stable, burning flamelet of the same problem.
[[nodiscard]] std::optional<Flamelet> solve_flamelet(const FlameletProblem& problem,
                                                     double strain_rate, const Flamelet& start,
                                                     const SolverOptions& options = {});

/// The non-burning solution: the streams mix with frozen chemistry. Its profiles against Z are the
/// same at every S*.
[[nodiscard]] Flamelet solve_frozen_flamelet(const FlameletProblem& problem, double strain_rate,
                                             const SolverOptions& options = {});

}  // namespace eddyline::steady
