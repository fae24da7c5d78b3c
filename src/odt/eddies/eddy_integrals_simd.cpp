#include "gas/targets.hpp"
#include "odt/eddies/eddy_rate.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/eddies/eddy_integrals_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

/// With s measured from the middle of the eddy, the mapped integrals are, of the unmapped g:
///
///     g_K = −8/9 ∫g s          g_KK = 8/27 ∫g (3s² + l²/4)
///     g_J = 2/9 ∫g (l + 2|s|)  g_JK = −8/27 ∫g (l s + 2 s|s|)
///
/// These are the weights of the part of each cell that lies in the eddy.
struct KernelWeights {
  Pack length, K, J, KK, JK;

  HWY_INLINE KernelWeights(Sides faces, double middle, double l) {
    const Pack a = min(max(faces.left - middle, -0.5 * l), 0.5 * l),
               b = min(max(faces.right - middle, -0.5 * l), 0.5 * l);
    const Pack a2 = a * a, b2 = b * b, s = 0.5 * (b2 - a2);
    length = b - a;
    K = (-8.0 / 9.0) * s;
    J = (2.0 / 9.0) * (l * length + b * abs(b) - a * abs(a));
    KK = (8.0 / 27.0) * (b2 * b - a2 * a + 0.25 * l * l * length);
    JK = (-8.0 / 27.0) * (l * s + (2.0 / 3.0) * (b2 * abs(b) - a2 * abs(a)));
  }
};

/// Most candidates span a few cells, so this costs less than running sums along the whole line.
template <bool Marches>
EddyIntegrals integrals_of(const Line& line, std::size_t first_cell, double left, double size) {
  Pack rho_K = 0.0, rho_J = 0.0, rho_KK = 0.0, rho_JK = 0.0, mass = 0.0, fluidity = 0.0;
  Pack force_K = 0.0, acceleration_K = 0.0, flux = 0.0;
  std::array<Pack, 3> momentum_K{0.0, 0.0, 0.0}, momentum_J = momentum_K;
  for (std::size_t i = first_cell; i < line.size() && line.faces[i] < left + size;
       i += lanes<Pack>) {
    const KernelWeights w(faces_of(line.faces, i), left + 0.5 * size, size);
    // Fused multiply-adds leave a rounding error in a weight that should be zero, so what lies past
    // the end of the rows must not be read.
    const Pack rho = load(line[field::density], i), a = load(line[field::acceleration], i);
    const Pack weight = Marches ? rho * load(line[field::advecting_velocity], i) : rho;
    const Pack K = weight * w.K, J = weight * w.J;
    rho_K += K;
    rho_J += J;
    rho_KK += weight * w.KK;
    rho_JK += weight * w.JK;
    for (std::size_t c = 0; c < 3; ++c) {
      const Pack u = load(line[field::u1 + c], i);
      momentum_K[c] += u * K;
      momentum_J[c] += u * J;
    }
    mass += rho * w.length;
    if constexpr (Marches) flux += weight * w.length;
    fluidity += w.length * reciprocal(load(line[field::viscosity], i));
    force_K += a * K;
    acceleration_K += a * w.K;
  }
  return {.kernel = {total(rho_K),
                     total(rho_J),
                     total(rho_KK),
                     total(rho_JK),
                     {total(momentum_K[0]), total(momentum_K[1]), total(momentum_K[2])},
                     {total(momentum_J[0]), total(momentum_J[1]), total(momentum_J[2])}},
          .size = size,
          .mean_density = total(mass) / size,
          .harmonic_mean_viscosity = size / total(fluidity),
          .force_K = total(force_K),
          .acceleration_K = total(acceleration_K),
          .pace = Marches ? total(flux) / total(mass) : 1.0};
}

EddyIntegrals integrals_kernel(const Line& line, std::size_t first_cell, double left, double size) {
  return (line.geometry.marches ? integrals_of<true> : integrals_of<false>)(line, first_cell, left,
                                                                            size);
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(integrals_kernel);

EddyIntegrals eddy_integrals(const Line& line, double left, double size,
                             std::optional<std::size_t> first_cell) {
  return HWY_DYNAMIC_DISPATCH(integrals_kernel)(
      line, first_cell ? *first_cell : cell_at(line, left), left, size);
}

}  // namespace eddyline::odt
#endif
