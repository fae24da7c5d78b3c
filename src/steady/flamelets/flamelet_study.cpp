#include "eddyline/steady/flamelet_study.hpp"

#include <utility>

namespace eddyline::steady {

KolmogorovScaling FlameletStudy::scaling() const {
  if (problem.model == FlameletModel::classical) return scaling_from_vorticity(0.5, C_vd, 0.0);
  return scaling_from_vorticity(problem.S1, C_vd, problem.vorticity);
}

FlameletResults solve(const FlameletStudy& study) {
  const KolmogorovScaling scaling = study.scaling();
  // First, since it refuses a start past extinction, which should not wait for the S-curve.
  std::optional<UnsteadyFlamelet> unsteady;
  if (study.unsteady) {
    unsteady = solve_unsteady_flamelet(study.problem, *study.unsteady, study.curve.solver);
  }
  SCurve curve = trace_s_curve(study.problem, study.curve);
  FlameletTable table = tabulate(study.problem, curve, scaling, study.table);
  std::optional<Flamelet> operating;
  if (study.operating_point) {
    // A turning point is no place to set out from.
    const std::size_t start =
        curve.radiative_extinction ? curve.extinction.value_or(curve.flamelets.size()) / 2 : 0;
    operating = solve_flamelet(study.problem, study.operating_point->strain_rate,
                               curve.flamelets[start], study.curve.solver);
  }
  return {.study = study,
          .curve = std::move(curve),
          .table = std::move(table),
          .unsteady = std::move(unsteady),
          .operating_flamelet = std::move(operating)};
}

}  // namespace eddyline::steady
