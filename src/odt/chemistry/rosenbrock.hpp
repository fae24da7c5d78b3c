#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "gas/plain_reactions.hpp"
#include "gas/scratch.hpp"
#include "odt/chemistry/chemistry.hpp"
#include "odt/chemistry/lu_pattern.hpp"
#include "odt/line/accuracy.hpp"

namespace eddyline::odt {

/// The atoms a_ke of element e in species k, as three matrices.
struct Atoms {
  gas::SparseMatrix by_species, by_element;
  gas::SparseMatrix by_pair;  ///< a_ke a_kf, in the row e (e + 1)/2 + f for f ≤ e
};

/// One linearly implicit step of chemistry for each of many cells, in SIMD lanes.
class Rosenbrock {
 public:
  enum class Precision : std::uint8_t { single, full };

  /// Columns are cells.
  struct Cells {
    std::span<const double> T;
    gas::ConstRows Y;
    Surroundings given;
    std::span<const double> dt;  ///< [s]
  };
  struct Outcome {
    gas::Rows chemical_rates;  ///< dY/dt from reactions, averaged over the step
    /// A step is good if this is at most one. It is negative if the cell was skipped, and NaN if
    /// the precision was not enough.
    std::span<double> error;
    gas::Rows stiffness{};  ///< −dt times the diagonal of the Jacobian, if it has rows
  };
  /// Where the species of some tables are in the gas, and their Jacobian's pattern in the matrix.
  struct Placement {
    std::vector<gas::Index> species, entries;
  };
  struct Workspace {
    std::shared_ptr<const gas::Gas> gas;
    Accuracy accuracy;
    /// States that do not react. A cell that is as good as one of them is skipped.
    std::vector<gas::State> inert_states;
    LuPattern pattern;
    gas::PlainReactions plain;
    Placement all, others;  ///< of all reactions, and of those that are not plain
    Atoms atoms;
    gas::Scratch scratch;
  };

  Rosenbrock(const Medium& medium, std::vector<gas::State> inert_states);

  void step(const Cells& cells, const Outcome& outcome, Precision precision);

 private:
  Workspace work_;
};

}  // namespace eddyline::odt
