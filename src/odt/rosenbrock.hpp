#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/table.hpp"
#include "gas/scratch.hpp"
#include "odt/accuracy.hpp"
#include "odt/sparse_lu.hpp"

namespace eddyline::odt {

/// One linearly implicit step of chemistry for each of many cells, in SIMD lanes.
class Rosenbrock {
 public:
  /// Columns are cells.
  struct Cells {
    std::span<const double> T;
    gas::ConstRows Y;
    gas::ConstRows forcing;      ///< dh/dt and then each dY/dt from diffusion, held fixed
    std::span<const double> dt;  ///< [s]
  };
  struct Outcome {
    gas::Rows chemical_rates;  ///< dY/dt from reactions, averaged over the step
    std::span<double> error;   ///< a step is good if this is at most one; negative if skipped
  };
  struct Workspace {
    std::shared_ptr<const gas::Gas> gas;
    LuPattern pattern;
    double relative_tolerance = 0.0, absolute_tolerance = 0.0;
    /// States that do not react. A cell that is as good as one of them is skipped.
    std::vector<gas::State> inert_states;
    gas::Scratch scratch;
  };

  explicit Rosenbrock(Workspace workspace) : work_(std::move(workspace)) {}

  void step(const Cells& cells, const Outcome& outcome);

 private:
  Workspace work_;
};

}  // namespace eddyline::odt
