#include "odt/sparse_lu.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <limits>
#include <map>

namespace eddyline::odt {
namespace {

using Bits = boost::dynamic_bitset<>;

/// Markowitz's rule: eliminate next the unknown with the fewest updates. Adds the fill to `rows`.
std::vector<gas::Index> elimination_order(std::vector<Bits>& rows) {
  const std::size_t n = rows.size();
  std::vector<Bits> columns(n, Bits(n));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) columns[j][i] = rows[i][j];
  }
  Bits remaining = ~Bits(n);
  std::vector<std::size_t> cost(n);
  const auto price = [&](std::size_t i) {
    cost[i] = ((rows[i] & remaining).count() - 1) * ((columns[i] & remaining).count() - 1);
  };
  for (std::size_t i = 0; i < n; ++i) price(i);

  std::vector<gas::Index> order;
  while (remaining.any()) {
    const std::size_t pivot = std::ranges::min_element(cost) - cost.begin();
    order.push_back(pivot);
    remaining.reset(pivot);
    cost[pivot] = std::numeric_limits<std::size_t>::max();
    const Bits right = rows[pivot] & remaining, below = columns[pivot] & remaining;
    for (std::size_t i = 0; i < n; ++i) {
      if (below[i]) rows[i] |= right;
      if (right[i]) columns[i] |= below;
      if (below[i] || right[i]) price(i);
    }
  }
  return order;
}

}  // namespace

LuPattern make_lu_pattern(const gas::Tables& tables) {
  using Index = gas::Index;
  const auto n = static_cast<Index>(tables.species_count);
  std::vector<Bits> filled(n, Bits(n));
  std::map<std::pair<Index, Index>, Index> sources;
  for (Index k = 0; k < n; ++k) filled[k].set(k);
  for (const auto& [row, column] : tables.kinetics.jacobian_pattern) {
    filled[row].set(column);
    sources.emplace(std::pair(row, column), sources.size());
  }
  const std::vector<Index> order = elimination_order(filled);

  LuPattern pattern;
  pattern.temperature_column = sources.size();
  pattern.temperature_row = pattern.temperature_column + n;
  pattern.zero = pattern.temperature_row + n + 1;
  pattern.row_of.resize(n + 1, n);
  const auto next = [&] { return static_cast<Index>(pattern.entries.size()); };
  for (const Index k : order) {
    LuPattern::Row row{.unknown = k, .begin = next()};
    for (const Index j : order) {
      if (j == k) row.diagonal = next();
      if (!filled[k][j]) continue;
      const auto found = sources.find({k, j});
      pattern.entries.push_back({j, found == sources.end() ? pattern.zero : found->second});
    }
    pattern.entries.push_back({n, pattern.temperature_column + k});
    row.end = next();
    pattern.row_of[k] = pattern.rows.size();
    pattern.rows.push_back(row);
  }
  pattern.rows.push_back({n, next(), next() + n, next() + n + 1});
  for (const Index j : order) pattern.entries.push_back({j, pattern.temperature_row + j});
  pattern.entries.push_back({n, pattern.temperature_row + n});
  return pattern;
}

}  // namespace eddyline::odt
