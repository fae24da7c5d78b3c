#include "stats/surfaces.hpp"

#include <cmath>

namespace eddyline::stats {

std::vector<double> crossings_of(std::span<const double> faces, std::span<const double> values,
                                 double level) {
  std::vector<double> places;
  for (std::size_t i = 0; i + 1 < values.size(); ++i) {
    if ((values[i] > level) == (values[i + 1] > level)) continue;
    places.push_back(0.5 * std::lerp(faces[i] + faces[i + 1], faces[i + 1] + faces[i + 2],
                                     (level - values[i]) / (values[i + 1] - values[i])));
  }
  return places;
}

void to_signed_distances(std::span<const double> faces, std::span<double> values, double level,
                         double none) {
  const std::vector<double> places = crossings_of(faces, values, level);
  for (std::size_t i = 0, nearest = 0; i < values.size(); ++i) {
    const double x = 0.5 * (faces[i] + faces[i + 1]);
    while (nearest + 1 < places.size() && 2.0 * x > places[nearest] + places[nearest + 1])
      ++nearest;
    const double distance = places.empty() ? none : std::abs(x - places[nearest]);
    values[i] = values[i] > level ? distance : -distance;
  }
}

}  // namespace eddyline::stats
