#include "odt/jet/spreading.hpp"

#include <algorithm>
#include <cmath>

#include "odt/eddies/eddy_rate.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {
namespace {

double centroid_of_jet_fluid(const Line& line, std::span<const double> masses) {
  const auto share = line[field::jet_fluid];
  double mass = 0.0, moment = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    mass += masses[i] * share[i];
    moment += masses[i] * share[i] * line.centre(i);
  }
  return moment / mass;
}

/// From the first to the last place that differs from the coflow [m].
std::pair<double, double> stirred_range(const Line& line, const JetSize& size, double coflow) {
  constexpr double least_share = 1e-4, least_warming = 0.5;  // K
  const auto u = line[field::u1], T = line[field::temperature], share = line[field::jet_fluid];
  const double faint = least_share * extremes(share).second;
  const double brisk = std::max(size.excess, 1e-3 * std::abs(size.fastest));
  const double slight = std::min(least_share * brisk, line.geometry.marches ? 0.1 * coflow : brisk);
  const auto is_like = [&](std::size_t i, std::size_t end) {
    return share[i] < faint && std::abs(u[i] - coflow) < slight &&
           std::abs(T[i] - T[end]) < least_warming;
  };
  std::size_t first = 0, last = line.size() - 1;
  while (first < last && is_like(first, 0)) ++first;
  while (first < last && is_like(last, line.size() - 1)) --last;
  return {line.faces[first], line.faces[last + 1]};
}

}  // namespace

void place_faces(Line& line, std::span<const double> masses) {
  const Geometry geometry = line.geometry;
  std::vector<double>& r = line.faces;
  const std::size_t axis = cell_at(line, 0.0);
  const double share_on_left = -geometry.volume_to(r[axis]) / line.volume(axis);
  const double centroid = geometry.round ? 0.0 : centroid_of_jet_fluid(line, masses);

  std::ranges::copy(line[field::u1], line[field::advecting_velocity].begin());
  const auto density = line[field::density];
  const auto volume = [&](std::size_t i) { return masses[i] / (density[i] * line.pace(i)); };
  // The faces first hold the volume between them and the axis.
  r[axis] = -share_on_left * volume(axis);
  for (std::size_t i = axis; i < line.size(); ++i) r[i + 1] = r[i] + volume(i);
  for (std::size_t i = axis; i-- > 0;) r[i] = r[i + 1] - volume(i);
  if (geometry.round) {
    for (double& face : r) face = geometry.place_of(face);
  } else {
    const double shift = centroid - centroid_of_jet_fluid(line, masses);
    for (double& face : r) face += shift;
  }
}

double draw_coflow_in(Line& line, const JetSize& size, double velocity, double margin,
                      Account& entered) {
  // Hydrogen atoms diffuse over twice as far as the momentum that marks the range.
  const auto [from, to] = stirred_range(line, size, velocity);
  margin = std::max(margin, 0.75 * (to - from));
  double mass = 0.0;
  for (const bool left : {true, false}) {
    while (left ? line.faces.front() > from - margin : line.faces.back() < to + margin) {
      const std::size_t outermost = left ? 0 : line.size() - 1, added = left ? 0 : line.size();
      std::vector<double> coflow = line.fields.column(outermost);
      coflow[field::u1] = coflow[field::advecting_velocity] = velocity;
      coflow[field::u2] = coflow[field::u3] = coflow[field::jet_fluid] = 0.0;
      const double width = std::min(1.2 * line.width(outermost), 0.25 * size.width);
      line.insert(added, 1);
      line.set_cell(added, coflow);
      (left ? line.faces.front() : line.faces.back()) += left ? -width : width;
      entered.add(coflow, line.mass(added));
      mass += line.mass(added);
    }
  }
  return mass;
}

double momentum_of(const Line& line) {
  double sum = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) sum += line.mass(i) * line[field::u1][i];
  return sum;
}

}  // namespace eddyline::odt
