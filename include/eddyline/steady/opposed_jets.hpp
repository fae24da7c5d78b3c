#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"
#include "eddyline/steady/options.hpp"

/// The steady, axisymmetric flame between two nozzles: the problem of OPPDIF.
namespace eddyline::steady {

struct Jet {
  gas::State state;
  double velocity = 0.0;     ///< speed toward the other nozzle [m/s]; zero on the right is a wall
  double spread_rate = 0.0;  ///< V at the nozzle [1/s]; zero is plug flow
};

/// Any two streams: premixed against products, twin premixed, fuel against oxidizer, or inert.
struct OpposedJets {
  std::shared_ptr<const gas::Gas> gas;
  bool reacting = true;  ///< false freezes the chemistry
  double length = 0.0;   ///< between the nozzles [m]
  Jet left, right;
};

/// The same jets with their velocities and spread rates multiplied by `factor`.
[[nodiscard]] OpposedJets quickened(OpposedJets jets, double factor);

enum class FlameState {
  burning,
  extinguished,  ///< the streams can burn, but not at this strain rate
  inert          ///< the chemistry is frozen, or no mixture of the streams releases heat
};

/// "burning", "extinguished" or "inert".
[[nodiscard]] const char* name(FlameState state);

/// The strain rates that a flame between nozzles is quoted by [1/s].
struct StrainRates {
  double bulk = 0.0;  ///< 2 U_left / length
  /// Seshadri and Williams (1978): 2 (U_1 + U_2 √(ρ_2/ρ_1)) / length, where stream 1 is the
  /// oxidizer, or else the one that would gain more by burning.
  double global = 0.0;
  /// The largest −du/dx on each side, ahead of the flame: up to where the density has changed by 5
  /// %.
  double left = 0.0, right = 0.0;
  std::optional<double> stoichiometric;  ///< |du/dx| at Z_st, between a fuel and an oxidizer
};

/// Profiles have one value for each grid point, from the left nozzle to the right one.
struct OpposedJetFlame {
  std::vector<double> x;             ///< [m], ascending and unevenly spaced
  std::vector<double> u;             ///< axial velocity [m/s]
  std::vector<double> V;             ///< radial velocity over radius [1/s]
  std::vector<double> T;             ///< [K]
  std::vector<double> density;       ///< [kg/m³]
  std::vector<double> heat_release;  ///< [W/m³]
  gas::Table Y;                      ///< [species][point]

  FlameState state = FlameState::inert;
  double pressure_curvature = 0.0;  ///< Λ = (1/r) ∂p/∂r [Pa/m²]
  double stagnation_point = 0.0;    ///< where u = 0 [m]
  /// Peaks are interpolated between grid points.
  double T_max = 0.0;                  ///< [K]
  double peak_heat_release = 0.0;      ///< [W/m³]
  double heat_release_integral = 0.0;  ///< over x [W/m²]
  /// The heat conducted through a nozzle over that which its flow would need to span the flame's
  /// range of temperature; the larger of the two. Zero unless the flame or layer reaches a nozzle.
  double nozzle_conduction = 0.0;
  /// Of a burning flame: the larger relative error of the peak heat release and of its integral,
  /// estimated from a solution on half the points; one if that grid holds no flame.
  std::optional<double> grid_error;
  StrainRates strain_rates;
  bool cool = false;  ///< whether it burns by low-temperature chemistry alone
  /// Of a burning flame, for each species: its net production, integrated over x [kg/m²/s].
  std::vector<double> produced;
};

/// Solves from a cold start, with the same bits on every call. Where both a burning and an
/// extinguished solution exist, this is the burning one. Throws InputError for a problem that makes
/// no sense, and ComputationError if no solution is found.
[[nodiscard]] OpposedJetFlame solve_opposed_jets(const OpposedJets& jets,
                                                 const SolverOptions& options = {});

}  // namespace eddyline::steady
