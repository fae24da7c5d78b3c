#include "odt/jet/eddy_bounds.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/jet/eddy_bounds_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

template <class V>
HWY_INLINE V joined(std::size_t row, V a, V b) {
  return row < tile::most_u1 ? min(a, b) : row < tile::mass ? max(a, b) : a + b;
}

void tiles_of_cells(const Line& line, gas::Rows tiles) {
  const gas::ConstRows cells = line.fields;
  for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
    const Sides r = faces_of(line.faces, i);
    const Pack rho = load(at(cells, field::density, i)), mass = rho * r.jump();
    const Pack pace = line.geometry.marches ? load(at(cells, field::advecting_velocity, i)) : 1.0;
    Pack squares = 0.0;
    for (std::size_t c = 0; c < 3; ++c) {
      const Pack u = load(at(cells, field::u1 + c, i));
      store(u, at(tiles, tile::least_u1 + c, i));
      store(u, at(tiles, tile::most_u1 + c, i));
      store(mass * pace * u, at(tiles, tile::w_u1 + c, i));
      squares += u * u;
    }
    store(load(at(cells, field::viscosity, i)), at(tiles, tile::least_viscosity, i));
    store(pace, at(tiles, tile::least_pace, i));
    store(r.left, at(tiles, tile::left, i));
    store(rho, at(tiles, tile::most_density, i));
    store(r.right, at(tiles, tile::right, i));
    store(mass, at(tiles, tile::mass, i));
    store(mass * pace, at(tiles, tile::flux, i));
    store(mass * pace * squares, at(tiles, tile::w_u_squared, i));
  }
}

void join_in_twos(gas::ConstRows halves, gas::Rows tiles) {
  for (std::size_t row = 0; row < tile::rows; ++row) {
    for (std::size_t t = 0; t < tiles.columns; t += lanes<Pack>) {
      const double* const from = at(halves, row, 2 * t);
      Pack even, odd;
      hn::LoadInterleaved2(Tag(), from, even.low, odd.low);
      hn::LoadInterleaved2(Tag(), from + 2 * register_lanes, even.high, odd.high);
      store(joined(row, even, odd), at(tiles, row, t));
    }
    if (halves.columns % 2 == 1) tiles[row].back() = halves[row].back();
  }
}

/// ∬ 1/l³ over the eddies up to the size `largest` with their ends in two tiles, of widths A and B.
HWY_INLINE Pack size_integral(Pack gap, Pack A, Pack B, double largest) {
  const Pack l = gap + A + B;
  const Pack all = 0.5 * A * B * (gap + l) / (gap * (gap + A) * (gap + B) * l);
  if (!any(l > largest)) return all;
  const auto beyond = [&](Pack size) HWY_ATTR {
    const Pack excess = max(largest - size, 0.0);
    return excess * excess / size;
  };
  const Pack allowed =
      (beyond(gap) - beyond(gap + A) - beyond(gap + B)) * (0.5 / (largest * largest));
  return select(l > largest, max(allowed, 0.0), all);
}

/// Tiles pair with those that are three or more further on, and whose parents are not; single cells
/// pair from two on. A pair's hull reaches from its first tile to its second, over the gap.
void bound_pairs(std::size_t level, double Z, double largest, EddyBounds& bounds) {
  const gas::ConstRows tiles = bounds.levels[level];
  const Pack lane(hn::Iota(Tag(), 0), hn::Iota(Tag(), register_lanes));
  const PackMask is_odd =
      lane - 2.0 * Pack(hn::Floor((0.5 * lane).low), hn::Floor((0.5 * lane).high)) > 0.5;
  for (std::size_t a = 0; a + 2 < tiles.columns; a += lanes<Pack>) {
    const auto first = [&](std::size_t row) HWY_ATTR { return load(at(tiles, row, a)); };
    std::array<Pack, tile::rows> hull;
    for (std::size_t row = 0; row < tile::rows; ++row) hull[row] = first(row);
    Pack gap_flux = 0.0, gap_mass = 0.0;
    for (std::size_t apart = 1; apart <= 5 && a + apart < tiles.columns; ++apart) {
      const auto second = [&](std::size_t row) HWY_ATTR { return load(at(tiles, row, a + apart)); };
#pragma GCC unroll 17
      for (std::size_t row = 0; row < tile::rows; ++row)
        hull[row] = joined(row, hull[row], second(row));
      const Pack flux = gap_flux, mass = gap_mass;
      gap_flux += second(tile::flux);
      gap_mass += second(tile::mass);
      if (apart < (level == 0 ? 2 : 3)) continue;

      // σ is at most half the range, and an eddy has no more spread than its hull, nor less flux
      // than its gap.
      Pack ranges = 0.0, means = 0.0;
      for (std::size_t c = 0; c < 3; ++c) {
        const Pack range = hull[tile::most_u1 + c] - hull[tile::least_u1 + c];
        ranges += range * range;
        means += hull[tile::w_u1 + c] * hull[tile::w_u1 + c];
      }
      const Pack l = hull[tile::right] - hull[tile::left],
                 gap = second(tile::left) - first(tile::right);
      const Pack nu_over_l = hull[tile::least_viscosity] / (hull[tile::most_density] * l);
      const Pack friction = 27.0 / (4.0 * kappa_of_eddy_bound) * Z * nu_over_l * nu_over_l;
      Pack room = select(gap < largest, 0.25 * ranges - friction, 0.0);
      room = select(lanes_before(tiles.columns - apart, a), room, 0.0);
      if (apart == 5) room = select(is_odd, 0.0, room);
      if (!any(room > 0.0)) continue;
      constexpr double round_off = 1e-14;
      const Pack spread = (1.0 + round_off) * hull[tile::w_u_squared] * hull[tile::flux] - means;
      room = select(room > 0.0, min(room, spread / (hull[tile::flux] * flux) - friction), 0.0);

      // ũ is that of the gap, unless the two ends slow it.
      const Pack ends = first(tile::mass) + second(tile::mass);
      const Pack slowest = min(first(tile::least_pace), second(tile::least_pace));
      const Pack strength = c_of_eddy_bound * sqrt(max(room, 0.0)) *
                            max(mass / flux, (mass + ends) / (flux + slowest * ends));
      const Pack A = first(tile::right) - first(tile::left),
                 B = second(tile::right) - second(tile::left);
      const Pack rate = select(room > 0.0, strength * size_integral(gap, A, B, largest), 0.0);
      const double sum = total(rate);
      if (sum == 0.0) continue;

      const EddyBounds::Run last = bounds.runs.empty() ? EddyBounds::Run{} : bounds.runs.back();
      bounds.runs.push_back(
          {level, a, apart, last.end, last.end + lanes<Pack>, last.cumulative_rate + sum});
      if (bounds.rate.size() < last.end + lanes<Pack>) {
        for (auto* row : {&bounds.strength, &bounds.rate})
          row->resize(2 * (last.end + lanes<Pack>));
      }
      store(strength, bounds.strength.data() + last.end);
      store(rate, bounds.rate.data() + last.end);
    }
  }
}

void eddy_bounds_kernel(const Line& line, double Z, double largest, EddyBounds& bounds) {
  bounds.runs.clear();
  for (std::size_t level = 0, count = line.size(); count > 2; ++level, count = (count + 1) / 2) {
    if (bounds.levels.size() == level) bounds.levels.emplace_back();
    bounds.levels[level].resize(tile::rows, count);
    if (level == 0) {
      tiles_of_cells(line, bounds.levels[0]);
    } else {
      join_in_twos(bounds.levels[level - 1], bounds.levels[level]);
    }
    bound_pairs(level, Z, largest, bounds);
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(eddy_bounds_kernel);

void find_eddy_bounds(const Line& line, double Z, double largest, EddyBounds& bounds) {
  HWY_DYNAMIC_DISPATCH(eddy_bounds_kernel)(line, Z, largest, bounds);
}

}  // namespace eddyline::odt
#endif
