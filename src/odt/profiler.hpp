#pragma once

#include <vector>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/odt/records.hpp"
#include "eddyline/odt/setup.hpp"
#include "odt/line.hpp"

namespace eddyline::odt {

/// Evaluates the gas on a line without touching it. The heat release is that of the instantaneous
/// state, not the mean over a step.
class Profiler {
 public:
  explicit Profiler(const Setup& setup) : evaluator_(setup.gas), reacting_(setup.reacting) {}

  const Profile& profile(const Line& line, std::vector<double> advecting_velocity);

 private:
  gas::Evaluator evaluator_;
  bool reacting_;
  gas::ThermoFields thermo_;
  gas::TransportFields transport_;
  gas::ReactionFields reactions_;
  Profile profile_;
};

}  // namespace eddyline::odt
