// The (2,1)-method of Novikov: second order and L-stable, with one evaluation of the rates f and
// of their Jacobian J. With W = I − γ dt J and γ = 1 − 1/√2,
//
//     k1 = W⁻¹ f,   k2 = W⁻¹ k1,   y ← y + dt (γ k1 + (1 − γ) k2).
//
// The unknowns are the moles of each species in a kilogram, and T, whose row is the conservation of
// enthalpy. J leaves out how the density and [M] follow the composition, which is slow and would
// fill the matrix. Every column of J is still a sum of reactions, so the elements are conserved.

#include "odt/rosenbrock.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/rosenbrock_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;
using gas::Index;

class SparseLu {
 public:
  Pack* sources;  ///< the matrix, as LuPattern lays it out

  SparseLu(const LuPattern& pattern, gas::Scratch& scratch)
      : sources(scratch.take<Pack>(pattern.zero + 1)),
        pattern_(pattern),
        factors_(scratch.take<Pack>(pattern.entries.size())),
        row_(scratch.take<Pack>(pattern.rows.size())) {
    sources[pattern.zero] = 0.0;
  }

  /// Factors the matrix with `shift` taken from the diagonal of each species. Returns the largest
  /// reciprocal pivot of the species, which is positive if some mode grows faster than `shift`.
  Pack factor(Pack shift) {
    const LuPattern::Entry* const entries = pattern_.entries.data();
    const LuPattern::Row* const rows = pattern_.rows.data();
    const Index* const row_of = pattern_.row_of.data();
    const Pack* const matrix = sources;
    Pack *const factors = factors_, *const work = row_;
    Pack largest = -1.0;
    for (const LuPattern::Row row : pattern_.rows) {
      const bool is_species = row.diagonal + 1 < row.end;
      for (Index e = row.begin; e < row.end; ++e)
        work[entries[e].column] = matrix[entries[e].source];
      if (is_species) work[row.unknown] -= shift;
      for (Index e = row.begin; e < row.diagonal; ++e) {
        const LuPattern::Row above = rows[row_of[entries[e].column]];
        const Pack multiplier = factors[e] = work[above.unknown] * factors[above.diagonal];
        for (Index u = above.diagonal + 1; u < above.end; ++u) {
          work[entries[u].column] -= multiplier * factors[u];
        }
      }
      factors[row.diagonal] = 1.0 / work[row.unknown];
      for (Index e = row.diagonal + 1; e < row.end; ++e) factors[e] = work[entries[e].column];
      largest = max(largest, is_species ? factors[row.diagonal] : -factors[row.diagonal]);
    }
    return largest;
  }

  /// x = matrix⁻¹ (scale × b), but with `last` as the right-hand side of the temperature's row.
  void solve(Pack scale, const Pack* b, Pack last, Pack* x) const {
    const LuPattern::Entry* const entries = pattern_.entries.data();
    const Pack* const factors = factors_;
    for (const LuPattern::Row row : pattern_.rows) {
      Pack sum = row.diagonal + 1 < row.end ? scale * b[row.unknown] : last;
      for (Index e = row.begin; e < row.diagonal; ++e) sum -= factors[e] * x[entries[e].column];
      x[row.unknown] = sum;
    }
    const LuPattern::Row* const rows = pattern_.rows.data();
    for (std::size_t r = pattern_.rows.size(); r-- > 0;) {
      const LuPattern::Row row = rows[r];
      Pack sum = x[row.unknown];
      for (Index e = row.end - 1; e > row.diagonal; --e) sum -= factors[e] * x[entries[e].column];
      x[row.unknown] = sum * factors[row.diagonal];
    }
  }

 private:
  const LuPattern& pattern_;
  Pack *factors_, *row_;
};

/// Positive in the lanes that differ from every inert state, now or by the end of the step.
HWY_INLINE Pack distance_from_inert(const Rosenbrock::Workspace& work,
                                    const Rosenbrock::Cells& cells, std::size_t i) {
  const Pack T = load(cells.T, i), dt = load(cells.dt, i);
  Pack nearest = 1.0;
  for (const gas::State& inert : work.inert_states) {
    Pack distance = abs(T - inert.T) - inert_temperature_margin;
    if (!any(distance < 0.0)) continue;
    for (std::size_t k = 0; k < cells.Y.rows; ++k) {
      const double margin = inert_relative_margin * inert.Y[k] + work.absolute_tolerance;
      distance = max(distance, abs(load(cells.Y[k], i) - inert.Y[k]) +
                                   dt * abs(load(cells.forcing[1 + k], i)) - margin);
    }
    nearest = min(nearest, distance);
  }
  return nearest;
}

void rosenbrock_kernel(Rosenbrock::Workspace& work, const Rosenbrock::Cells& cells,
                       const Rosenbrock::Outcome& outcome) {
  constexpr double gamma = 1.0 - 1.0 / std::numbers::sqrt2;
  const gas::Tables& tables = work.gas->tables();
  const LuPattern& pattern = work.pattern;
  const std::size_t n = tables.species_count;
  const double* const W = tables.thermo.molar_mass.data();
  const double* const inverse_W = tables.thermo.inverse_molar_mass.data();

  work.scratch.reset();
  Mixture<Pack> mixture(tables, work.scratch);
  Kinetics<Pack, true> kinetics(tables, work.scratch);
  SparseLu lu(pattern, work.scratch);
  Pack* const k1 = work.scratch.take<Pack>(n + 1);
  Pack* const k2 = work.scratch.take<Pack>(n + 1);
  Pack* const k3 = work.scratch.take<Pack>(n + 1);

  for (std::size_t i = 0; i < cells.T.size(); i += lanes<Pack>) {
    const PackMask reacts = distance_from_inert(work, cells, i) > 0.0;
    if (!any(reacts)) {
      for (std::size_t k = 0; k < n; ++k) store(0.0, outcome.chemical_rates[k], i);
      store(-1.0, outcome.error, i);
      continue;
    }

    // A trace below zero takes no part in the reactions: it could start a negative radical pool.
    const Temperature<Pack> T(load(cells.T, i));
    for (std::size_t k = 0; k < n; ++k)
      mixture.moles[k] = max(load(cells.Y[k], i), 0.0) * inverse_W[k];
    mixture.equation_of_state(T);
    mixture.caloric_state(T);
    kinetics.update(T, mixture);

    const Pack volume = 1.0 / mixture.density, inverse_cp = 1.0 / mixture.cp;
    multiply(tables.kinetics.jacobian, kinetics.partial, lu.sources);
    for (std::size_t k = 0; k < n; ++k) {
      k1[k] = kinetics.production[k] * volume + load(cells.forcing[1 + k], i) * inverse_W[k];
      lu.sources[pattern.temperature_column + k] =
          (kinetics.production_by_T[k] + kinetics.production[k]) * (volume * T.inverse);
      lu.sources[pattern.temperature_row + k] =
          mixture.h_RT[k] * (gas::gas_constant * T.value * inverse_cp);
    }
    lu.sources[pattern.temperature_row + n] = 1.0;

    const Pack dt = load(cells.dt, i), shift = 1.0 / (gamma * dt);
    const Pack heating = load(cells.forcing[0], i) * inverse_cp;
    const PackMask outruns_the_step = lu.factor(shift) > 0.0;
    lu.solve(-shift, k1, heating, k1);
    lu.solve(-shift, k1, heating, k2);
    lu.solve(-shift, k2, heating, k3);

    // 0.4 dt (k3 − k2) bounds the error of a decaying mode, however stiff.
    Pack error = 0.0;
    for (std::size_t k = 0; k < n; ++k) {
      const Pack rate = gamma * k1[k] + (1.0 - gamma) * k2[k];
      const Pack size = max(mixture.moles[k], mixture.moles[k] + dt * rate);
      const Pack allowed = work.relative_tolerance * size + work.absolute_tolerance * inverse_W[k];
      error = max(error, abs(k3[k] - k2[k]) / allowed);
      store(select(reacts, W[k] * rate - load(cells.forcing[1 + k], i), 0.0),
            outcome.chemical_rates[k], i);
    }
    constexpr double failed = 1e3;
    error = select(abs(k3[n]) < std::numeric_limits<double>::max(), 0.4 * dt * error, failed);
    store(select(reacts, select(outruns_the_step, failed, error), -1.0), outcome.error, i);
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(rosenbrock_kernel);

void Rosenbrock::step(const Cells& cells, const Outcome& outcome) {
  HWY_DYNAMIC_DISPATCH(rosenbrock_kernel)(work_, cells, outcome);
}

}  // namespace eddyline::odt
#endif
