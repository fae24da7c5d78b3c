#include "odt/row_kernels.hpp"

#include "gas/targets.hpp"
#include "odt/accuracy.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/row_kernels_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

using Row = std::span<const double>;

HWY_INLINE double range_of(Row row) {
  Pack low = row[0], high = row[0];
  for (std::size_t i = 0; i < row.size(); i += lanes<Pack>) {
    const Pack value = load(row, i);
    low = min(low, value);
    high = max(high, value);
  }
  return highest(high) - lowest(low);
}

/// From cell i to the next, and onward; zero past the end.
HWY_INLINE Pack jump(Row row, std::size_t i) { return load(row.subspan(1), i) - load(row, i); }

void scaled_jumps_kernel(Row row, double least_range, std::span<double> steepness) {
  const double scale = 1.0 / std::max(range_of(row), least_range);
  for (std::size_t i = 0; i < steepness.size(); i += lanes<Pack>) {
    store(max(load(steepness, i), scale * abs(jump(row, i))), steepness, i);
  }
}

void advance_species_kernel(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                            gas::ConstRows species_enthalpy, double dt, SpeciesChanges& changes) {
  constexpr double negligible = 1e-40;  // the tails of implicit diffusion would turn subnormal
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    Pack diffusion_sum = 0.0, reaction_sum = 0.0, lowest = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const Pack d = load(diffusion[k], i), r = load(reaction[k], i);
      const Pack h = load(species_enthalpy[k], i), value = load(Y[k], i) + dt * (d + r);
      const Pack kept =
          select(value < negligible, select(value < -negative_round_off, value, 0.0), value);
      store(kept, Y[k], i);
      lowest = min(lowest, kept);
      diffusion_sum += h * d;
      reaction_sum += h * r;
    }
    store(diffusion_sum, changes.by_diffusion, i);
    store(reaction_sum, changes.by_reaction, i);
    store(lowest, changes.lowest, i);
  }
}

Roughness roughness_kernel(const Line& line, double least_spacing) {
  const Row x = line.faces, rho = line[field::density], a = line[field::acceleration];
  const std::array<Row, 3> u{line[field::u1], line[field::u2], line[field::u3]};
  Pack shear_squared = 0.0, buoyancy = 0.0, acceleration = 0.0;
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const Pack per_spacing = 1.0 / max(0.5 * (load(x.subspan(2), i) - load(x, i)), least_spacing);
    Pack jump_squared = 0.0;
    for (const Row component : u) jump_squared += jump(component, i) * jump(component, i);
    const Pack larger_a = max(abs(load(a, i)), abs(load(a.subspan(1), i)));
    const Pack relative_jump = abs(jump(rho, i)) / (load(rho, i) + 0.5 * jump(rho, i));
    shear_squared = max(shear_squared, jump_squared * per_spacing * per_spacing);
    buoyancy = max(buoyancy, larger_a * relative_jump * per_spacing);
    acceleration = max(acceleration, larger_a);
  }
  double range_squared = 0.0;
  for (const Row component : u) range_squared += std::pow(range_of(component), 2);
  return {highest(shear_squared), range_squared, highest(buoyancy), highest(acceleration)};
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(scaled_jumps_kernel);
HWY_EXPORT(advance_species_kernel);
HWY_EXPORT(roughness_kernel);

void raise_to_scaled_jumps(std::span<const double> row, double least_range,
                           std::span<double> steepness) {
  HWY_DYNAMIC_DISPATCH(scaled_jumps_kernel)(row, least_range, steepness);
}

void advance_species(gas::Rows Y, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, SpeciesChanges& changes) {
  for (auto* row : {&changes.by_diffusion, &changes.by_reaction, &changes.lowest})
    row->resize(Y.columns);
  HWY_DYNAMIC_DISPATCH(advance_species_kernel)
  (Y, diffusion, reaction, species_enthalpy, dt, changes);
}

Roughness measure_roughness(const Line& line, double least_spacing) {
  return HWY_DYNAMIC_DISPATCH(roughness_kernel)(line, least_spacing);
}

}  // namespace eddyline::odt
#endif
