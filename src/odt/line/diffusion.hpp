#pragma once

#include "eddyline/gas/mechanism.hpp"
#include "gas/scratch.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/cell_properties.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// Finite-volume diffusion of momentum, enthalpy and species: Jozefik et al. (2015), Eqs. 3–7.
/// Momentum diffuses on the whole line, and the scalars in its active section. No flux crosses the
/// ends of either.
class Diffusion {
 public:
  explicit Diffusion(const gas::Mechanism& mechanism);

  /// Evaluates the conductances of the faces, and the fluxes on the line as it is. `properties`
  /// are those of the active section, and lose their ρD.
  void prepare(const Section& line, const Section& active, CellProperties& properties);

  /// The longest step [s] for which explicit diffusion is stable and creates no new extremum.
  [[nodiscard]] double stability_limit() const;

  /// Either kind of rates uses up what prepare() has left.
  void find_explicit_rates(const Section& line, const Section& active,
                           const CellProperties& properties);

  /// The chemical rates on the line, carried on by their trends, stand in for those of the coming
  /// step.
  enum class StandIns : std::uint8_t {
    fading,  ///< except that no more is consumed than there is, and no fuel is made
    fixed    ///< just so, and thus they conserve the elements
  };

  /// The mean rates over a step dt, by a monotone θ-method. The stand-ins keep diffusion and
  /// reaction in balance.
  void find_implicit_rates(const Section& line, const Section& active,
                           const CellProperties& properties, double dt, StandIns stand_ins);

  /// d/dt of u1, u2, u3 and V.
  [[nodiscard]] gas::ConstRows velocity_rates() const { return momentum_.rates; }
  [[nodiscard]] std::span<const double> rate_of(std::size_t velocity) const {
    return velocity_rates()[velocity - field::u1];
  }
  [[nodiscard]] std::span<double> enthalpy_rate() { return scalars_.enthalpy_rate; }
  [[nodiscard]] gas::ConstRows species_rates() const { return scalars_.flux; }

  /// After find_implicit_rates(), given the true chemical rates and their stiffness: the error that
  /// the stand-ins have caused in the worst species, as a share of what is allowed.
  [[nodiscard]] double splitting_error(const Section& active, gas::ConstRows chemical_rates,
                                       gas::ConstRows stiffness, double dt,
                                       const SplittingControl& control) const;

  /// Of each cell of the line [kg/m²].
  [[nodiscard]] std::span<const double> masses() const { return momentum_.mass; }
  [[nodiscard]] std::span<const double> active_masses() const { return scalars_.mass; }

  /// In a row of faces, face i is the right face of cell i. The last one, and those beyond it, have
  /// no conductance.
  struct Grid {
    PaddedRow mass;
    PaddedRow per_distance;    ///< the area of the face, over the distance between the centres
    PaddedRow conductance;     ///< μ, or λ/cp, over that distance
    PaddedRow explicit_limit;  ///< the most conductance that may be explicit
    PaddedRow diagonal, implicit_conductance;
    gas::Scratch scratch;
  };
  struct Momentum : Grid {
    PaddedTable rates;
  };
  struct Scalars : Grid {
    PaddedTable species_conductance;  ///< ρD over the distance
    PaddedTable flux;                 ///< of each species, uncorrected; and in the end dY/dt
    PaddedRow flux_sum, heat_flux, enthalpy_rate;
    PaddedTable predicted;  ///< how an implicit step expects the species to change, in all
    StandIns stand_ins = StandIns::fading;
    std::vector<double> highest_rates;  ///< zero for a species that is only ever consumed
  };

 private:
  Momentum momentum_;
  Scalars scalars_;
};

}  // namespace eddyline::odt
