#pragma once

#include <optional>

#include "eddyline/io/case_file.hpp"

/// What can be said of a case before it is run.
namespace eddyline::run {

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
[[nodiscard]] std::optional<TurbulenceScales> turbulence_scales(const odt::Setup& setup,
                                                                const odt::Nozzle& nozzle);

struct CostEstimate {
  double cpu_time = 0.0;      ///< of one realization [s]
  double cells = 0.0;         ///< on the line, on average
  double step = 0.0;          ///< on average [s]
  double trial_length = 0.0;  ///< the residence times that were run to find these
};

/// Runs the start of the first realization, for about `budget` seconds of processor time at most,
/// and extrapolates from the later half of that. Throws ComputationError if a step fails.
[[nodiscard]] CostEstimate estimate_cost(const io::Case& flame, double budget);

}  // namespace eddyline::run
