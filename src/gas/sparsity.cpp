#include "gas/sparsity.hpp"

#include <algorithm>
#include <limits>

namespace eddyline::gas {

std::vector<Index> elimination_order(std::vector<Bits>& rows) {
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

  std::vector<Index> order;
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

}  // namespace eddyline::gas
