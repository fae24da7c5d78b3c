#include "odt/counterflow/advection_kernels.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/counterflow/advection_kernels_simd.cpp"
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

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(straining_kernel);
HWY_EXPORT(advect_faces_kernel);

Straining measure_straining(const Line& line) {
  return HWY_DYNAMIC_DISPATCH(straining_kernel)(line);
}

bool advect_faces(Line& line, std::span<const double> velocity, double dt) {
  return HWY_DYNAMIC_DISPATCH(advect_faces_kernel)(line, velocity, dt);
}

}  // namespace eddyline::odt
#endif
