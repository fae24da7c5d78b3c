#include "stats/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "eddyline/gas/errors.hpp"
#include "stats/design.hpp"

namespace eddyline::stats {

double interpolate(std::span<const double> x, std::span<const double> y, double at) {
  const std::size_t above = std::ranges::upper_bound(x, at) - x.begin();
  if (above == 0) return y.front();
  if (above == x.size()) return y.back();
  return std::lerp(y[above - 1], y[above], (at - x[above - 1]) / (x[above] - x[above - 1]));
}

void Sample::take(const LineView& view, const Design& design, std::size_t count) {
  const bool follows_warmup = count == 0 && !design.context.jet;
  healings = follows_warmup ? 0.0 : view.healings - line.healings;
  healed_time = follows_warmup ? 0.0 : view.healed_time - line.healed_time;
  line = view;
  index = count;
  awaits_ignition = design.context.unlit && line.ignition_Y.empty();
  faces_.assign(line.faces.begin(), line.faces.end());
  evaluate(design.fields);
  find_rises(design.fields.first_species());
  design.context.jet ? place_in_jet(design) : fill_grid(design.grid);
  if (design.crossing_finder) design.crossing_finder->find(*this, crossings);

  const std::size_t last = cells() - 1;
  stagnation_point = 0.5 * ((line.u[0] > 0.0) * width(0) + (line.u[last] > 0.0) * width(last));
  for (std::size_t i = 0; i < last; ++i) {
    stagnation_point += positive_share(line.u[i], line.u[i + 1]) * (centre(i + 1) - centre(i));
  }
  heat_release_integral = total_heat_release(line);
  T_max = std::ranges::max(line.T);
  heat_release_max = std::ranges::max(line.heat_release);
  // Beyond its tip, a jet flame releases no heat and yet has not gone out.
  constexpr double mostly_unburnt = 0.3;
  burning = design.streams.burn_on(line) || (design.context.jet && design.streams.can_burn() &&
                                             burnt_share(design) > mostly_unburnt);
}

void Sample::place_in_jet(const Design& design) {
  const JetContext& jet = *design.context.jet;
  const double place = design.places[index], reach = jet.reach(place);
  for (double& face : faces_) face = std::clamp(face, -reach, reach);
  faces_.front() = -reach;
  faces_.back() = reach;

  const auto found = std::ranges::find(jet.stations, place, [&](double s) { return jet.unit * s; });
  station.reset();
  if (found == jet.stations.end()) return fill_grid(std::array{0.0});
  station = found - jet.stations.begin();
  fill_grid(Bins::even(-reach, reach, 2 * (design.options.grid_points - 1), false).edges());
}

/// How much the fluid has warmed, over how much it would have at equilibrium.
double Sample::burnt_share(const Design& design) const {
  const auto& [Z, unburnt, burnt] = design.streams.mixtures;
  const std::size_t mixing = design.fields.find("Z").value_or(design.fields.index("jet_fluid"));
  double warmed = 0.0, possible = 0.0;
  for (std::size_t i = 0; i < cells(); ++i) {
    const double mass = jet_mass(line, *design.context.jet, i), z = cell(i)[mixing];
    const double cold = interpolate(Z, unburnt, z);
    warmed += mass * (line.T[i] - cold);
    possible += mass * (interpolate(Z, burnt, z) - cold);
  }
  return warmed / possible;
}

double jet_mass(const LineView& line, const JetContext& jet, std::size_t i) {
  const double a = line.faces[i], b = line.faces[i + 1];
  const double size =
      jet.round ? 0.5 * std::numbers::pi * (b * std::abs(b) - a * std::abs(a)) : b - a;
  return line.rho[i] * size * (jet.temporal ? 1.0 : line.u[i]);
}

double Sample::at(double x, std::size_t field) const {
  const auto inner_faces = line.faces.subspan(1, cells() - 1);
  std::size_t above = std::ranges::upper_bound(inner_faces, x) - inner_faces.begin();
  if (x > centre(above)) ++above;
  if (above == 0 || above == cells()) return cell(std::min(above, cells() - 1))[field];
  return std::lerp(cell(above - 1)[field], cell(above)[field],
                   (x - centre(above - 1)) / (centre(above) - centre(above - 1)));
}

void Sample::evaluate(const Fields& fields) {
  // The sums hold fourth powers, which these bounds keep clear of overflow and of slow underflow.
  constexpr double smallest = 1e-60, largest = 1e60;
  field_count_ = fields.size();
  in_cells_.resize(cells() * field_count_);
  one_field_.resize(cells());
  for (std::size_t f = 0; f < field_count_; ++f) {
    fields[f].evaluate(line, one_field_);
    for (std::size_t i = 0; i < cells(); ++i) {
      const double value = one_field_[i];
      if (!(std::abs(value) < largest)) {
        throw ComputationError(fmt::format("{} is {} at x = {:.6g} m, t = {:.6g} s",
                                           fields[f].quantity.name, value, centre(i), line.time));
      }
      in_cells_[i * field_count_ + f] = std::abs(value) < smallest ? 0.0 : value;
    }
  }
}

/// Central differences, but no face may pass the cell beyond it: the monotonized central limiter.
void Sample::find_rises(std::size_t first_species) {
  rises_.assign(in_cells_.size(), 0.0);
  for (std::size_t i = 1; i + 1 < cells(); ++i) {
    const double span = centre(i + 1) - centre(i - 1);
    const double reach = span > 0.0 ? (line.faces[i + 1] - line.faces[i]) / span : 0.0;
    const auto before = cell(i - 1), here = cell(i), after = cell(i + 1);
    double* __restrict rise = rises_.data() + i * field_count_;
    for (std::size_t f = 0; f < here.size(); ++f) {
      const double down = 2.0 * (here[f] - before[f]), up = 2.0 * (after[f] - here[f]);
      const double most = std::max(std::min(down, up), 0.0),
                   least = std::min(std::max(down, up), 0.0);
      rise[f] = std::max(std::min(reach * (after[f] - before[f]), most), least);
    }

    double gross = 0.0, net = 0.0;
    for (std::size_t f = first_species; f < here.size(); ++f) {
      gross += std::abs(rise[f]);
      net += rise[f];
    }
    if (net == 0.0) continue;
    const double kept = (gross - std::abs(net)) / (gross + std::abs(net));
    for (std::size_t f = first_species; f < here.size(); ++f)
      rise[f] *= (rise[f] > 0.0) == (net > 0.0) ? kept : 1.0;
  }
}

void Sample::fill_grid(std::span<const double> grid) {
  on_grid_.resize(grid.size() * field_count_);
  for (std::size_t j = 0, i = 0; j < grid.size(); ++j) {
    while (i + 1 < cells() && centre(i + 1) <= grid[j]) ++i;
    const bool between = i + 1 < cells() && grid[j] > centre(i);
    const double share = between ? (grid[j] - centre(i)) / (centre(i + 1) - centre(i)) : 0.0;
    const auto a = cell(i), b = cell(between ? i + 1 : i);
    double* __restrict out = on_grid_.data() + j * field_count_;
    for (std::size_t f = 0; f < a.size(); ++f) out[f] = a[f] + share * (b[f] - a[f]);
  }
}

}  // namespace eddyline::stats
