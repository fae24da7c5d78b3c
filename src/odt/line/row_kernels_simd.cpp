#include "odt/line/row_kernels.hpp"

#include "gas/targets.hpp"
#include "odt/line/accuracy.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/line/row_kernels_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"

using Row = std::span<const double>;

HWY_INLINE std::pair<double, double> extremes_of(Row row) {
  const std::size_t whole = row.size() - row.size() % lanes<Pack>;
  Pack low = load(row, whole), high = low;
  for (std::size_t i = 0; i < whole; i += lanes<Pack>) {
    const Pack value = load(row.data() + i);
    low = min(low, value);
    high = max(high, value);
  }
  return {lowest(low), highest(high)};
}

std::pair<double, double> extremes_kernel(Row row) { return extremes_of(row); }

HWY_INLINE double range_of(Row row) {
  const auto [low, high] = extremes_of(row);
  return high - low;
}

void steepness_kernel(const Line& line, std::span<const MonitoredRow> rows, double* steepness) {
  constexpr double flat = 1e-6;  // of the least range; such a row cannot ask for a smaller cell
  const std::size_t faces = line.size() - 1;
  constexpr std::size_t together = 16;  // rows for each pass over the steepness
  std::array<std::pair<const double*, double>, together> scaled{};
  for (std::size_t first = 0; first < rows.size(); first += together) {
    std::size_t count = 0;
    for (const auto& [row, least_range] :
         rows.subspan(first, std::min(together, rows.size() - first))) {
      const double range = range_of(line[row]);
      if (range >= flat * least_range)
        scaled[count++] = {line[row].data(), 1.0 / std::max(range, least_range)};
    }
    for (std::size_t i = 0; i < faces; i += lanes<Pack>) {
      Pack steepest = first == 0 ? 0.0 : load(steepness + i);
      for (const auto& [values, scale] : std::span(scaled).first(count))
        steepest = max(steepest, scale * abs(Sides(values + i).jump()));
      store(steepest, steepness + i);
    }
  }
}

void advance_rows_kernel(gas::Rows rows, gas::ConstRows rates, double dt) {
  for (std::size_t row = 0; row < rows.rows; ++row) {
    for (std::size_t i = 0; i < rows.columns; i += lanes<Pack>)
      store(load(at(rows, row, i)) + dt * load(at(rates, row, i)), rows[row], i);
  }
}

void weighted_sums_kernel(gas::ConstRows rows, Row weights, std::span<double> sums) {
  const std::size_t n = weights.size(), whole = n - n % lanes<Pack>;
  const Pack last = select(lanes_before(n, whole), load(weights, whole), 0.0);
  for (std::size_t k = 0; k < rows.rows; ++k) {
    Pack sum = last * load(rows[k], whole);
    for (std::size_t i = 0; i < whole; i += lanes<Pack>)
      sum += load(weights.data() + i) * load(at(rows, k, i));
    sums[k] += total(sum);
  }
}

std::size_t cells_like_kernel(const Line& line, const gas::State& state, double T_tolerance,
                              double Y_tolerance, bool from_left) {
  const gas::ConstRows Y = line.Y();
  const std::size_t n = line.size(), packs = (n + lanes<Pack> - 1) / lanes<Pack>;
  for (std::size_t p = 0; p < packs; ++p) {
    const std::size_t i = lanes<Pack> * (from_left ? p : packs - 1 - p);
    Pack distance = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      fetch_ahead(Y, k, i);
      distance = max(distance, abs(load(at(Y, k, i)) - state.Y[k]));
    }
    const Pack excess =
        max(distance - Y_tolerance, abs(load(line[field::temperature], i) - state.T) - T_tolerance);
    std::array<double, lanes<Pack>> lane{};
    store(select(lanes_before(n, i), excess, 0.0), lane.data());
    if (!any(load(lane.data()) > 0.0)) continue;
    const auto differs = [](double value) { return value > 0.0; };
    return from_left ? i + (std::ranges::find_if(lane, differs) - lane.begin())
                     : n - i - (lane.rend() - std::find_if(lane.rbegin(), lane.rend(), differs));
  }
  return n;
}

void advance_species_kernel(Section cells, gas::ConstRows diffusion, gas::ConstRows reaction,
                            gas::ConstRows h, double dt, SpeciesChanges& changes) {
  constexpr double negligible = 1e-40;  // the tails of implicit diffusion would turn subnormal
  const gas::Rows Y = cells.Y(), kept_rates = cells.chemical_rates(),
                  trends = cells.chemical_trends();
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    const Pack unstirred = load(at(cells.fields, field::unstirred, i));
    Pack diffusion_sum = 0.0, reaction_sum = 0.0, lowest = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      for (const gas::ConstRows rows : {gas::ConstRows(Y), gas::ConstRows(kept_rates),
                                        gas::ConstRows(trends), diffusion, reaction, h}) {
        fetch_ahead(rows, k, i);
      }
      const Pack d = load(at(diffusion, k, i)), r = load(at(reaction, k, i));
      const Pack h_k = load(at(h, k, i)), value = load(at(Y, k, i)) + dt * (d + r);
      const Pack kept =
          select(value < negligible, select(value < -negative_round_off, value, 0.0), value);
      store(kept, Y[k], i);
      store(unstirred * (r - load(at(kept_rates, k, i))), trends[k], i);
      store(r, kept_rates[k], i);
      lowest = min(lowest, kept);
      diffusion_sum += h_k * d;
      reaction_sum += h_k * r;
    }
    store(diffusion_sum, changes.by_diffusion.at(i));
    store(reaction_sum, changes.by_reaction.at(i));
    store(lowest, changes.lowest.at(i));
  }
}

Roughness roughness_kernel(const Line& line, double least_spacing) {
  const Row x = line.faces;
  const gas::ConstRows rows = line.fields;
  Pack shear_squared = 0.0, buoyancy = 0.0, acceleration = 0.0;
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const PackMask inner = lanes_before(line.size() - 1, i);
    const Pack per_spacing = reciprocal(max(0.5 * (load(x, i + 2) - load(x, i)), least_spacing));
    Pack jump_squared = 0.0;
    for (const std::size_t row : {field::u1, field::u2, field::u3}) {
      const Pack jump = Sides(at(rows, row, i)).jump();
      jump_squared += jump * jump;
    }
    const Sides a(at(rows, field::acceleration, i)), rho(at(rows, field::density, i));
    const Pack larger_a = select(inner, max(abs(a.left), abs(a.right)), 0.0);
    const Pack relative_jump = select(inner, abs(rho.jump()) * reciprocal(rho.mean()), 0.0);
    shear_squared =
        max(shear_squared, select(inner, jump_squared * per_spacing * per_spacing, 0.0));
    buoyancy = max(buoyancy, larger_a * relative_jump * per_spacing);
    acceleration = max(acceleration, larger_a);
  }
  double range_squared = 0.0;
  for (const std::size_t row : {field::u1, field::u2, field::u3})
    range_squared += std::pow(range_of(line[row]), 2);
  return {highest(shear_squared), range_squared, highest(buoyancy), highest(acceleration)};
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(extremes_kernel);
HWY_EXPORT(steepness_kernel);
HWY_EXPORT(advance_rows_kernel);
HWY_EXPORT(weighted_sums_kernel);
HWY_EXPORT(cells_like_kernel);
HWY_EXPORT(advance_species_kernel);
HWY_EXPORT(roughness_kernel);

std::pair<double, double> extremes(std::span<const double> row) {
  return HWY_DYNAMIC_DISPATCH(extremes_kernel)(row);
}

void find_steepness(const Line& line, std::span<const MonitoredRow> rows, PaddedRow& steepness) {
  steepness.resize(line.size() - 1);
  HWY_DYNAMIC_DISPATCH(steepness_kernel)(line, rows, steepness.at(0));
}

void advance_rows(gas::Rows rows, gas::ConstRows rates, double dt) {
  HWY_DYNAMIC_DISPATCH(advance_rows_kernel)(rows, rates, dt);
}

void add_weighted_sums(gas::ConstRows rows, std::span<const double> weights,
                       std::span<double> sums) {
  HWY_DYNAMIC_DISPATCH(weighted_sums_kernel)(rows, weights, sums);
}

std::size_t cells_like(const Line& line, const gas::State& state, double T_tolerance,
                       double Y_tolerance, bool from_left) {
  return HWY_DYNAMIC_DISPATCH(cells_like_kernel)(line, state, T_tolerance, Y_tolerance, from_left);
}

void advance_species(Section& cells, gas::ConstRows diffusion, gas::ConstRows reaction,
                     gas::ConstRows species_enthalpy, double dt, SpeciesChanges& changes) {
  for (PaddedRow* row : {&changes.by_diffusion, &changes.by_reaction, &changes.lowest})
    row->resize(cells.size());
  HWY_DYNAMIC_DISPATCH(advance_species_kernel)
  (cells, diffusion, reaction, species_enthalpy, dt, changes);
}

Roughness measure_roughness(const Line& line, double least_spacing) {
  return HWY_DYNAMIC_DISPATCH(roughness_kernel)(line, least_spacing);
}

}  // namespace eddyline::odt
#endif
