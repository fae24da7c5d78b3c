#pragma once

#include <algorithm>
#include <cmath>

#include "eddyline/odt/parameters.hpp"

namespace eddyline::odt {

/// Every limit on the time step, from the one accuracy setting. The error of a step goes as its
/// square, so the limits on the step itself go as the square root of the tolerance.
struct Accuracy {
  double cell_strain;  ///< the most that a cell may be stretched or squeezed in a step
  double mean_strain;  ///< the largest (U_left + U_right) dt / length
  double chemistry_relative, chemistry_absolute;  ///< for the mass fractions of each cell
  double radiative_cooling;  ///< the largest share of its temperature that a cell may radiate in a
                             ///< step
  double trace;  ///< the fraction below which a species hardly changes the transport of others
  double induction_share;  ///< the longest step of an unlit line, over the time since its start

  /// The largest 2V dt in the flame. The error of first order that this leaves acts like a change
  /// of the strain rate, to which a laminar flame near extinction is very sensitive. Inflow of
  /// this intensity changes the strain rate far more.
  [[nodiscard]] double flame_strain(double intensity) const {
    return mean_strain * (0.6 + 8.0 * intensity);
  }

  explicit Accuracy(const SolverParameters& solver)
      : cell_strain(std::min(0.7, 12.0 * std::sqrt(solver.tolerance))),
        mean_strain(0.3 * std::sqrt(solver.tolerance)),
        chemistry_relative(std::min(0.2, 30.0 * solver.tolerance)),
        chemistry_absolute(1e-5 * solver.tolerance),
        radiative_cooling(0.02 * std::sqrt(solver.tolerance)),
        trace(solver.method == Method::fast ? std::min(0.05 * solver.tolerance, 1e-3) : 0.0),
        induction_share(0.1 * std::sqrt(solver.tolerance)) {}
};

/// The control of the error from the stand-ins for the chemical rates. It is that of each species
/// over its mass fraction, with both as norms over the cells.
struct SplittingControl {
  double allowed;
  double if_forgotten;  ///< allowed in a species that its reactions restore within a step
  /// An eddy makes the error jump and then fade, so only a step with this multiple is done again.
  double gross = 10.0;
  double least_norm = 1e-5;  ///< of a species; one that never rises above a trace does not count
  static constexpr double main_norm = 0.1;  ///< the least of a main species
  bool watches_temperature = false;         ///< which a tight limit on the species makes needless

  /// In a front that propagates, these errors add up to a wrong speed. A flame that only burns what
  /// mixes forgets them, and so do the radicals that follow it.
  SplittingControl(const SolverParameters& solver, bool has_fronts)
      : allowed(solver.tolerance), if_forgotten(std::max(allowed, std::min(10.0 * allowed, 0.02))) {
    if (has_fronts) return;
    allowed = if_forgotten;
    gross = 4.0;
    least_norm = 1e-3;
    watches_temperature = true;
  }
};

/// How much of its trend a chemical rate is expected to follow. Near equilibrium the reactions only
/// answer the diffusion, so a rate repeats its own forecast: with the whole trend, the noise of
/// remeshing would add up twice over. This share lets it grow fivefold at most.
inline constexpr double trend_share = 0.8;

/// The share of the chemistry's tolerances that the round-off of single precision may take. A cell
/// with more is done again in doubles.
inline constexpr double round_off_share = 0.01;
/// Of a rate or an equilibrium constant in single precision.
inline constexpr double single_rate_error = 1e-5;

/// A mass fraction that is negative by less than this is simply set to zero.
inline constexpr double negative_round_off = 1e-18;

/// How near to an inert state a cell must be to count as inert too.
inline constexpr double inert_temperature_margin = 1.0;  // K
inline constexpr double inert_relative_margin = 1e-3;

}  // namespace eddyline::odt
