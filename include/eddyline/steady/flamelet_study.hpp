#pragma once

#include <optional>

#include "eddyline/steady/dissipation.hpp"
#include "eddyline/steady/flamelet_table.hpp"
#include "eddyline/steady/s_curve.hpp"
#include "eddyline/steady/unsteady_flamelet.hpp"

/// Everything that `eddyline flamelet` computes, in one call.
namespace eddyline::steady {

/// One state of the resolved flow, whose flamelet is solved directly.
struct OperatingPoint {
  double strain_rate = 0.0;  ///< S* [1/s]
  double viscosity = 0.0;    ///< the ν of Eq. 29 [m²/s]
};

struct FlameletStudy {
  FlameletProblem problem;
  double C_vd = 1.0;  ///< of Eq. 29; C_ke follows from the problem's vorticity
  SCurveOptions curve;
  TableOptions table;
  std::optional<double> lagrangian_time;  ///< a further external time for the criteria [s]
  std::optional<UnsteadyOptions> unsteady;
  std::optional<OperatingPoint> operating_point;

  /// The classical model counts as S1 = 1/2 with no vorticity. Throws InputError if no counterflow
  /// exists.
  [[nodiscard]] KolmogorovScaling scaling() const;
};

struct FlameletResults {
  FlameletStudy study;
  SCurve curve;
  FlameletTable table;
  std::optional<UnsteadyFlamelet> unsteady;
  std::optional<Flamelet> operating_flamelet;  ///< absent if the point is past extinction
};

/// Throws InputError or ComputationError. Several threads may call it at once.
[[nodiscard]] FlameletResults solve(const FlameletStudy& study);

}  // namespace eddyline::steady
