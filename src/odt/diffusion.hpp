#pragma once

#include <vector>

#include "eddyline/gas/evaluator.hpp"
#include "gas/scratch.hpp"
#include "odt/line.hpp"

namespace eddyline::odt {

/// The molecular properties of each cell.
struct CellProperties {
  gas::ThermoFields thermo;
  gas::TransportFields transport;
  bool unity_lewis = false;
};

/// Finite-volume diffusion of momentum, enthalpy and species: Jozefik et al. (2015), Eqs. 3–7.
/// No flux crosses a nozzle. Rates of change have the rows of `diffused`.
class Diffusion {
 public:
  /// Evaluates the conductances of the faces, and the fluxes on the line as it is.
  void prepare(const Line& line, const CellProperties& properties);

  /// The longest step [s] for which explicit diffusion is stable and creates no new extremum.
  [[nodiscard]] double stability_limit() const;

  void explicit_rates(const Line& line, const CellProperties& properties, gas::Table& rates);

  /// The mean rates over a step dt, by a monotone θ-method. The chemical rates of the last step
  /// stand in for those of this one, so that diffusion and reaction stay in balance.
  void implicit_rates(const Line& line, const CellProperties& properties, double dt,
                      gas::Table& rates);

  /// Of each cell [kg/m²].
  [[nodiscard]] std::span<const double> masses() const { return work_.mass; }

  /// Rows of faces have a zero at each end.
  struct Workspace {
    std::vector<double> mass, inverse_mass;
    gas::Table conductance;  ///< μ, λ/cp and each ρD over the distance between centres, by face
    gas::Table flux;         ///< the rows of `diffused`, by face
    gas::Table new_flux;     ///< of each species, by face
    std::vector<double> explicit_limit;  ///< the most conductance that may be explicit, by face
    gas::Scratch scratch;
  };

 private:
  Workspace work_;
};

}  // namespace eddyline::odt
