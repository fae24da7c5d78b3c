#pragma once

#include <boost/dynamic_bitset.hpp>
#include <vector>

#include "gas/tables.hpp"

namespace eddyline::gas {

/// Which entries of a row of a matrix may differ from zero.
using Bits = boost::dynamic_bitset<>;

/// Markowitz's rule: eliminate next the unknown with the fewest updates. Adds the fill to `rows`.
[[nodiscard]] std::vector<Index> elimination_order(std::vector<Bits>& rows);

}  // namespace eddyline::gas
