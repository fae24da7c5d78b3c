#include "odt/diffusion.hpp"

#include "gas/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "odt/diffusion_simd.cpp"
#include <hwy/foreach_target.h>

#include "gas/formulas/all.hpp"

HWY_BEFORE_NAMESPACE();
namespace eddyline::odt::HWY_NAMESPACE {
using namespace gas::HWY_NAMESPACE;
using Workspace = Diffusion::Workspace;
using Row = std::span<const double>;

#include "odt/tridiagonal.hpp"

/// Of the rows of the scalars.
constexpr std::size_t heat = 0, first_species = 1;

/// A row on both sides of the faces between cells i and i + 1, and onward; or a row of faces on
/// both sides of the cells.
struct Sides {
  Pack left, right;

  HWY_INLINE Sides(Row row, std::size_t i) {
    if (i + lanes<Pack> < row.size()) [[likely]] {
      left = load(row.data() + i);
      right = load(row.data() + i + 1);
    } else {
      left = load(row, i);
      right = load(row.subspan(1), i);
    }
  }
  HWY_INLINE Sides(Pack on_left, Pack on_right) : left(on_left), right(on_right) {}
  [[nodiscard]] HWY_INLINE Pack mean() const { return 0.5 * (left + right); }
  [[nodiscard]] HWY_INLINE Pack jump() const { return right - left; }
};

/// One in the lanes whose cells, counted from `first`, lie before `end`; zero in the others.
HWY_INLINE Pack lanes_before(std::size_t end, std::size_t first) {
  const Pack lane(hn::Iota(Tag(), 0), hn::Iota(Tag(), register_lanes));
  return select(lane < static_cast<double>(end - first), 1.0, 0.0);
}

/// A row of faces without its ends.
HWY_INLINE std::span<double> inner(std::span<double> faces) {
  return faces.subspan(1, faces.size() - 2);
}

HWY_INLINE Pack per_distance_between_centres(Row faces, std::size_t i) {
  return 2.0 / (load(faces.subspan(2), i) - load(faces.first(faces.size() - 2), i));
}

void set_cells(const Section& cells, std::size_t conductances, std::size_t fluxes,
               Workspace& work) {
  const Row density = cells[field::density];
  work.mass.resize(cells.size());
  for (std::size_t i = 0; i < density.size(); ++i) work.mass[i] = density[i] * cells.width(i);
  work.conductance.resize(conductances, cells.size() + 1);
  work.flux.resize(fluxes, cells.size() + 1);
  for (const gas::Rows table : {work.conductance.view(), work.flux.view()}) {
    for (std::size_t row = 0; row < table.rows; ++row) table[row].front() = table[row].back() = 0.0;
  }
  work.scratch.reset();
}

/// Stores the fluxes of the species with the correction velocity.
HWY_INLINE void store_corrected(const Pack* fluxes, gas::ConstRows Y, gas::Rows to, std::size_t i) {
  Pack sum = 0.0;
  for (std::size_t k = 0; k < Y.rows; ++k) sum += fluxes[k];
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const Sides y(Y[k], i);
    store(corrected_flux(fluxes[k], y.left, y.right, sum), inner(to[k]), i);
  }
}

void prepare_momentum(const Section line, Workspace& work) {
  set_cells(line, 1, field::velocities, work);
  const gas::Rows G = work.conductance, flux = work.flux;
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const Pack G_viscous =
        Sides(line[field::viscosity], i).mean() * per_distance_between_centres(line.faces, i);
    store(G_viscous, inner(G[0]), i);
    for (std::size_t c = 0; c < field::velocities; ++c) {
      store(-G_viscous * Sides(line[field::u1 + c], i).jump(), inner(flux[c]), i);
    }
  }
}

/// Leaves the heat flux at zero: it needs the fluxes of the species over the step.
void prepare_scalars(const Section cells, const CellProperties& properties, Workspace& work) {
  const gas::ConstRows Y = cells.Y(), D = properties.transport.diffusivities;
  const gas::ConstRows theta = properties.transport.thermal_diffusion;
  set_cells(cells, first_species + Y.rows, first_species + Y.rows, work);
  const gas::Rows G = work.conductance, flux = work.flux;
  std::ranges::fill(flux[heat], 0.0);
  Pack* const fluxes = work.scratch.take<Pack>(Y.rows);
  for (std::size_t i = 0; i + 1 < Y.columns; i += lanes<Pack>) {
    const Pack per_distance = per_distance_between_centres(cells.faces, i);
    const Sides lambda(properties.transport.conductivity, i), cp(properties.thermo.cp, i);
    const Sides lambda_cp(lambda.left / cp.left, lambda.right / cp.right);
    store(lambda_cp.mean() * per_distance, inner(G[heat]), i);

    const Sides rho(properties.thermo.density, i), W(properties.thermo.molar_mass, i);
    const Pack molar_mass_jump = properties.unity_lewis ? Pack(0.0) : W.jump() / W.mean();
    const Sides weight(0.5 * rho.left * per_distance, 0.5 * rho.right * per_distance);
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const Sides d(D[k], i), y(Y[k], i);
      const Pack G_k = weight.left * d.left + weight.right * d.right;
      store(G_k, inner(G[first_species + k]), i);
      fluxes[k] = fickian_flux(G_k, y.left, y.right, molar_mass_jump);
    }
    if (theta.rows > 0) {
      const Sides T(cells[field::temperature], i);
      const Pack log_T_slope = T.jump() / T.mean() * per_distance;
      for (std::size_t k = 0; k < Y.rows; ++k) {
        const Sides y(Y[k], i);
        fluxes[k] += soret_flux(Sides(theta[k], i).mean(), y.left, y.right, log_T_slope);
      }
    }
    store_corrected(fluxes, Y, flux.slice(first_species, Y.rows), i);
  }
}

void prepare_kernel(const Section& line, const Section& active, const CellProperties& properties,
                    Workspace& momentum, Workspace& scalars) {
  prepare_momentum(line, momentum);
  prepare_scalars(active, properties, scalars);
}

/// θG, where θ is how far into the step a flux is taken. It is 1/2, for second order, where that
/// creates no new extremum, and otherwise just enough to prevent one.
HWY_INLINE Pack implicit_part(Pack G, Pack explicit_limit) {
  return G - min(0.5 * G, explicit_limit);
}

/// Eq. 7, as q = −(λ/cp) ∂h/∂x + Σ h_k (j_k + (λ/cp) ∂Y_k/∂x). If `Y_changes` has rows, ∂Y_k/∂x is
/// taken at the same time within the step as the implicit solve will take ∂h/∂x.
void set_heat_flux(const Section cells, gas::ConstRows species_enthalpy, gas::ConstRows Y_changes,
                   Workspace& work) {
  const gas::ConstRows Y = cells.Y();
  const gas::Rows flux = work.flux;
  const bool implicit = Y_changes.rows > 0;
  for (std::size_t i = 0; i + 1 < Y.columns; i += lanes<Pack>) {
    const Pack G = load(inner(work.conductance[heat]), i);
    const Pack theta_G = implicit ? implicit_part(G, load(inner(work.explicit_limit), i)) : 0.0;
    Pack q = -G * Sides(cells[field::enthalpy], i).jump();
    for (std::size_t k = 0; k < Y.rows; ++k) {
      Pack excess = load(inner(flux[first_species + k]), i) + G * Sides(Y[k], i).jump();
      if (implicit) excess += theta_G * Sides(Y_changes[k], i).jump();
      q += Sides(species_enthalpy[k], i).mean() * excess;
    }
    store(q, inner(flux[heat]), i);
  }
}

/// What the faces let into each cell, for a unit of its mass.
void set_divergence(gas::ConstRows flux, Row mass, gas::Rows rates) {
  for (std::size_t i = 0; i < rates.columns; i += lanes<Pack>) {
    const Pack scale = -1.0 / load(mass, i);
    for (std::size_t row = 0; row < rates.rows; ++row) {
      store(scale * Sides(flux[row], i).jump(), rates[row], i);
    }
  }
}

void explicit_kernel(const Section& active, const CellProperties& properties, Workspace& momentum,
                     Workspace& scalars, Diffusion::Rates& rates) {
  set_divergence(momentum.flux, momentum.mass, rates.velocities);
  set_heat_flux(active, properties.thermo.species_enthalpy, {}, scalars);
  set_divergence(scalars.flux, scalars.mass, rates.scalars);
}

/// Solves for the change of each row over the step. The last rows are the mass fractions Y, if
/// there are any. A species that was being consumed goes on being consumed in proportion to its
/// amount, so that it is never predicted to turn negative.
DiffusionSystems solve_changes(gas::ConstRows Y, gas::ConstRows chemical_rates, double dt,
                               Workspace& work, gas::Rows changes) {
  const std::size_t n = changes.columns, last = changes.rows - 1;
  const double per_time = 1.0 / dt;
  work.explicit_limit.assign(n + 1, 0.0);
  const Row masses = work.mass, limits = work.explicit_limit;
  for (std::size_t f = 1; f < n; ++f) {
    work.explicit_limit[f] = 0.5 * per_time * std::min(masses[f - 1], masses[f]);
  }

  const gas::ConstRows conductance = work.conductance, flux = work.flux;
  DiffusionSystems systems(changes.rows, n, work.scratch);
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    const Pack mass = load(masses, i);
    const Sides limit(limits, i);
    for (std::size_t first = 0; first <= last; first += DiffusionSystems::group) {
      std::array<DiffusionSystems::Coefficients, DiffusionSystems::group> equations;
      for (std::size_t j = 0; j < equations.size(); ++j) {
        const std::size_t row = std::min(first + j, last);
        const Sides whole(conductance[std::min(row, conductance.rows - 1)], i);
        const Sides G(implicit_part(whole.left, limit.left),
                      implicit_part(whole.right, limit.right));
        Pack frequency = per_time, b = -Sides(flux[row], i).jump();
        if (Y.rows > 0 && row >= first_species) {
          const Pack rate = load(chemical_rates[row - first_species], i);
          frequency += max(-rate, 0.0) / (abs(load(Y[row - first_species], i)) + 1e-20);
          b += mass * rate;
        }
        equations[j] = {mass * frequency + G.left + G.right, G.right, b};
      }
      systems.set(first, i, equations);
    }
  }
  systems.solve();
  systems.get(changes);
  return systems;
}

/// The Fickian part of each flux is implicit. Its change over the step is added to the flux, and
/// the correction velocity is applied afresh, so that the mass fractions still sum to one.
void add_implicit_fluxes(gas::ConstRows Y, gas::ConstRows Y_changes, Workspace& work) {
  const gas::Rows G = work.conductance.view().slice(first_species, Y.rows);
  const gas::Rows flux = work.flux.view().slice(first_species, Y.rows);
  Pack* const fluxes = work.scratch.take<Pack>(Y.rows);
  for (std::size_t i = 0; i + 1 < Y.columns; i += lanes<Pack>) {
    const Pack limit = load(inner(work.explicit_limit), i);
    for (std::size_t k = 0; k < Y.rows; ++k) {
      fluxes[k] = load(inner(flux[k]), i) -
                  implicit_part(load(inner(G[k]), i), limit) * Sides(Y_changes[k], i).jump();
    }
    store_corrected(fluxes, Y, flux, i);
  }
}

void changes_to_rates(gas::Rows rows, double dt) {
  for (std::size_t row = 0; row < rows.rows; ++row) {
    for (double& value : rows[row]) value *= 1.0 / dt;
  }
}

void implicit_kernel(const Section& active, const CellProperties& properties, double dt,
                     Workspace& momentum, Workspace& scalars, Diffusion::Rates& rates) {
  solve_changes({}, {}, dt, momentum, rates.velocities);
  changes_to_rates(rates.velocities, dt);

  // The heat flux needs the new species, so the enthalpy is solved for again after them.
  const gas::ConstRows Y = active.Y(), flux = scalars.flux;
  const gas::Rows rows = rates.scalars, changes = rates.predicted;
  const DiffusionSystems systems = solve_changes(Y, active.chemical_rates(), dt, scalars, changes);
  const gas::ConstRows Y_changes = changes.slice(first_species, Y.rows);
  add_implicit_fluxes(Y, Y_changes, scalars);
  set_heat_flux(active, properties.thermo.species_enthalpy, Y_changes, scalars);
  set_divergence(flux.slice(first_species, Y.rows), scalars.mass,
                 rows.slice(first_species, Y.rows));
  for (std::size_t i = 0; i < rows.columns; ++i) rows[heat][i] = flux[heat][i] - flux[heat][i + 1];
  systems.solve_again(heat, rows[heat]);
  changes_to_rates(rows.slice(heat, 1), dt);
}

/// A cell that ends a distance d from its prediction should have had other fluxes. They would have
/// changed it by a share of d that is largest for a sawtooth, and small in a step that is short
/// against the cell's diffusion time.
double splitting_error_kernel(gas::ConstRows Y, const Diffusion::Rates& rates,
                              gas::ConstRows chemical_rates, double dt, const Workspace& work) {
  constexpr double least_norm = 1e-5;  // species that never rise above a trace do not count
  double largest = 0.0;
  for (std::size_t k = 0; k < Y.rows; ++k) {
    const Row G = work.conductance[first_species + k], masses = work.mass;
    const Row diffusion = rates.scalars[first_species + k];
    const Row predicted = rates.predicted[first_species + k];
    Pack errors = 0.0, values = 0.0;
    for (std::size_t i = 0; i < Y.columns; i += lanes<Pack>) {
      const Pack d = dt * (load(diffusion, i) + load(chemical_rates[k], i)) - load(predicted, i);
      const Pack exchanged = 2.0 * dt * Sides(G, i).mean();
      const Pack error = d * exchanged / (load(masses, i) + exchanged), value = load(Y[k], i);
      const Pack counts = lanes_before(Y.columns, i);
      errors += counts * error * error;
      values += counts * value * value;
    }
    largest = std::max(largest, std::sqrt(total(errors)) / (std::sqrt(total(values)) + least_norm));
  }
  return largest;
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(prepare_kernel);
HWY_EXPORT(explicit_kernel);
HWY_EXPORT(implicit_kernel);
HWY_EXPORT(splitting_error_kernel);

void Diffusion::prepare(const Section& line, const Section& active,
                        const CellProperties& properties) {
  HWY_DYNAMIC_DISPATCH(prepare_kernel)(line, active, properties, momentum_, scalars_);
}

double Diffusion::stability_limit() const {
  double shortest = std::numeric_limits<double>::infinity();
  for (const Workspace* work : {&momentum_, &scalars_}) {
    for (std::size_t i = 0; i < work->mass.size(); ++i) {
      double most = 0.0;
      for (std::size_t row = 0; row < work->conductance.rows(); ++row) {
        most = std::max(most, work->conductance[row][i] + work->conductance[row][i + 1]);
      }
      shortest = std::min(shortest, work->mass[i] / most);
    }
  }
  return shortest;
}

void Diffusion::resize(Rates& rates) const {
  rates.velocities.resize(momentum_.flux.rows(), momentum_.mass.size());
  rates.scalars.resize(scalars_.flux.rows(), scalars_.mass.size());
  rates.predicted.resize(scalars_.flux.rows(), scalars_.mass.size());
}

void Diffusion::explicit_rates(const Section& active, const CellProperties& properties,
                               Rates& rates) {
  resize(rates);
  HWY_DYNAMIC_DISPATCH(explicit_kernel)(active, properties, momentum_, scalars_, rates);
}

void Diffusion::implicit_rates(const Section& active, const CellProperties& properties, double dt,
                               Rates& rates) {
  resize(rates);
  HWY_DYNAMIC_DISPATCH(implicit_kernel)(active, properties, dt, momentum_, scalars_, rates);
}

double Diffusion::splitting_error(const Section& active, const Rates& rates,
                                  gas::ConstRows chemical_rates, double dt) const {
  return HWY_DYNAMIC_DISPATCH(splitting_error_kernel)(active.Y(), rates, chemical_rates, dt,
                                                      scalars_);
}

}  // namespace eddyline::odt
#endif
