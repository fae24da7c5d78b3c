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
/// Momentum diffuses on the whole line, and the scalars in its active section. No flux crosses the
/// ends of either.
class Diffusion {
 public:
  struct Rates {
    gas::Table velocities;  ///< d/dt of u1, u2, u3 and V
    gas::Table scalars;     ///< dh/dt and then each dY/dt
    gas::Table predicted;   ///< of an implicit step: how it expects those rows to change, in all

    [[nodiscard]] std::span<const double> enthalpy() const { return scalars[0]; }
    [[nodiscard]] gas::ConstRows species() const {
      return scalars.view().slice(1, scalars.rows() - 1);
    }
  };

  /// Evaluates the conductances of the faces, and the fluxes on the line as it is. `properties`
  /// are those of the active section.
  void prepare(const Section& line, const Section& active, const CellProperties& properties);

  /// The longest step [s] for which explicit diffusion is stable and creates no new extremum.
  [[nodiscard]] double stability_limit() const;

  /// Either kind of rates uses up what prepare() has left.
  void explicit_rates(const Section& active, const CellProperties& properties, Rates& rates);

  /// The mean rates over a step dt, by a monotone θ-method. The chemical rates of the last step
  /// stand in for those of this one, so that diffusion and reaction stay in balance.
  void implicit_rates(const Section& active, const CellProperties& properties, double dt,
                      Rates& rates);

  /// After implicit_rates(), given the true chemical rates: the error that the stand-ins have
  /// caused in the worst species, relative to its mass fraction, with both as norms over the cells.
  [[nodiscard]] double splitting_error(const Section& active, const Rates& rates,
                                       gas::ConstRows chemical_rates, double dt) const;

  /// Of each cell of the line [kg/m²].
  [[nodiscard]] std::span<const double> masses() const { return momentum_.mass; }

  [[nodiscard]] std::span<const double> active_masses() const { return scalars_.mass; }

  /// Rows of faces have a zero at each end.
  struct Workspace {
    std::vector<double> mass;
    gas::Table conductance;  ///< μ; or λ/cp and each ρD: over the distance between centres
    gas::Table flux;
    std::vector<double> explicit_limit;  ///< the most conductance that may be explicit
    gas::Scratch scratch;
  };

 private:
  void resize(Rates& rates) const;

  Workspace momentum_, scalars_;
};

}  // namespace eddyline::odt
