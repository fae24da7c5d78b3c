#pragma once

#include <memory>
#include <span>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"

namespace eddyline::gas {

/// One value for each cell; the tables are [species][cell].
struct ThermoFields {
  std::vector<double> density;     ///< [kg/m³]
  std::vector<double> molar_mass;  ///< [kg/kmol]
  std::vector<double> cp;          ///< [J/kg/K]
  std::vector<double> enthalpy;    ///< [J/kg]
  Table species_cp;                ///< [J/kg/K]
  Table species_enthalpy;          ///< [J/kg]
};

struct TransportFields {
  std::vector<double> viscosity;     ///< [Pa s]
  std::vector<double> conductivity;  ///< [W/m/K]
  /// [m²/s]. Mixture-averaged, for the flux −ρ D (W_k/W̄) ∂X_k/∂x; or λ/(ρ cp), for −ρ D ∂Y_k/∂x.
  Table diffusivities;
  /// θ_k [kg/m/s], for the Soret flux −θ_k Y_k ∂ln T/∂x before its correction velocity. It has no
  /// rows if the gas has no Soret effect.
  Table thermal_diffusion;
};

/// Turns θ_k into D_k^T, which has the correction velocity in it and sums to zero in each cell.
void correct_thermal_diffusion(ConstRows Y, Rows theta);

struct ReactionFields {
  Table production_rates;            ///< [kg/m³/s]
  std::vector<double> heat_release;  ///< [W/m³]
};

/// The exact derivatives of the production rates at constant pressure. ∂rate_k/∂Y_j is the sum of
/// the entries whose place is (k, j), less dilution[k]/W_j.
struct RateDerivatives {
  struct Place {
    std::size_t rate = 0, species = 0;
  };
  std::vector<Place> places;  ///< the same for every state of a gas
  Table entries;              ///< [place][cell]
  Table dilution, by_T;       ///< [species][cell]
};

/// Everything about one state. The transport properties are zero under TransportModel::none.
struct Properties {
  double density = 0.0, cp = 0.0, enthalpy = 0.0, viscosity = 0.0, conductivity = 0.0;
  double heat_release = 0.0;
  std::vector<double> diffusivities, production_rates;
  std::vector<double> thermal_diffusion;  ///< D_k^T [kg/m/s], which sum to zero; or empty
};

class Scratch;

/// Evaluates a gas across cells in SIMD lanes. It owns scratch memory: keep one for each thread.
/// Y is [species][cell], and is used as given, not normalized. Outputs are resized to fit.
/// The result for a cell does not depend on the other cells, or on its place among them.
class Evaluator {
 public:
  explicit Evaluator(std::shared_ptr<const Gas> gas);
  Evaluator(Evaluator&&) noexcept;
  Evaluator& operator=(Evaluator&&) noexcept;
  ~Evaluator();

  [[nodiscard]] const Gas& gas() const { return *gas_; }

  void thermo(std::span<const double> T, ConstRows Y, ThermoFields& out);
  /// Finds T from the enthalpy, starting from the values in T, and evaluates the thermo there.
  /// A cell that has no such temperature gets NaN.
  void thermo_from_enthalpy(std::span<const double> enthalpy, ConstRows Y, std::span<double> T,
                            ThermoFields& out);
  void transport(std::span<const double> T, ConstRows Y, TransportFields& out);
  /// The same, but species below the fraction `trace` do not meet one another, so that the work is
  /// linear in them. The error is of the order of their sum, and depends on the neighbouring cells.
  void transport(std::span<const double> T, ConstRows Y, double trace, TransportFields& out);
  /// Turns the uncorrected mixture-averaged fluxes [kg/m²/s] at these states into those of the
  /// Stefan–Maxwell equations for the same gradients.
  void to_multicomponent(std::span<const double> T, ConstRows Y, Rows fluxes);
  void production_rates(std::span<const double> T, ConstRows Y, Table& rates);  ///< [kg/m³/s]
  void reactions(std::span<const double> T, ConstRows Y, ReactionFields& out);

  /// Also the exact derivatives of the production rates at constant pressure. With n species, row
  /// k (n + 1) + j of `jacobian` is ∂rate_k/∂Y_j for j < n, and ∂rate_k/∂T for j = n.
  void reactions(std::span<const double> T, ConstRows Y, ReactionFields& out, Table& jacobian);

  /// The same derivatives, in memory that grows only as the reactions do.
  void rate_derivatives(std::span<const double> T, ConstRows Y, RateDerivatives& out);
  /// The net rate of progress of each reaction [kmol/m³/s], as [reaction][cell].
  void progress_rates(std::span<const double> T, ConstRows Y, Table& rates);

  [[nodiscard]] Properties properties(const State& state);

 private:
  Scratch& prepare(std::span<const double> T, ConstRows Y);

  std::shared_ptr<const Gas> gas_;
  std::unique_ptr<Scratch> scratch_;
  TransportFields beyond_;  ///< from the fits for the cold or the heat
};

}  // namespace eddyline::gas
