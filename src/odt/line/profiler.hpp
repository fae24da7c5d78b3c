#pragma once

#include <cstdint>
#include <vector>

#include "eddyline/odt/records.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/cell_properties.hpp"
#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

/// Evaluates the gas on a line without touching it. The heat release is the mean over the last
/// step: near equilibrium, the rate at one instant is a small difference that the least error
/// swamps.
class Profiler {
 public:
  explicit Profiler(const Medium& medium) : evaluator_(medium.gas, Accuracy(medium.solver).trace) {}

  enum class Detail : std::uint8_t { state, budgets };

  /// All but u_advect, which is the flow's to give. u is u1.
  Profile& profile(Line line, Detail detail);

 private:
  void add_budgets(Line& line, CellProperties& properties);

  CellEvaluator evaluator_;
  Profile profile_;
};

}  // namespace eddyline::odt
