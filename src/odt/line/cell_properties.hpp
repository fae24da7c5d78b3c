#pragma once

#include <memory>

#include "eddyline/gas/evaluator.hpp"
#include "gas/scratch.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// The molecular properties of each cell of a section.
struct CellProperties {
  PaddedRow density, molar_mass, cp, conductivity;
  PaddedTable species_enthalpy;   ///< [J/kg]
  PaddedTable rho_D;              ///< of each species [kg/m/s]
  PaddedTable thermal_diffusion;  ///< θ_k [kg/m/s]; no rows without the Soret effect
  bool unity_lewis = false;
};

/// Evaluates the gas in the cells of a line. Both functions throw ComputationError, naming the
/// cell, if no temperature fits an enthalpy.
class CellEvaluator {
 public:
  /// See MixtureTransport for `trace`. If it is zero, the transport is that of gas::Evaluator.
  CellEvaluator(std::shared_ptr<const gas::Gas> gas, double trace);

  [[nodiscard]] const gas::Gas& gas() const { return evaluator_.gas(); }

  /// Also sets the temperature and the viscosity of the cells.
  void evaluate(Section& cells, CellProperties& properties);

  /// After a step from the state that had these properties: sets the temperature, the density and
  /// the expansion. `heating` is cp dT/dt, to first order [W/kg].
  void follow_step(Section& cells, const CellProperties& before, std::span<const double> heating,
                   double dt);

 private:
  void evaluate_exact_transport(Section& cells, CellProperties& properties);
  void require_temperatures(const Section& cells, std::span<const double> density) const;

  gas::Evaluator evaluator_;
  double trace_;
  gas::Scratch scratch_;
  gas::TransportFields exact_;
};

}  // namespace eddyline::odt
