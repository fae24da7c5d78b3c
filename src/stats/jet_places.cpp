#include <algorithm>
#include <cmath>

#include "eddyline/stats/plan.hpp"

namespace eddyline::stats {

std::vector<double> JetContext::places() const {
  constexpr double along_the_axis = 100.0;
  std::vector<double> found;
  double before = 0.0;
  for (const double station : stations) {
    const double parts =
        std::max(std::round(along_the_axis * (station - before) / stations.back()), 1.0);
    for (double part = 1.0; part <= parts; ++part)
      found.push_back(unit * std::lerp(before, station, part / parts));
    before = station;
  }
  return found;
}

/// A jet in still air fades out at r/x = 0.25, and a temporal one grows at under half that rate.
double JetContext::reach(double place) const {
  return outer_diameter + (temporal ? 0.15 : 0.3) * diameter * place / unit;
}

}  // namespace eddyline::stats
