#include "odt/line/mesher.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/scales.hpp"
#include "eddyline/odt/parameters.hpp"
#include "odt/line/mesh_kernels.hpp"

namespace eddyline::odt {
namespace {

// Sizes relative to the target. The halves of a split cell are too large to merge again at once.
constexpr double merge_below = 1.2;  // for the pair
constexpr double split_above = 1.6;
constexpr double least_split = 2.5;    // in minimum cells, so that the halves outlast some strain
constexpr double size_gradient = 0.2;  // of the target, so that neighbours are of like size

/// Of the smallest size, where that is automatic.
constexpr double cells_in_a_reaction_zone = 12.0;

/// Averages cells first to first + count − 1 by mass, into the first of them.
void merge_cells(Line& line, std::size_t first, std::size_t count) {
  const auto heat_release = line[field::heat_release];
  const auto density = line[field::density];
  double mass = line.mass(first), heat = heat_release[first] * line.volume(first);
  double room = mass / density[first];  // Σ m/ρ, which is the volume unless the line marches
  for (std::size_t i = first + 1; i < first + count; ++i) {
    const double own = line.mass(i);
    mass += own;
    room += own / density[i];
    heat += heat_release[i] * line.volume(i);
    line.blend(first, mass > 0.0 ? own / mass : 0.0, [&](std::size_t row) { return line[row][i]; });
  }
  const double volume = line.geometry.volume(line.faces[first], line.faces[first + count]);
  density[first] = mass / (line.geometry.marches ? room : volume);
  if (line.geometry.marches) line[field::advecting_velocity][first] = room / volume;
  heat_release[first] = heat / volume;
}

}  // namespace

Mesher::Mesher(std::shared_ptr<const gas::Gas> gas, const MeshScales& scales)
    : gas_(std::move(gas)) {
  rescale(scales);
}

void Mesher::rescale(const MeshScales& scales) {
  scales_ = scales;
  min_cell_ = scales.min_cell;
  // ρ cp T is about 3.5 p, so this heats the gas by a few kelvin in the flow time.
  const double least_heat_release = 0.01 * gas_->pressure() / scales.flow_time;
  monitored_ = {{field::u1, scales.least_velocity},
                {field::u2, scales.least_velocity},
                {field::u3, scales.least_velocity},
                {field::temperature, 10.0},
                {field::heat_release, least_heat_release}};
  for (std::size_t k = 0; k < gas_->species_count(); ++k) {
    monitored_.push_back({field::first_species + k, 1e-5});
  }
}

void Mesher::adapt(Line& line) {
  if (scales_.follows_flame) follow_flame(line);
  set_target_sizes(line);
  plan_changes(line);
  if (changes_.empty()) return;
  rebuild(line);
  for (std::size_t s = 0; s < left_halves_.size(); ++s) {
    const bool next_is_split =
        s + 1 < left_halves_.size() && left_halves_[s + 1] == left_halves_[s] + 2;
    give_slopes(line, left_halves_[s], next_is_split);
  }
}

void Mesher::follow_flame(const Line& line) {
  const auto q = line[field::heat_release], rho = line[field::density], mu = line[field::viscosity];
  double keenest = 0.0;  // the largest |q|/ν
  for (std::size_t i = 0; i < line.size(); ++i)
    keenest = std::max(keenest, std::abs(q[i]) * rho[i] / mu[i]);
  const double thinnest = gas::reaction_zone_thickness(keenest, 1.0, gas_->pressure());
  min_cell_ = std::min(scales_.min_cell, std::max(thinnest / cells_in_a_reaction_zone,
                                                  (line.faces.back() - line.faces.front()) /
                                                      MeshParameters::most_cells));
}

/// The target holds at each face. Arc length is measured in the maximum norm.
void Mesher::set_target_sizes(const Line& line) {
  const std::size_t n = line.size();
  find_steepness(line, monitored_, steepness_);
  const double largest = std::max(scales_.max_cell / split_above, min_cell_);
  target_.resize(n + 1);
  target_.front() = target_.back() = largest;
  size_by_steepness(line.faces, steepness_, scales_.cells_per_range, min_cell_, largest, target_);
  if (scales_.only_in_flame && min_cell_ < scales_.min_cell) spare_quiet_gas(line);
  // Take the lower envelope of cones of slope `size_gradient`, from the left and the right at once.
  const std::vector<double>& x = line.faces;
  double from_left = largest - size_gradient * x.front(),
         from_right = largest + size_gradient * x.back();
  for (std::size_t f = 1, g = n - 1; f <= n; ++f, --g) {
    from_left = std::min(from_left, target_[f] - size_gradient * x[f]);
    target_[f] = from_left + size_gradient * x[f];
    from_right = std::min(from_right, target_[g] + size_gradient * x[g]);
    target_[g] = from_right - size_gradient * x[g];
  }
}

/// No face asks for a cell finer than both the flow and its own heat release need.
void Mesher::spare_quiet_gas(const Line& line) {
  const auto q = line[field::heat_release], rho = line[field::density], mu = line[field::viscosity];
  for (std::size_t f = 1; f < line.size(); ++f) {
    if (target_[f] >= scales_.min_cell) continue;
    const double keenness = std::max(std::abs(q[f - 1]), std::abs(q[f])) * rho[f] / mu[f];
    const double needed = gas::reaction_zone_thickness(keenness + 1e-100, 1.0, gas_->pressure()) /
                          cells_in_a_reaction_zone;
    target_[f] = std::clamp(needed, target_[f], scales_.min_cell);
  }
}

void Mesher::plan_changes(const Line& line) {
  const std::vector<double>& x = line.faces;
  const std::size_t n = line.size();
  const SizeLimits limits{min_cell_, scales_.max_cell, merge_below, split_above,
                          least_split * min_cell_};
  const auto too_large = [&](std::size_t first, std::size_t end) {
    const double wanted = split_above * 0.5 * (target_[first] + target_[end]);
    return x[end] - x[first] > std::min(std::max(wanted, limits.least_split), scales_.max_cell);
  };
  changes_.clear();
  find_misfits(x, target_, limits, misfits_);
  std::size_t first = 0, end = 0;  // of the group at hand
  for (const std::size_t misfit : misfits_) {
    if (misfit < end) continue;
    const std::size_t previous =
        misfit == end ? first : misfit - 1;  // the first cell of the group before
    first = misfit;
    end = first + 1;
    while (end < n && x[end + 1] - x[first] < merge_below * target_[end]) ++end;
    // What is still too small joins its smaller neighbour.
    while (x[end] - x[first] < min_cell_ && end - first < n) {
      if (first == 0 || (end < n && line.width(end) < x[first] - x[previous])) {
        ++end;
      } else {
        if (!changes_.empty() && changes_.back().first == previous) changes_.pop_back();
        first = previous;
      }
    }
    const bool split = too_large(first, end);
    if (split || end - first > 1) changes_.push_back({first, end - first, split});
  }
}

/// Shifts the runs of cells between the changes. The halves of a split cell are still alike.
void Mesher::rebuild(Line& line) {
  left_halves_.clear();
  moves_.clear();
  std::size_t from = 0, to = 0;
  const auto move_up_to = [&](std::size_t end) {
    if (from != to) moves_.push_back({from, to, end - from});
    to += end - from;
  };
  for (const Change& change : changes_) {
    if (change.count > 1) merge_cells(line, change.first, change.count);
    move_up_to(change.first + 1);
    if (change.split) {
      left_halves_.push_back(to - 1);
      from = change.first;
      if (change.count == 1) continue;
      move_up_to(change.first + 1);
    }
    from = change.first + change.count;
  }
  move_up_to(line.size());
  const double right_end = line.faces.back();
  line.resize(line.species(), std::max(to, line.size()));
  const auto shift = [&](double* row) {
    for (const Move& move : moves_) {
      if (move.to < move.from)
        std::copy(row + move.from, row + move.from + move.count, row + move.to);
    }
    for (std::size_t m = moves_.size(); m-- > 0;) {
      const Move& move = moves_[m];
      if (move.to > move.from)
        std::copy_backward(row + move.from, row + move.from + move.count,
                           row + move.to + move.count);
    }
  };
  shift(line.faces.data());
  for (std::size_t row = 0; row < line.fields.rows(); ++row) shift(line[row].data());
  line.resize(line.species(), to);
  line.faces.back() = right_end;
  for (const std::size_t i : left_halves_)
    line.faces[i + 1] = 0.5 * (line.faces[i] + line.faces[i + 2]);
}

/// Tilts the two halves of a split cell by limited slopes; without them remeshing is a diffusion.
void Mesher::give_slopes(Line& line, std::size_t left_half, bool next_is_split) {
  const std::size_t i = left_half;
  const std::size_t before = i == 0 ? i : i - 1, after = i + 2 == line.size() ? i : i + 2;
  // Halves that are still alike hold the value at the face between them.
  const double span = (after == i || next_is_split ? line.faces[after + 1] : line.centre(after)) -
                      (before == i ? line.faces[i + 1] : line.centre(before));
  if (span <= 0.0) return;
  const double reach = 0.5 * line.width(i) / span;
  const auto central = [&](std::size_t row) {
    return reach * (line[row][after] - line[row][before]);
  };
  // The monotonized central limiter: neither half may pass half way to its neighbour.
  const auto limited = [&](std::size_t row) {
    const double down = line[row][i] - line[row][before], up = line[row][after] - line[row][i];
    if (down * up <= 0.0) return 0.0;
    const double most = 0.5 * std::min(std::abs(down), std::abs(up));
    return std::clamp(central(row), -most, most);
  };
  // Halves of a ring differ in mass, and the lighter one moves further.
  const double left_weight =
      line.geometry.round ? 2.0 * line.volume(i + 1) / (line.volume(i) + line.volume(i + 1)) : 1.0;
  const auto tilt = [&](std::size_t row, double jump) {
    line[row][i] -= left_weight * jump;
    line[row][i + 1] += (2.0 - left_weight) * jump;
  };

  // At an end only the velocities are extrapolated, so that the inflow keeps its shape.
  const bool at_end = before == i || after == i;
  if (at_end && line.geometry.marches) return;  // a slow coflow could be turned back
  for (std::size_t row = field::dilatation_velocity; row <= field::spread_rate; ++row) {
    if (row != field::unstirred) tilt(row, at_end ? central(row) : limited(row));
  }
  if (at_end) return;

  // The mass fractions must still sum to one, and the enthalpy must follow from them and from a
  // limited temperature: limited by itself, its formation part would make the temperature ripple.
  const std::size_t species = line.species();
  jumps_.resize(species);
  double excess = 0.0;
  for (std::size_t k = 0; k < species; ++k) excess += jumps_[k] = limited(field::first_species + k);
  const double T = line[field::temperature][i], T_jump = limited(field::temperature);
  double h_jump = 0.0;
  for (std::size_t k = 0; k < species; ++k) {
    const gas::Species& one = gas_->mechanism().species[k];
    const gas::StandardState state = gas::standard_state(gas_->thermo(k), T);
    const double Y = line.Y()[k][i], Y_jump = jumps_[k] - Y * excess;
    h_jump +=
        gas::gas_constant / one.molar_mass * (state.h_RT * T * Y_jump + state.cp_R * Y * T_jump);
    tilt(field::first_species + k, Y_jump);
    tilt(field::first_species + species + k, limited(field::first_species + species + k));
  }
  tilt(field::heat_release, limited(field::heat_release));
  tilt(field::temperature, T_jump);
  tilt(field::enthalpy, h_jump);
}

}  // namespace eddyline::odt
