#pragma once

#include <cstdint>
#include <vector>

#include "gas/tables.hpp"

namespace eddyline::odt {

/// The fixed pattern of the LU factors of a chemical Jacobian that is bordered by a full row and
/// a full column for the temperature. Pivots stay on the diagonal, in an order that limits fill.
/// The small radicals, which meet every species, come last, and fill a dense block.
struct LuPattern {
  using Index = gas::Index;
  static constexpr Index tile = 4;  ///< the side of the dense block is a multiple of this

  /// Its entries lie side by side, by column. Those from `begin` to `sparse_end` are eliminated by
  /// rows above the dense block.
  struct Row {
    Index begin = 0, sparse_end = 0, diagonal = 0, end = 0;
  };

  std::vector<Index> unknowns;  ///< of each row and column: a species, and last the temperature
  std::vector<Index> row_of;    ///< each unknown
  std::vector<Row> rows;
  Index first_dense = 0;  ///< row and column
  // These two are read for every cell, and must share a cache with the matrix.
  std::vector<std::uint16_t> columns;  ///< of each entry
  /// The entry that each product of a sparse elimination changes, from the start of its row.
  std::vector<std::uint16_t> targets;

  /// The entry in the equation of one unknown, and the column of another.
  [[nodiscard]] Index place(Index equation, Index unknown) const;
};

[[nodiscard]] LuPattern make_lu_pattern(const gas::Tables& tables);

}  // namespace eddyline::odt
