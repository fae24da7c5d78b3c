#pragma once

#include <vector>

#include "eddyline/odt/records.hpp"
#include "odt/eddies/random.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// The cells that a triplet map has made.
struct MappedCells {
  std::size_t first = 0;
  std::vector<double> K;  ///< how far the centre of each has moved [m]
};

/// Replaces [left, left + size] by three copies of itself, each a third as long, with the middle
/// one reversed: Jozefik et al. (2015), Eq. 9.
void triplet_map(Line& line, double left, double size, MappedCells& mapped);

/// Shares the available kinetic energy equally among the three components, keeping the momentum of
/// each and the total kinetic energy (Ashurst and Kerstein 2005). A marching line is left as it is
/// if that would slow a cell to below `least_u1`.
void apply_kernels(Line& line, const MappedCells& mapped, Random& random, double least_u1 = 0.0);

inline void apply_eddy(Line& line, const Eddy& eddy, MappedCells& mapped, Random& random,
                       double least_u1 = 0.0) {
  triplet_map(line, eddy.left, eddy.size, mapped);
  apply_kernels(line, mapped, random, least_u1);
}

}  // namespace eddyline::odt
