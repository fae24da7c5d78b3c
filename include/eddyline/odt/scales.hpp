#pragma once

#include <optional>

#include "eddyline/odt/setup.hpp"

/// The lengths and times of the flow that a setup describes.
namespace eddyline::odt {

/// The turbulence at a nozzle, with the definitions of Jozefik et al. (2015), Table 1.
struct TurbulenceScales {
  double rms_velocity = 0.0;         ///< u' [m/s]
  double integral_length = 0.0;      ///< L11 [m]
  double kinematic_viscosity = 0.0;  ///< ν [m²/s]

  [[nodiscard]] double reynolds_number() const;    ///< u' L11 / ν
  [[nodiscard]] double turnover_time() const;      ///< L11 / u' [s]
  [[nodiscard]] double kolmogorov_length() const;  ///< L11 Re^(−3/4) [m]
  [[nodiscard]] double kolmogorov_time() const;    ///< η²/ν [s]
};

/// Nothing if the nozzle is laminar. For a measured series, u' and L11 are those of its axial
/// component, by Taylor's hypothesis.
[[nodiscard]] std::optional<TurbulenceScales> turbulence_scales(const Setup& setup,
                                                                const Nozzle& nozzle);

/// The larger u'/U of the two nozzles.
[[nodiscard]] double inflow_intensity(const Setup& setup);

/// Where two plug flows meet if each slows linearly and their momentum fluxes ρU² balance [m].
[[nodiscard]] double balanced_stagnation_point(const Setup& setup);

/// 1.3 times the larger integral length, as in Jozefik et al. (2015), and at most the gap [m].
/// Nothing if both nozzles are laminar.
[[nodiscard]] std::optional<double> largest_eddy(const Setup& setup);

/// `mesh.min_cell` [m]. Where that is automatic, the size that resolves the turbulence and the
/// mixing layer; a reaction zone may then ask for less.
[[nodiscard]] double finest_flow_cell(const Setup& setup);

}  // namespace eddyline::odt
