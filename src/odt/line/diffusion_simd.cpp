#include "odt/line/diffusion.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/line/diffusion_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;

#include "odt/line/padded_lanes.hpp"
#include "odt/line/tridiagonal.hpp"

/// A jet's cells are slabs with other weights: ρ u A for the mass, and |r| for the area of a face.
void weigh_grid(const Section& cells, Diffusion::Grid& grid) {
  const std::size_t n = cells.size();
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    const Sides r = faces_of(cells.faces, i);
    Pack mass = load(at(cells.fields, field::density, i));
    if (cells.geometry.marches) mass *= load(at(cells.fields, field::advecting_velocity, i));
    mass *= cells.geometry.round ? 0.5 * (r.right * abs(r.right) - r.left * abs(r.left)) : r.jump();
    store(select(lanes_before(n, i), mass, 1.0), grid.mass.at(i));
    if (cells.geometry.round)
      store(abs(r.right) * load(grid.per_distance.at(i)), grid.per_distance.at(i));
  }
}

void set_grid(const Section& cells, Diffusion::Grid& grid) {
  const std::size_t n = cells.size();
  for (PaddedRow* row : {&grid.mass, &grid.per_distance, &grid.conductance, &grid.explicit_limit,
                         &grid.diagonal, &grid.implicit_conductance}) {
    row->resize(n);
  }
  const std::span<const double> x = cells.faces;
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    const Pack left = load(x, i),
               mass = load(at(cells.fields, field::density, i)) * (load(x, i + 1) - left);
    store(select(lanes_before(n, i), mass, 1.0), grid.mass.at(i));
    store(select(lanes_before(n - 1, i), 2.0 * reciprocal(load(x, i + 2) - left), 0.0),
          grid.per_distance.at(i));
  }
  if (cells.geometry.round || cells.geometry.marches) weigh_grid(cells, grid);
}

void prepare_momentum(const Section line, Diffusion::Momentum& work) {
  set_grid(line, work);
  work.rates.resize(field::velocities, line.size());
  for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
    const Sides viscosity(at(line.fields, field::viscosity, i));
    store(viscosity.mean() * load(work.per_distance.at(i)), work.conductance.at(i));
  }
}

/// The heat flux comes later: it needs the fluxes of the species over the step.
void prepare_scalars(const Section cells, CellProperties& properties, Diffusion::Scalars& work) {
  const gas::ConstRows Y = cells.Y(), theta = properties.thermal_diffusion;
  set_grid(cells, work);
  for (PaddedRow* row : {&work.flux_sum, &work.heat_flux, &work.enthalpy_rate})
    row->resize(Y.columns);
  for (PaddedTable* table : {&work.flux, &work.predicted}) table->resize(Y.rows, Y.columns);
  std::swap(work.species_conductance, properties.rho_D);
  const gas::Rows G = work.species_conductance, flux = work.flux;
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    const Pack per_distance = load(work.per_distance.at(i));
    const PackMask inner = lanes_before(Y.columns - 1, i);
    const Sides lambda(properties.conductivity.at(i)), cp(properties.cp.at(i));
    const Sides lambda_cp(lambda.left * reciprocal(cp.left), lambda.right * reciprocal(cp.right));
    store(select(inner, lambda_cp.mean() * per_distance, 0.0), work.conductance.at(i));

    const Sides W(properties.molar_mass.at(i)), T(at(cells.fields, field::temperature, i));
    const Pack molar_mass_jump = properties.unity_lewis ? 0.0 : W.jump() * reciprocal(W.mean());
    const Pack log_T_slope =
        theta.rows == 0 ? 0.0 : select(inner, T.jump() / T.mean() * per_distance, 0.0);
    Pack sum = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      for (const gas::ConstRows rows : {Y, gas::ConstRows(G), gas::ConstRows(flux)})
        fetch_ahead(rows, k, i);
      const Sides y(at(Y, k, i));
      const Pack G_k = Sides(at(G, k, i)).sum() * (0.5 * per_distance);
      Pack j = fickian_flux(G_k, y.left, y.right, molar_mass_jump);
      if (theta.rows > 0)
        j += soret_flux(Sides(at(theta, k, i)).mean(), y.left, y.right, log_T_slope);
      store(G_k, at(G, k, i));
      store(j, at(flux, k, i));
      sum += j;
    }
    store(sum, work.flux_sum.at(i));
  }
}

void prepare_kernel(const Section& line, const Section& active, CellProperties& properties,
                    Diffusion::Momentum& momentum, Diffusion::Scalars& scalars) {
  prepare_momentum(line, momentum);
  prepare_scalars(active, properties, scalars);
}

/// θG, where θ is how far into the step a flux is taken. It is 1/2, for second order, where that
/// creates no new extremum, and otherwise just enough to prevent one.
HWY_INLINE Pack implicit_part(Pack G, Pack explicit_limit) {
  return max(0.5 * G, G - explicit_limit);
}

/// For the grid's own conductance, and for the rates as unknowns. With no step, they are explicit.
void set_equations(std::size_t n, std::optional<double> dt, Diffusion::Grid& grid) {
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    const Sides mass(grid.mass.at(i));
    const Pack limit = dt ? (0.5 / *dt) * min(mass.left, mass.right) : 0.0;
    store(limit, grid.explicit_limit.at(i));
    store(dt.value_or(0.0) * implicit_part(load(grid.conductance.at(i)), limit),
          grid.implicit_conductance.at(i));
  }
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    store(load(grid.mass.at(i)) + Sides(grid.implicit_conductance.at(i) - 1).sum(),
          grid.diagonal.at(i));
  }
}

void find_velocity_rates(const Section line, std::optional<double> dt, Diffusion::Momentum& work) {
  constexpr std::size_t N = field::velocities;
  const gas::Rows rates = work.rates;
  work.scratch.reset();
  double* const x = work.scratch.take<double>(N * (rates.columns + lanes<Pack>));
  for (std::size_t i = 0; i < rates.columns; i += lanes<Pack>) {
    const Sides G(work.conductance.at(i) - 1);
    std::array<Pack, N> inflow;
    for (std::size_t c = 0; c < N; ++c) {
      const double* const u = at(line.fields, field::u1 + c, i);
      inflow[c] = G.right * Sides(u).jump() - G.left * Sides(u - 1).jump();
    }
    store_interleaved(inflow, x + N * i);
  }
  set_equations(rates.columns, dt, work);
  solve_alike<N>(work.diagonal, work.implicit_conductance, x);
  for (std::size_t i = 0; i < rates.columns; i += lanes<Pack>) {
    const std::array<Pack, N> solved = load_interleaved(x + N * i);
    for (std::size_t c = 0; c < N; ++c) store(solved[c], at(rates, c, i));
  }
}

/// What the faces let out of the cells, with the correction velocity.
HWY_INLINE Pack outflow(const double* flux, const double* Y, const Sides& flux_sum) {
  const Sides j(flux - 1), before(Y - 1), after(Y);
  return corrected_flux(j.right, after.left, after.right, flux_sum.right) -
         corrected_flux(j.left, before.left, before.right, flux_sum.left);
}

/// The equations for the change over the step of the species from `first` on, as group s of the
/// systems.
template <std::size_t Count>
void set_species_equations(const Section cells, std::size_t first, double dt,
                           const Diffusion::Scalars& work, DiffusionSystems systems,
                           std::size_t s) {
  const gas::ConstRows Y = cells.Y(), rates = cells.chemical_rates(),
                       trends = cells.chemical_trends();
  const bool fading = work.stand_ins == Diffusion::StandIns::fading;
  const double* const highest = work.highest_rates.data();
  const auto forecast = [&](std::size_t k, std::size_t i) {
    const Pack rate = load(at(rates, k, i)) + trend_share * load(at(trends, k, i));
    return fading ? min(rate, highest[k]) : rate;
  };
  const gas::ConstRows G = work.species_conductance, flux = work.flux;
  const double *const masses = work.mass.at(0), *const limits = work.explicit_limit.at(0),
                      *const sums = work.flux_sum.at(0);
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    const Pack mass = load(masses + i);
    const Sides limit(limits + i - 1);
    DiffusionSystems::Group diagonal{1.0, 1.0, 1.0, 1.0}, G_right{0.0, 0.0, 0.0, 0.0};
    for (std::size_t j = 0, k = first; j < Count; ++j, ++k) {
      const Sides whole(at(G, k, i) - 1);
      const Pack exhaustion =
          fading ? -forecast(k, i) * reciprocal(abs(load(at(Y, k, i))) + 1e-20) : 0.0;
      G_right[j] = implicit_part(whole.right, limit.right);
      diagonal[j] =
          mass * max(1.0 / dt, exhaustion) + implicit_part(whole.left, limit.left) + G_right[j];
    }
    systems.set_matrix(s, i, diagonal, G_right);
  }
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    const Pack mass = load(masses + i);
    const Sides flux_sum(sums + i - 1);
    DiffusionSystems::Group b{0.0, 0.0, 0.0, 0.0};
    for (std::size_t j = 0, k = first; j < Count; ++j, ++k) {
      for (const gas::ConstRows rows : {Y, rates, trends, G, flux}) fetch_ahead(rows, k, i);
      b[j] = mass * forecast(k, i) - outflow(at(flux, k, i), at(Y, k, i), flux_sum);
    }
    systems.set_right_side(s, i, b);
  }
}

void predict_species(const Section cells, double dt, Diffusion::Scalars& work) {
  constexpr std::array set_group{set_species_equations<1>, set_species_equations<2>,
                                 set_species_equations<3>, set_species_equations<4>};
  for (std::size_t first = 0; first < cells.species(); first += DiffusionSystems::most) {
    const std::size_t count = std::min(DiffusionSystems::most, cells.species() - first);
    work.scratch.reset();
    DiffusionSystems systems(count, cells.size(), work.scratch);
    for (std::size_t s = 0; s < count; s += DiffusionSystems::group) {
      set_group[std::min(count - s, set_group.size()) - 1](cells, first + s, dt, work, systems, s);
    }
    systems.solve();
    systems.get(work.predicted.view().slice(first, count));
  }
}

/// The Fickian part of each flux is implicit, so it gains its change over the step. The heat flux
/// is Eq. 7, as q = −(λ/cp) ∂h/∂x + Σ h_k (j_k + (λ/cp) ∂Y_k/∂x), with ∂Y_k/∂x at the same time
/// within the step as the implicit solve will take ∂h/∂x.
template <bool Implicit>
void finish_fluxes(const Section cells, gas::ConstRows h, Diffusion::Scalars& work) {
  const gas::ConstRows Y = cells.Y(), G = work.species_conductance, predicted = work.predicted;
  const gas::Rows flux = work.flux;
  for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
    const Pack limit = load(work.explicit_limit.at(i));
    const Pack G_heat = load(work.conductance.at(i)), implicit_heat = implicit_part(G_heat, limit);
    Pack sum = 0.0, carried = 0.0, enthalpy = 0.0;
    for (std::size_t k = 0; k < Y.rows; ++k) {
      for (const gas::ConstRows rows : {Y, h, G, predicted, gas::ConstRows(flux)})
        fetch_ahead(rows, k, i);
      const Sides y(at(Y, k, i));
      Pack j = load(at(flux, k, i)), conducted = G_heat * y.jump();
      if constexpr (Implicit) {
        const Pack change = Sides(at(predicted, k, i)).jump();
        j -= implicit_part(load(at(G, k, i)), limit) * change;
        conducted += implicit_heat * change;
        store(j, at(flux, k, i));
      }
      const Pack twice_h = Sides(at(h, k, i)).sum();
      sum += j;
      carried += twice_h * (j + conducted);
      enthalpy += twice_h * y.sum();
    }
    store(sum, work.flux_sum.at(i));
    // The correction velocity carries the enthalpy of the whole gas.
    store(0.5 * carried - 0.25 * enthalpy * sum -
              G_heat * Sides(at(cells.fields, field::enthalpy, i)).jump(),
          work.heat_flux.at(i));
  }
}

/// In place, from the right, since each cell needs the face on its left.
void fluxes_to_rates(gas::ConstRows Y, Diffusion::Scalars& work) {
  const gas::Rows flux = work.flux;
  for (std::size_t packs = (Y.columns + lanes<Pack> - 1) / lanes<Pack>; packs-- > 0;) {
    const std::size_t i = packs * lanes<Pack>;
    const Pack scale = -reciprocal(load(work.mass.at(i)));
    const Sides flux_sum(work.flux_sum.at(i) - 1);
    for (std::size_t k = 0; k < Y.rows; ++k) {
      for (const gas::ConstRows rows : {Y, gas::ConstRows(flux)}) fetch_ahead(rows, k, i);
      store(scale * outflow(at(flux, k, i), at(Y, k, i), flux_sum), at(flux, k, i));
    }
    store(-Sides(work.heat_flux.at(i) - 1).jump(), work.enthalpy_rate.at(i));
  }
}

void rates_kernel(const Section& line, const Section& active, const CellProperties& properties,
                  std::optional<double> dt, Diffusion::Momentum& momentum,
                  Diffusion::Scalars& scalars) {
  find_velocity_rates(line, dt, momentum);
  set_equations(active.size(), dt, scalars);
  if (dt) predict_species(active, *dt, scalars);
  (dt ? finish_fluxes<true> : finish_fluxes<false>)(active, properties.species_enthalpy, scalars);
  fluxes_to_rates(active.Y(), scalars);
  solve_alike<1>(scalars.diagonal, scalars.implicit_conductance, scalars.enthalpy_rate.at(0));
}

/// A cell that ends a distance d from its prediction should have had other fluxes. They would have
/// changed it by a share of d that is largest for a sawtooth, and small in a step that is short
/// against the cell's diffusion time. The reactions undo a part of that error in this step, and
/// again in the next, by handing it on to the main species. There it weighs less, but stays.
double splitting_error_kernel(gas::ConstRows Y, gas::ConstRows chemical_rates,
                              gas::ConstRows stiffness, double dt, const SplittingControl& control,
                              const Diffusion::Scalars& work) {
  const gas::ConstRows G = work.species_conductance, diffusion = work.flux,
                       predicted = work.predicted;
  const double *const masses = work.mass.at(0), *const limits = work.explicit_limit.at(0);
  const double most_damping = control.if_forgotten / control.allowed;
  double largest = 0.0;
  for (std::size_t k = 0; k < Y.rows; ++k) {
    Pack made = 0.0, lasting = 0.0, values = 0.0;
    for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
      const Pack d = dt * (load(at(diffusion, k, i)) + load(at(chemical_rates, k, i))) -
                     load(at(predicted, k, i));
      const Sides whole(at(G, k, i) - 1), limit(limits + i - 1);
      const Pack exchanged =
          dt * (implicit_part(whole.left, limit.left) + implicit_part(whole.right, limit.right));
      const Pack z = stiffness.rows > 0 ? load(at(stiffness, k, i)) : 0.0;
      const Pack damping = select(z > 0.0, min((1.0 + z) * (1.0 + z), most_damping), 1.0);
      const Pack left = d * exchanged * reciprocal((load(masses + i) + exchanged) * damping);
      const Pack error = left * damping;
      Pack value = load(at(Y, k, i));
      if (Y.columns < i + lanes<Pack>) value = select(lanes_before(Y.columns, i), value, 0.0);
      made += error * error;
      lasting += left * left;
      values += value * value;
    }
    const double norm = std::sqrt(total(values));
    largest = std::max({largest, std::sqrt(total(lasting)) / (norm + control.least_norm),
                        std::sqrt(total(made)) / (norm + SplittingControl::main_norm)});
  }
  return largest / control.allowed;
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(prepare_kernel);
HWY_EXPORT(rates_kernel);
HWY_EXPORT(splitting_error_kernel);

/// Where the fuel of a global reaction has just run out, the trend of its rate points upwards. The
/// cell would be expected to make fuel, and diffusion would take from it what it never has.
Diffusion::Diffusion(const gas::Mechanism& mechanism) {
  constexpr double unlimited = std::numeric_limits<double>::infinity();
  std::vector<double>& highest = scalars_.highest_rates;
  highest.assign(mechanism.species.size(), unlimited);
  for (const gas::Reaction& reaction : mechanism.reactions) {
    for (const gas::Term& term : reaction.reactants) highest[term.species] = 0.0;
  }
  for (const gas::Reaction& reaction : mechanism.reactions) {
    for (const gas::Term& term : reaction.products) highest[term.species] = unlimited;
    if (!reaction.reversible) continue;
    for (const gas::Term& term : reaction.reactants) highest[term.species] = unlimited;
  }
}

void Diffusion::prepare(const Section& line, const Section& active, CellProperties& properties) {
  HWY_DYNAMIC_DISPATCH(prepare_kernel)(line, active, properties, momentum_, scalars_);
}

double Diffusion::stability_limit() const {
  double shortest = std::numeric_limits<double>::infinity();
  const auto limit_by = [&](std::span<const double> mass, const double* G) {
    for (std::size_t i = 0; i < mass.size(); ++i)
      shortest = std::min(shortest, mass[i] / (*(G + i - 1) + G[i]));
  };
  limit_by(momentum_.mass, momentum_.conductance.at(0));
  limit_by(scalars_.mass, scalars_.conductance.at(0));
  const gas::ConstRows species = scalars_.species_conductance;
  for (std::size_t k = 0; k < species.rows; ++k) limit_by(scalars_.mass, species[k].data());
  return shortest;
}

void Diffusion::find_explicit_rates(const Section& line, const Section& active,
                                    const CellProperties& properties) {
  HWY_DYNAMIC_DISPATCH(rates_kernel)(line, active, properties, std::nullopt, momentum_, scalars_);
}

void Diffusion::find_implicit_rates(const Section& line, const Section& active,
                                    const CellProperties& properties, double dt,
                                    StandIns stand_ins) {
  scalars_.stand_ins = stand_ins;
  HWY_DYNAMIC_DISPATCH(rates_kernel)(line, active, properties, dt, momentum_, scalars_);
}

double Diffusion::splitting_error(const Section& active, gas::ConstRows chemical_rates,
                                  gas::ConstRows stiffness, double dt,
                                  const SplittingControl& control) const {
  return HWY_DYNAMIC_DISPATCH(splitting_error_kernel)(active.Y(), chemical_rates, stiffness, dt,
                                                      control, scalars_);
}

}  // namespace eddyline::odt
#endif
