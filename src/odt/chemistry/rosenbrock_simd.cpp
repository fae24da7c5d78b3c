// The (2,1)-method of Novikov: second order and L-stable, with one evaluation of the rates f and
// of their Jacobian J. With W = I − γ dt J and γ = 1 − 1/√2,
//
//     k1 = W⁻¹ f,   k2 = W⁻¹ k1,   y ← y + dt (γ k1 + (1 − γ) k2).
//
// The unknowns are the moles of each species in a kilogram, and T, whose row is the conservation of
// enthalpy. J leaves out how the density and [M] follow the composition, which is slow and would
// fill the matrix. Every column of J is still a sum of reactions, so the elements are conserved.
//
// In single precision the step also estimates its round-off, and the elements are balanced afresh.

#include "odt/chemistry/rosenbrock.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/chemistry/rosenbrock_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;
using gas::Index;

#include "odt/chemistry/element_balance.hpp"
#include "odt/chemistry/sparse_lu.hpp"

constexpr double gamma = 1.0 - 1.0 / std::numbers::sqrt2;

/// Positive in the lanes that differ from every inert state, now or by the end of the step.
HWY_INLINE Pack distance_from_inert(const Rosenbrock::Workspace& work,
                                    const Rosenbrock::Cells& cells, std::size_t i) {
  const Pack T = load(cells.T, i), dt = load(cells.dt, i);
  Pack nearest = 1.0;
  for (const gas::State& inert : work.inert_states) {
    Pack distance = abs(T - inert.T) - inert_temperature_margin;
    if (!any(distance < 0.0)) continue;
    for (std::size_t k = 0; k < cells.Y.rows; ++k) {
      const double margin = inert_relative_margin * inert.Y[k] + work.accuracy.chemistry_absolute;
      distance = max(distance, abs(load(cells.Y[k], i) - inert.Y[k]) +
                                   dt * abs(load(cells.given.species_rates[k], i)) - margin);
    }
    nearest = min(nearest, distance);
  }
  return nearest;
}

/// The step of one pack of cells, with its linear algebra in the lane type V.
template <class V>
class RosenbrockStep {
 public:
  RosenbrockStep(Rosenbrock::Workspace& work, const Rosenbrock::Cells& cells)
      : work_(work),
        cells_(cells),
        tables_(work.gas->tables()),
        general_(rounds ? work.plain.others : tables_),
        n_(tables_.species_count),
        lu_(work.pattern, work.scratch),
        species_(work.scratch.take<Species>(n_)),
        rows_(work.scratch.take<Row>(n_)),
        k1_(work.scratch.take<V>(n_ + 1)),
        k2_(work.scratch.take<V>(n_ + 1)),
        k3_(work.scratch.take<V>(n_ + 1)),
        balance_(work.atoms, work.scratch),
        plain_(tables_, work.plain, work.scratch),
        mixture_(general_, work.scratch),
        kinetics_(general_, work.scratch),
        jacobian_(work.scratch.take<Pack>(general_.kinetics.jacobian_pattern.size())) {
    lu_.clear();
  }

  /// For the cells from i on. Returns their errors, and leaves their rates for chemical_rate().
  Pack take(std::size_t i) {
    const Temperature<Pack> T(load(cells_.T, i));
    const Pack dt = load(cells_.dt, i), density = load(cells_.given.density, i);
    const Pack inverse_cp = reciprocal(load(cells_.given.cp, i));
    load_species(i, T, density);
    if constexpr (rounds) plain_.add(T, species_, lu_.entries);
    if (general_.kinetics.reaction_count > 0) add_general_reactions(T, density);

    const V shift = rounded_to<V>(reciprocal(gamma * dt));
    border(rounded_to<V>(reciprocal(density)), rounded_to<V>(T.inverse),
           rounded_to<V>(gas::gas_constant * T.value * inverse_cp), shift);
    lu_.factor();
    const V heating = rounded_to<V>(load(cells_.given.enthalpy_rate, i) * inverse_cp);
    V growth = -lu_.diagonal(n_);  // positive if some mode outruns the step
    for (std::size_t r = 0; r < n_; ++r) growth = max(growth, lu_.diagonal(r));
    solve(-shift, k1_, heating, k1_);
    solve(-shift, k1_, heating, k2_);
    solve<true>(-shift, k2_, heating, k3_);
    return finish(rounded_to<V>(dt), shift, growth);
  }

  /// [kmol/kg/s]
  [[nodiscard]] Pack chemical_rate(std::size_t k) const { return balance_.rates[k]; }

  /// [1/s]
  [[nodiscard]] Pack stiffness(std::size_t k) const { return widen(rows_[k].stiffness); }

 private:
  static constexpr bool rounds = std::is_same_v<V, Single> && !std::is_same_v<V, Pack>;

  struct FullSpecies {
    Pack concentration, h_RT, production, production_by_T;
  };
  using Species = std::conditional_t<rounds, PlainKinetics::Species, FullSpecies>;
  struct Row {
    V moles, forcing;  ///< [kmol/kg]; and their rate from diffusion
    V stiffness;       ///< the diagonal of J [1/s]
  };

  /// A trace below zero takes no part in the reactions: it could start a negative radical pool.
  HWY_INLINE void load_species(std::size_t i, const Temperature<Pack>& T, Pack density) {
    const gas::ConstRows Y = cells_.Y, forcing = cells_.given.species_rates,
                         h = cells_.given.species_enthalpy;
    const V rho = rounded_to<V>(density),
            per_RT = rounded_to<V>(T.inverse * (1.0 / gas::gas_constant));
    for (std::size_t k = 0; k < n_; ++k) {
      for (const gas::ConstRows rows : {Y, forcing, h}) fetch_ahead(rows, k, i);
      const V W = tables_.thermo.molar_mass[k], inverse_W = tables_.thermo.inverse_molar_mass[k];
      Row& row = rows_[k];
      row.moles = max(rounded_to<V>(load(Y[k], i)), 0.0) * inverse_W;
      row.forcing = rounded_to<V>(load(forcing[k], i)) * inverse_W;
      species_[k].concentration = rho * row.moles;
      species_[k].h_RT = rounded_to<V>(load(h[k], i)) * W * per_RT;
      species_[k].production = species_[k].production_by_T = 0.0;
    }
  }

  /// Those that PlainKinetics has not added, in doubles.
  void add_general_reactions(const Temperature<Pack>& T, Pack density) {
    const auto& [species, entries] = rounds ? work_.others : work_.all;
    mixture_.density = density;
    for (std::size_t j = 0; j < species.size(); ++j) {
      mixture_.moles[j] = widen(rows_[species[j]].moles);
      mixture_.h_RT[j] = widen(species_[species[j]].h_RT);
    }
    kinetics_.update(T, mixture_);
    for (std::size_t j = 0; j < species.size(); ++j) {
      species_[species[j]].production += rounded_to<V>(kinetics_.production[j]);
      species_[species[j]].production_by_T += rounded_to<V>(kinetics_.production_by_T[j]);
    }
    multiply(general_.kinetics.jacobian, kinetics_.partial, jacobian_);
    for (const Pack* entry = jacobian_; const Index place : entries) {
      lu_.entries[place] += rounded_to<V>(*entry++);
    }
  }

  /// Makes J − shift of the species' Jacobian, with the row and the column of T. Leaves f in k1.
  HWY_INLINE void border(V volume, V inverse_T, V RT_over_cp, V shift) {
    const LuPattern& pattern = work_.pattern;
    V* const enthalpy_row = lu_.entries + pattern.rows.back().begin;
    for (std::size_t r = 0; r < n_; ++r) {
      const Species& one = species_[pattern.unknowns[r]];
      Row& row = rows_[pattern.unknowns[r]];
      k1_[r] = one.production * volume + row.forcing;
      row.stiffness = lu_.diagonal(r);
      lu_.diagonal(r) -= shift;
      lu_.entries[pattern.rows[r].end - 1] =
          (one.production_by_T + one.production) * (volume * inverse_T);
      enthalpy_row[r] = one.h_RT * RT_over_cp;
    }
    enthalpy_row[n_] = 1.0;
  }

  template <bool ThenClear = false>
  HWY_INLINE void solve(V scale, const V* b, V heating, V* x) {
    for (std::size_t r = 0; r < n_; ++r) x[r] = scale * b[r];
    x[n_] = heating;
    lu_.template solve<ThenClear>(x);
  }

  /// 0.4 dt (k3 − k2) bounds the error of a decaying mode, however stiff. The round-off in a row is
  /// that of its largest term, and at worst none of it decays.
  HWY_INLINE Pack finish(V dt, V shift, V growth) {
    const Accuracy& accuracy = work_.accuracy;
    const V relative = accuracy.chemistry_relative;
    V error = 0.0, largest_term = 0.0;
    for (std::size_t r = 0; r < n_; ++r) {
      const Index k = work_.pattern.unknowns[r];
      const Row& row = rows_[k];
      const V rate = gamma * k1_[r] + (1.0 - gamma) * k2_[r];
      const V size = max(row.moles, row.moles + dt * rate);
      const V per_allowed = 1.0 / (relative * size + accuracy.chemistry_absolute *
                                                         tables_.thermo.inverse_molar_mass[k]);
      error = max(error, abs(k3_[r] - k2_[r]) * per_allowed);
      largest_term = max(largest_term, abs(row.stiffness * k1_[r]) * per_allowed);
      balance_.rates[k] = widen(rate - row.forcing);
      if constexpr (rounds)
        balance_.weights[k] = widen(shift * size + abs(rate) + abs(row.forcing));
    }
    constexpr double failed = 1e3, unknown = std::numeric_limits<double>::quiet_NaN();
    Pack found = select(widen(growth) > 0.0, failed, widen(0.4 * dt * error));
    if constexpr (rounds) {
      balance_.restore();
      const Pack round_off = 0x1p-24 * widen(gamma * dt * dt * largest_term);
      found = select(round_off < round_off_share, found, unknown);
    }
    return select(abs(widen(k3_[n_])) < std::numeric_limits<double>::max(), found, unknown);
  }

  const Rosenbrock::Workspace& work_;
  const Rosenbrock::Cells& cells_;
  const gas::Tables &tables_, &general_;
  std::size_t n_;
  SparseLu<V> lu_;
  Species* species_;
  Row* rows_;          ///< by species
  V *k1_, *k2_, *k3_;  ///< in the order of the matrix
  ElementBalance balance_;
  PlainKinetics plain_;
  Mixture<Pack> mixture_;
  Kinetics<Pack, true> kinetics_;
  Pack* jacobian_;
};

template <class V>
void step_cells(Rosenbrock::Workspace& work, const Rosenbrock::Cells& cells,
                const Rosenbrock::Outcome& outcome) {
  const std::vector<double>& W = work.gas->tables().thermo.molar_mass;
  const gas::Rows rates = outcome.chemical_rates;
  work.scratch.reset();
  RosenbrockStep<V> step(work, cells);
  for (std::size_t i = 0; i < cells.T.size();) {
    // A pack starts at a cell that reacts, so that no lane before it is wasted.
    const PackMask reacts = distance_from_inert(work, cells, i) > 0.0;
    const std::size_t idle = lanes_before_first(reacts);
    store(idle == 0 ? select(reacts, step.take(i), -1.0) : -1.0, outcome.error, i);
    for (std::size_t k = 0; k < rates.rows; ++k) {
      fetch_ahead(rates, k, i);
      store(idle == 0 ? select(reacts, W[k] * step.chemical_rate(k), 0.0) : 0.0, rates[k], i);
    }
    const Pack dt = load(cells.dt, i);
    for (std::size_t k = 0; k < outcome.stiffness.rows; ++k)
      store(idle == 0 ? -dt * step.stiffness(k) : 0.0, outcome.stiffness[k], i);
    i += idle == 0 ? lanes<Pack> : idle;
  }
}

void rosenbrock_kernel(Rosenbrock::Workspace& work, const Rosenbrock::Cells& cells,
                       const Rosenbrock::Outcome& outcome, Rosenbrock::Precision precision) {
  [[maybe_unused]] const gas::FlushToZero flush;
  (precision == Rosenbrock::Precision::single ? step_cells<Single> : step_cells<Pack>)(work, cells,
                                                                                       outcome);
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(rosenbrock_kernel);

void Rosenbrock::step(const Cells& cells, const Outcome& outcome, Precision precision) {
  HWY_DYNAMIC_DISPATCH(rosenbrock_kernel)(work_, cells, outcome, precision);
}

}  // namespace eddyline::odt
#endif
