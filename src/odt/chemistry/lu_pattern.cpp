#include "odt/chemistry/lu_pattern.hpp"

#include <algorithm>
#include <limits>

#include "gas/sparsity.hpp"

namespace eddyline::odt {
namespace {

using gas::Bits;

/// The first row of the dense block with which the factors take least time.
std::size_t best_first_dense(const std::vector<Bits>& filled) {
  constexpr double sparse_cost = 4.0;  // of a product, against one in the registers of a tile
  const std::size_t size = filled.size();
  std::size_t best = size;
  double sparse = 0.0, least = std::numeric_limits<double>::infinity();
  for (std::size_t pivot = 0; pivot <= size; ++pivot) {
    const auto side = static_cast<double>(size - pivot);
    const double cost = sparse_cost * sparse + side * side * side / 3.0;
    if ((size - pivot) % LuPattern::tile == 0 && cost < least) {
      least = cost;
      best = pivot;
    }
    double below = 0.0, right = 0.0;
    for (std::size_t i = pivot + 1; i < size; ++i) {
      below += filled[i][pivot] ? 1.0 : 0.0;
      right += filled[pivot][i] ? 1.0 : 0.0;
    }
    sparse += below * right;
  }
  return best;
}

void lay_out_rows(const std::vector<Bits>& filled, LuPattern& pattern) {
  using Index = gas::Index;
  const auto next = [&] { return static_cast<Index>(pattern.columns.size()); };
  std::vector<Index> entry_in(filled.size());  // each column of the row at hand
  for (Index i = 0; i < filled.size(); ++i) {
    LuPattern::Row row{.begin = next()};
    for (Index j = 0; j < filled.size(); ++j) {
      if (j == std::min(i, pattern.first_dense)) row.sparse_end = next();
      if (j == i) row.diagonal = next();
      if (!filled[i][j] && std::min(i, j) < pattern.first_dense) continue;
      entry_in[j] = next() - row.begin;
      pattern.columns.push_back(j);
    }
    row.end = next();
    pattern.rows.push_back(row);
    for (Index e = row.begin; e < row.sparse_end; ++e) {
      const LuPattern::Row above = pattern.rows[pattern.columns[e]];
      for (Index u = above.diagonal + 1; u < above.end; ++u) {
        pattern.targets.push_back(entry_in[pattern.columns[u]]);
      }
    }
  }
}

}  // namespace

gas::Index LuPattern::place(Index equation, Index unknown) const {
  const Row row = rows[row_of[equation]];
  return std::lower_bound(columns.begin() + row.begin, columns.begin() + row.end, row_of[unknown]) -
         columns.begin();
}

LuPattern make_lu_pattern(const gas::Tables& tables) {
  const std::size_t n = tables.species_count;
  std::vector<Bits> by_species(n, Bits(n));
  for (std::size_t k = 0; k < n; ++k) by_species[k].set(k);
  for (const auto& [row, column] : tables.kinetics.jacobian_pattern) by_species[row].set(column);

  LuPattern pattern{.unknowns = gas::elimination_order(by_species)};
  std::vector<Bits> filled(n + 1, ~Bits(n + 1));
  pattern.row_of.resize(n + 1, n);
  for (std::size_t i = 0; i < n; ++i) {
    pattern.row_of[pattern.unknowns[i]] = i;
    for (std::size_t j = 0; j < n; ++j)
      filled[i][j] = by_species[pattern.unknowns[i]][pattern.unknowns[j]];
  }
  pattern.unknowns.push_back(n);
  pattern.first_dense = best_first_dense(filled);
  lay_out_rows(filled, pattern);
  return pattern;
}

}  // namespace eddyline::odt
