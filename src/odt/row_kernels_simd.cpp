#include "odt/row_kernels.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/row_kernels_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

void scaled_jumps_kernel(std::span<const double> row, double least_range,
                         std::span<double> steepness) {
  Pack low = row[0], high = row[0];
  for (std::size_t i = 0; i < row.size(); i += lanes<Pack>) {
    const Pack value = load(row, i);
    low = min(low, value);
    high = max(high, value);
  }
  const double scale = 1.0 / std::max(highest(high) - lowest(low), least_range);
  for (std::size_t i = 0; i < steepness.size(); i += lanes<Pack>) {
    const Pack jump = abs(load(row.subspan(1), i) - load(row, i));
    store(max(load(steepness, i), scale * jump), steepness, i);
  }
}

void advance_species_kernel(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                            gas::ConstRows species_enthalpy, double dt,
                            std::span<double> by_diffusion, std::span<double> by_reaction) {
  constexpr double negligible = 1e-40;  // the tails of implicit diffusion would turn subnormal
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    Pack diffusion_sum = 0.0, reaction_sum = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const Pack d = load(diffusion[k], i), r = load(reaction[k], i);
      const Pack h = load(species_enthalpy[k], i), value = load(Y[k], i) + dt * (d + r);
      store(select(abs(value) < negligible, 0.0, value), Y[k], i);
      diffusion_sum += h * d;
      reaction_sum += h * r;
    }
    store(diffusion_sum, by_diffusion, i);
    store(reaction_sum, by_reaction, i);
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(scaled_jumps_kernel);
HWY_EXPORT(advance_species_kernel);

void raise_to_scaled_jumps(std::span<const double> row, double least_range,
                           std::span<double> steepness) {
  HWY_DYNAMIC_DISPATCH(scaled_jumps_kernel)(row, least_range, steepness);
}

void advance_species(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, std::span<double> by_diffusion,
                     std::span<double> by_reaction) {
  HWY_DYNAMIC_DISPATCH(advance_species_kernel)
  (Y, diffusion, reaction, species_enthalpy, dt, by_diffusion, by_reaction);
}

}  // namespace eddyline::odt
#endif
