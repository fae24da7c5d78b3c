#pragma once

#include <vector>

#include "gas/tables.hpp"

namespace eddyline::odt {

/// The fixed pattern of the LU factors of a chemical Jacobian that is bordered by a full row and
/// a full column for the temperature. Pivots stay on the diagonal, in an order that limits fill.
struct LuPattern {
  using Index = gas::Index;
  struct Entry {
    Index column = 0;  ///< the unknown: a species, or the temperature after the last of them
    Index source = 0;  ///< where its value comes from; see below
  };
  /// Entries begin to diagonal − 1 are of L, in the order of elimination; the rest are of U.
  struct Row {
    Index unknown = 0, begin = 0, diagonal = 0, end = 0;
  };
  std::vector<Row> rows;      ///< in the order of elimination
  std::vector<Index> row_of;  ///< each unknown
  std::vector<Entry> entries;

  /// The sources are the entries of the kinetics' Jacobian pattern, and then:
  Index temperature_column = 0;  ///< one for each species
  Index temperature_row = 0;     ///< one for each species, and the diagonal
  Index zero = 0;                ///< for fill
};

[[nodiscard]] LuPattern make_lu_pattern(const gas::Tables& tables);

}  // namespace eddyline::odt
