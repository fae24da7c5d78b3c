#include "odt/line/mesh_kernels.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/line/mesh_kernels_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

using Row = std::span<const double>;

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

HWY_EXPORT(misfits_kernel);
HWY_EXPORT(sizes_kernel);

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
