#include "steady/resampling.hpp"

#include <algorithm>
#include <boost/math/special_functions/fpclassify.hpp>  // Boost 1.74's pchip.hpp forgets it
// clang-format off
#include <boost/math/interpolators/pchip.hpp>
// clang-format on
#include <cmath>
#include <utility>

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

std::vector<double> resample(std::vector<double> x, std::vector<double> y,
                             std::span<const double> targets) {
  if (x.size() == 1) return {std::vector<double>(targets.size(), y.front())};
  while (x.size() < 4) {  // the fewest that pchip takes
    x.insert(x.begin() + 1, 0.5 * (x[0] + x[1]));
    y.insert(y.begin() + 1, 0.5 * (y[0] + y[1]));
  }
  const double low = x.front();
  const double high = x.back();
  const boost::math::interpolators::pchip cubic(std::move(x), std::move(y));
  std::vector<double> values;
  values.reserve(targets.size());
  for (const double target : targets) values.push_back(cubic(std::clamp(target, low, high)));
  return values;
}

std::vector<double> profile_over_Z(const Flamelet& flamelet, std::span<const double> profile,
                                   std::span<const double> Z) {
  std::vector<double> nodes{0.0};
  std::vector<double> values{profile.front()};
  for (const std::size_t i : points_of_rising_Z(flamelet)) {
    nodes.push_back(flamelet.Z[i]);
    values.push_back(profile[i]);
  }
  nodes.push_back(1.0);
  values.push_back(profile.back());
  return resample(std::move(nodes), std::move(values), Z);
}

}  // namespace eddyline::steady
