#include "odt/line/face_kernels.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/line/face_kernels_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

using Row = std::span<const double>;

Straining straining_kernel(const Line& line) {
  const Row x = line.faces, u1 = line[field::u1], V = line[field::spread_rate],
            q = line[field::heat_release];
  Pack quickest = 0.0, heat = 0.0, strained_heat = 0.0;
  for (std::size_t i = 1; i + 1 < line.size(); i += lanes<Pack>) {
    const PackMask inner = lanes_before(line.size() - 1, i);
    const Pack distance = faces_of(x, i + 1).mean() - faces_of(x, i - 1).mean();
    const Pack change = abs(load(u1, i + 1) - load(u1, i - 1)), strain_rate = 2.0 * abs(load(V, i));
    quickest = max(quickest, select(inner, max(change * reciprocal(distance), strain_rate), 0.0));
    const Pack released = select(inner, abs(load(q, i)) * distance, 0.0);
    heat += released;
    strained_heat += released * strain_rate;
  }
  return {highest(quickest), total(strained_heat) / std::max(total(heat), vanishing<Pack>)};
}

bool advect_faces_kernel(Line& line, Row velocity, double dt) {
  const std::span<double> x = line.faces, heat_release = line[field::heat_release];
  for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
    const Sides u = faces_of(velocity, i);
    const Pack width = faces_of(x, i).jump();
    store(u.mean(), line[field::advecting_velocity], i);
    store(load(heat_release, i) * width / max(width + u.jump() * dt, 0.5 * width), heat_release, i);
  }
  for (std::size_t f = 0; f < x.size(); f += lanes<Pack>)
    store(load(x, f) + load(velocity, f) * dt, x, f);
  Pack narrowest = 0.0;
  for (std::size_t i = 0; i < line.size(); i += lanes<Pack>)
    narrowest = min(narrowest, faces_of(x, i).jump());
  return any(narrowest < 0.0);
}

void misfits_kernel(Row x, Row target, const SizeLimits& limits, std::vector<std::size_t>& cells) {
  const std::size_t n = x.size() - 1;
  constexpr double round_off = 1e-12;  // the mesher has the last word
  for (std::size_t i = 0; i < n;) {
    const Sides faces = faces_of(x, i), wanted = faces_of(target, i);
    const Pack most =
        min(max(limits.split_above * wanted.mean(), limits.least_split), limits.largest);
    const Pack merges = limits.merge_below * wanted.right - (load(x, i + 2) - faces.left);
    const Pack misfit = max(max(faces.jump() - most, limits.smallest - faces.jump()), merges);
    const std::size_t fitting = lanes_before_first(misfit > -round_off * limits.smallest);
    i += fitting;
    if (fitting < lanes<Pack> && i < n) cells.push_back(i++);
  }
}

void sizes_kernel(Row x, Row steepness, double cells_per_range, double smallest, double largest,
                  std::span<double> inner) {
  for (std::size_t i = 0; i < inner.size(); i += lanes<Pack>) {
    const Pack spacing = 0.5 * (load(x, i + 2) - load(x, i));
    const Pack size = spacing * reciprocal(cells_per_range * load(steepness, i) + 1e-100);
    store(max(min(size, largest), smallest), inner, i);
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(straining_kernel);
HWY_EXPORT(advect_faces_kernel);
HWY_EXPORT(misfits_kernel);
HWY_EXPORT(sizes_kernel);

Straining measure_straining(const Line& line) {
  return HWY_DYNAMIC_DISPATCH(straining_kernel)(line);
}

bool advect_faces(Line& line, std::span<const double> velocity, double dt) {
  return HWY_DYNAMIC_DISPATCH(advect_faces_kernel)(line, velocity, dt);
}

void find_misfits(std::span<const double> faces, std::span<const double> target,
                  const SizeLimits& limits, std::vector<std::size_t>& cells) {
  cells.clear();
  HWY_DYNAMIC_DISPATCH(misfits_kernel)(faces, target, limits, cells);
}

void size_by_steepness(std::span<const double> faces, std::span<const double> steepness,
                       double cells_per_range, double smallest, double largest,
                       std::span<double> target) {
  HWY_DYNAMIC_DISPATCH(sizes_kernel)
  (faces, steepness, cells_per_range, smallest, largest, target.subspan(1, target.size() - 2));
}

}  // namespace eddyline::odt
#endif
