#include "steady/flamelets/resampling.hpp"

#include <algorithm>

#include "steady/numerics/grid.hpp"

namespace eddyline::steady {
namespace {

/// The points, in order, along which Z rises strictly within (0, 1), chosen outward from Z_st.
std::vector<std::size_t> points_of_rising_Z(const Flamelet& flamelet) {
  constexpr double least_gap = 1e-9;
  const std::vector<double>& Z = flamelet.Z;
  const std::size_t flame =
      std::ranges::find_if(Z, [&](double z) { return z >= flamelet.Z_st; }) - Z.begin();
  std::vector<std::size_t> points;
  double last = flame < Z.size() ? Z[flame] : 1.0;
  for (std::size_t i = flame; i-- > 0;) {
    if (Z[i] > last - least_gap || Z[i] < least_gap) continue;
    points.push_back(i);
    last = Z[i];
  }
  std::ranges::reverse(points);
  last = points.empty() ? 0.0 : Z[points.back()];
  for (std::size_t i = flame; i < Z.size(); ++i) {
    if (Z[i] < last + least_gap || Z[i] > 1.0 - least_gap) continue;
    points.push_back(i);
    last = Z[i];
  }
  return points;
}

}  // namespace

std::vector<std::size_t> nodes_along_Z(const Flamelet& flamelet) {
  std::vector<std::size_t> points = points_of_rising_Z(flamelet);
  std::erase_if(points, [&](std::size_t i) { return i == 0 || i + 1 == flamelet.Z.size(); });
  points.insert(points.begin(), 0);
  points.push_back(flamelet.Z.size() - 1);
  return points;
}

gas::Table profiles_over_Z(const Flamelet& flamelet, std::span<const double> Z) {
  const std::vector<std::size_t> points = nodes_along_Z(flamelet);
  const std::size_t species = flamelet.Y.rows();
  std::vector<double> nodes(points.size());
  gas::Table values(species + 2, points.size());
  for (std::size_t j = 0; j < points.size(); ++j) {
    const std::size_t i = points[j];
    nodes[j] = flamelet.Z[i];
    for (std::size_t k = 0; k < species; ++k) values[k][j] = flamelet.Y[k][i];
    values[species][j] = flamelet.T[i];
    values[species + 1][j] = flamelet.heat_release[i];
  }
  nodes.front() = 0.0;
  nodes.back() = 1.0;
  return interpolate(nodes, values, Z);
}

}  // namespace eddyline::steady
