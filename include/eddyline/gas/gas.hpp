#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "eddyline/gas/mechanism.hpp"
#include "eddyline/gas/radiation.hpp"

namespace eddyline::gas {

enum class TransportModel {
  mixture_averaged,
  unity_lewis,    ///< every diffusivity is λ/(ρ cp)
  none,           ///< for a mechanism without transport data
  multicomponent  ///< Stefan–Maxwell fluxes and the conductivity of kinetic theory; for steady
                  ///< flames
};

/// Each costs nothing unless it is asked for.
struct Effects {
  bool soret = false;
  /// If set, the gas radiates to surroundings at this temperature [K].
  std::optional<double> surroundings_temperature;
};

/// A thermochemical state at the pressure of the gas.
struct State {
  double T = 0.0;         ///< [K]
  std::vector<double> Y;  ///< mass fractions
};

/// Standard-state properties of one species, without dimensions.
struct StandardState {
  double cp_R = 0.0;  ///< cp/R
  double h_RT = 0.0;  ///< h/(RT), with the enthalpy of formation
  double s_R = 0.0;   ///< s/R at the reference pressure of the species
};
[[nodiscard]] StandardState standard_state(const SpeciesThermo& thermo, double T);

struct Tables;

/// A mechanism at one pressure, laid out for evaluation. Immutable, so threads may share it.
/// These methods take one state; Evaluator takes many, and has the kinetics and the transport.
class Gas {
 public:
  /// Throws InputError if the transport model needs data that a species lacks.
  /// The same if a rate has no value at this pressure, or the model has no Soret effect.
  Gas(Mechanism mechanism, double pressure, TransportModel transport, const Effects& effects = {});

  [[nodiscard]] const Mechanism& mechanism() const { return mechanism_; }
  [[nodiscard]] std::size_t species_count() const { return mechanism_.species.size(); }
  [[nodiscard]] double pressure() const { return pressure_; }  ///< [Pa]
  [[nodiscard]] TransportModel transport_model() const { return transport_; }
  [[nodiscard]] bool has_soret() const { return soret_; }
  [[nodiscard]] const std::optional<Radiation>& radiation() const { return radiation_; }
  /// The species' own, but for a constant cp wherever their extrapolation would be unphysical.
  [[nodiscard]] const SpeciesThermo& thermo(std::size_t species) const;
  [[nodiscard]] const Tables& tables() const { return *tables_; }  ///< for the kernels

  [[nodiscard]] double molar_mass(std::span<const double> Y) const;          ///< [kg/kmol]
  [[nodiscard]] double density(double T, std::span<const double> Y) const;   ///< [kg/m³]
  [[nodiscard]] double cp(double T, std::span<const double> Y) const;        ///< [J/kg/K]
  [[nodiscard]] double enthalpy(double T, std::span<const double> Y) const;  ///< [J/kg]
  /// The temperature [K] at which the mixture has this enthalpy. Throws ComputationError if none.
  [[nodiscard]] double temperature(double enthalpy, std::span<const double> Y,
                                   double guess = 1000.0) const;

  /// Both normalize their result.
  [[nodiscard]] std::vector<double> mass_fractions(std::span<const double> X) const;
  [[nodiscard]] std::vector<double> mole_fractions(std::span<const double> Y) const;

  /// The adiabatic, unreacted mixture in which `fraction` of the mass comes from `b`.
  [[nodiscard]] State mix(const State& a, const State& b, double fraction) const;

 private:
  friend std::shared_ptr<const Gas> for_grids(std::shared_ptr<const Gas> gas, const State& a,
                                              const State& b);

  Mechanism mechanism_;
  double pressure_;
  TransportModel transport_;
  bool soret_;
  std::optional<Radiation> radiation_;
  std::shared_ptr<const Tables> tables_;
};

/// The gas with which to solve a flame between these two streams. Where a reactant of negative
/// order runs out, its rate has a spike that no grid resolves, and a point that sat on it could
/// burn any amount. So the spike is spread, with its integral kept. Any other gas stays as it is.
[[nodiscard]] std::shared_ptr<const Gas> for_grids(std::shared_ptr<const Gas> gas, const State& a,
                                                   const State& b);

}  // namespace eddyline::gas
