#pragma once

#include <vector>

#include "eddyline/odt/records.hpp"
#include "eddyline/odt/setup.hpp"
#include "odt/counterflow/closure.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/cell_properties.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// Evaluates the gas on a line without touching it. The heat release is the mean over the last
/// step: near equilibrium, the rate at one instant is a small difference that the least error
/// swamps.
class Profiler {
 public:
  explicit Profiler(const Setup& setup)
      : evaluator_(setup.gas, Accuracy(setup.solver).trace),
        turbulence_alone_(holds_turbulence_alone(setup)) {}

  const Profile& profile(Line line, std::vector<double> advecting_velocity);

 private:
  CellEvaluator evaluator_;
  bool turbulence_alone_;
  Profile profile_;
};

}  // namespace eddyline::odt
