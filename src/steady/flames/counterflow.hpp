#pragma once

#include <vector>

#include "steady/numerics/flame_equations.hpp"

namespace eddyline::steady {

/// Convection and diffusion across a stagnation flow, which the opposed jets and the rotational
/// flamelet share. With m = ρu and ′ for the derivative normal to the flame, the terms are
///
///     species:   −m Y_k′ − j_k′
///     energy:    −(m cp + Σ j_k cp_k) T′ + (λ T′)′
///     momentum:  −m U′ + (μ U′)′ − ρ U²
///
/// Differences are central. Where a cell is too wide for diffusion to cross it, far from the flame,
/// they lean upwind just enough that nothing oscillates; that costs no order of accuracy.
class CounterflowTerms {
 public:
  explicit CounterflowTerms(const std::shared_ptr<const gas::Gas>& gas)
      : unity_lewis_(gas->transport_model() == gas::TransportModel::unity_lewis), evaluator_(gas) {}

  /// Fills the rows of the species and of T at the inner points, and prepares the methods below.
  /// `widths` are the distances [m] between neighbouring points.
  void scalars(Values widths, Values mass_flux, gas::ConstRows state, const GasFields& fields,
               gas::Rows out);

  /// For a rate of sideways spreading U [1/s], at the inner points.
  void momentum(Values U, const GasFields& fields, std::span<double> out) const;

  /// The balance of a species over the half cell at an end of the grid, into which a nozzle feeds
  /// `inflow` [kg/m²/s] of gas with the mass fraction `Y_in`.
  enum class End { left, right };
  [[nodiscard]] double species_at_nozzle(End end, std::size_t species, Values Y, double inflow,
                                         double Y_in) const;

  /// j_k [kg/m²/s], as [species][gap].
  [[nodiscard]] gas::ConstRows fluxes() const { return fluxes_; }

 private:
  void set_stencils(Values widths, const GasFields& fields);
  void set_fluxes(gas::ConstRows state, const GasFields& fields);
  void make_multicomponent(gas::ConstRows state);
  void add_soret(gas::ConstRows state, gas::ConstRows theta);
  [[nodiscard]] double slope(Values f, std::size_t i) const {
    return before_[i] * (f[i] - f[i - 1]) + after_[i] * (f[i + 1] - f[i]);
  }
  [[nodiscard]] double diffusion(Values coefficient, Values f, std::size_t i) const;

  bool unity_lewis_;
  gas::Evaluator evaluator_;
  Values mass_flux_;
  std::vector<double> per_width_, per_volume_;  ///< of the gaps between points; of the points
  std::vector<double> before_, after_;          ///< the weights of slope()
  std::vector<double> least_conductance_;       ///< the smallest ρD at each point
  std::vector<double> molar_mass_jump_, log_T_slope_, excess_flux_, heat_capacity_flux_;
  gas::Table midpoints_;  ///< the mass fractions and T in each gap
  gas::Table fluxes_;     ///< j_k [species][gap]
};

/// The residual of continuity between the points i − 1 and i, m′ + ρ · spreading = 0, where
/// `outflow` gives the last term at a point.
template <class Outflow>
[[nodiscard]] double continuity(Values x, Values mass_flux, std::size_t i, const Outflow& outflow) {
  return (mass_flux[i - 1] - mass_flux[i]) / (x[i] - x[i - 1]) -
         0.5 * (outflow(i - 1) + outflow(i));
}

}  // namespace eddyline::steady
