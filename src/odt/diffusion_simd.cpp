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

#include "odt/tridiagonal.hpp"

// The rows of the conductances.
constexpr std::size_t viscous = 0, thermal = 1, first_diffusive = 2;
constexpr std::size_t conductance_of(std::size_t row) {
  return row < diffused::enthalpy ? viscous : row - diffused::enthalpy + thermal;
}

/// A row on both sides of the faces between cells i and i + 1, and onward.
struct Sides {
  Pack left, right;

  HWY_INLINE Sides(std::span<const double> row, std::size_t i)
      : left(load(row, i)), right(load(row.subspan(1), i)) {}
  HWY_INLINE Sides(Pack on_left, Pack on_right) : left(on_left), right(on_right) {}
  [[nodiscard]] HWY_INLINE Pack mean() const { return 0.5 * (left + right); }
  [[nodiscard]] HWY_INLINE Pack jump() const { return right - left; }
};

/// A row of faces without its ends.
HWY_INLINE std::span<double> inner(std::span<double> faces) {
  return faces.subspan(1, faces.size() - 2);
}

void resize_faces(gas::Table& table, std::size_t rows, std::size_t cells) {
  table.resize(rows, cells + 1);
  for (std::size_t row = 0; row < rows; ++row) table[row].front() = table[row].back() = 0.0;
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

void prepare_kernel(const Line& line, const CellProperties& properties, Workspace& work) {
  const std::size_t n = line.size(), species = line.species();
  work.mass.resize(n);
  work.inverse_mass.resize(n);
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    const Pack mass = load(line[field::density], i) * Sides(line.faces, i).jump();
    store(mass, work.mass, i);
    store(1.0 / mass, work.inverse_mass, i);
  }

  resize_faces(work.conductance, first_diffusive + species, n);
  resize_faces(work.flux, diffused::first_species + species, n);
  const gas::Rows G = work.conductance, flux = work.flux;
  const gas::ConstRows Y = line.Y(), D = properties.transport.diffusivities;
  const std::span<const double> x = line.faces;
  work.scratch.reset();
  Pack* const fluxes = work.scratch.take<Pack>(species);
  for (std::size_t i = 0; i + 1 < n; i += lanes<Pack>) {
    const Pack per_distance = 2.0 / (load(x.subspan(2), i) - load(x.first(n - 1), i));

    const Pack G_viscous = Sides(properties.transport.viscosity, i).mean() * per_distance;
    store(G_viscous, inner(G[viscous]), i);
    for (std::size_t c = 0; c < diffused::velocities; ++c) {
      store(-G_viscous * Sides(line[field::u1 + c], i).jump(), inner(flux[c]), i);
    }

    const Sides lambda(properties.transport.conductivity, i), cp(properties.thermo.cp, i);
    const Sides lambda_cp(lambda.left / cp.left, lambda.right / cp.right);
    store(lambda_cp.mean() * per_distance, inner(G[thermal]), i);

    const Sides rho(properties.thermo.density, i), W(properties.thermo.molar_mass, i);
    const Pack molar_mass_jump = properties.unity_lewis ? Pack(0.0) : W.jump() / W.mean();
    const Sides weight(0.5 * rho.left * per_distance, 0.5 * rho.right * per_distance);
    for (std::size_t k = 0; k < species; ++k) {
      const Sides d(D[k], i), y(Y[k], i);
      const Pack G_k = weight.left * d.left + weight.right * d.right;
      store(G_k, inner(G[first_diffusive + k]), i);
      fluxes[k] = fickian_flux(G_k, y.left, y.right, molar_mass_jump);
    }
    store_corrected(fluxes, Y, flux.slice(diffused::first_species, species), i);
  }
}

/// θG, where θ is how far into the step a flux is taken. It is 1/2, for second order, where that
/// creates no new extremum, and otherwise just enough to prevent one.
HWY_INLINE Pack implicit_part(Pack G, Pack explicit_limit) {
  return G - min(0.5 * G, explicit_limit);
}

/// Eq. 7, as q = −(λ/cp) ∂h/∂x + Σ h_k (j_k + (λ/cp) ∂Y_k/∂x). If `Y_changes` has rows, ∂Y_k/∂x is
/// taken at the same time within the step as the implicit solve will take ∂h/∂x.
void set_heat_flux(const Line& line, const CellProperties& properties, gas::ConstRows Y_changes,
                   gas::ConstRows species_flux, Workspace& work) {
  const gas::ConstRows Y = line.Y(), species_enthalpy = properties.thermo.species_enthalpy;
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const Pack G = load(inner(work.conductance[thermal]), i);
    const bool implicit = Y_changes.rows > 0;
    const Pack theta_G = implicit ? implicit_part(G, load(inner(work.explicit_limit), i)) : 0.0;
    Pack q = -G * Sides(line[field::enthalpy], i).jump();
    for (std::size_t k = 0; k < Y.rows; ++k) {
      Pack excess = load(species_flux[k].subspan(1), i) + G * Sides(Y[k], i).jump();
      if (implicit) excess += theta_G * Sides(Y_changes[k], i).jump();
      q += Sides(species_enthalpy[k], i).mean() * excess;
    }
    store(q, inner(work.flux[diffused::enthalpy]), i);
  }
}

/// What the faces let into each cell, for a unit of its mass.
void set_divergence(gas::ConstRows flux, const Workspace& work, gas::Rows rates) {
  for (std::size_t row = 0; row < rates.rows; ++row) {
    for (std::size_t i = 0; i < rates.columns; i += lanes<Pack>) {
      store(-Sides(flux[row], i).jump() * load(work.inverse_mass, i), rates[row], i);
    }
  }
}

void explicit_kernel(const Line& line, const CellProperties& properties, Workspace& work,
                     gas::Rows rates) {
  const gas::Rows flux = work.flux;
  set_heat_flux(line, properties, {}, flux.slice(diffused::first_species, line.species()), work);
  set_divergence(flux, work, rates);
}

/// One equation for the change of a row over the step. A species that was being consumed goes on
/// being consumed in proportion to its amount, so that it is never predicted to turn negative.
HWY_INLINE DiffusionSystems::Coefficients equation(const Line& line, const Workspace& work,
                                                   std::size_t row, std::size_t i,
                                                   double per_time) {
  const Sides whole(work.conductance[conductance_of(row)], i), limit(work.explicit_limit, i);
  const Sides G(implicit_part(whole.left, limit.left), implicit_part(whole.right, limit.right));
  const Pack mass = load(work.mass, i);
  Pack frequency = per_time, b = -Sides(work.flux[row], i).jump();
  if (row >= diffused::first_species) {
    const std::size_t k = row - diffused::first_species;
    const Pack rate = load(line.chemical_rates()[k], i);
    frequency += max(-rate, 0.0) / (abs(load(line.Y()[k], i)) + 1e-20);
    b += mass * rate;
  }
  return {mass * frequency + G.left + G.right, G.right, b};
}

/// The Fickian part of each flux is implicit. Its change over the step is added to the flux, and
/// the correction velocity is applied afresh, so that the mass fractions still sum to one.
void add_implicit_fluxes(const Line& line, gas::ConstRows Y_changes, Workspace& work) {
  const std::size_t species = line.species();
  const gas::Rows G = work.conductance;
  const gas::Rows flux = work.flux.view().slice(diffused::first_species, species);
  resize_faces(work.new_flux, species, line.size());
  Pack* const fluxes = work.scratch.take<Pack>(species);
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const Pack limit = load(inner(work.explicit_limit), i);
    for (std::size_t k = 0; k < species; ++k) {
      const Pack G_k = implicit_part(load(inner(G[first_diffusive + k]), i), limit);
      fluxes[k] = load(inner(flux[k]), i) - G_k * Sides(Y_changes[k], i).jump();
    }
    store_corrected(fluxes, line.Y(), work.new_flux, i);
  }
}

void implicit_kernel(const Line& line, const CellProperties& properties, double dt, Workspace& work,
                     gas::Rows rates) {
  const std::size_t n = line.size();
  const double per_time = 1.0 / dt;
  work.explicit_limit.assign(n + 1, 0.0);
  for (std::size_t i = 0; i + 1 < n; i += lanes<Pack>) {
    const Sides mass(work.mass, i);
    store(0.5 * per_time * min(mass.left, mass.right), inner(work.explicit_limit), i);
  }

  // The heat flux needs the new species, so this only factors the enthalpy's system.
  std::ranges::fill(work.flux[diffused::enthalpy], 0.0);
  work.scratch.reset();
  DiffusionSystems systems(rates.rows, n, work.scratch);
  const std::size_t last = rates.rows - 1;
  for (std::size_t row = 0; row <= last; row += DiffusionSystems::group) {
    for (std::size_t i = 0; i < n; i += lanes<Pack>) {
      systems.set(row, i,
                  {equation(line, work, row, i, per_time),
                   equation(line, work, std::min(row + 1, last), i, per_time),
                   equation(line, work, std::min(row + 2, last), i, per_time),
                   equation(line, work, std::min(row + 3, last), i, per_time)});
    }
  }
  systems.solve();
  for (std::size_t row = 0; row <= last; row += DiffusionSystems::group) {
    for (std::size_t i = 0; i < n; i += lanes<Pack>) {
      const auto changes = systems.solution(row, i);
      for (std::size_t j = 0; j < changes.size() && row + j <= last; ++j) {
        store(changes[j], rates[row + j], i);
      }
    }
  }

  // Until here `rates` holds changes over the step.
  const gas::Rows species_rates = rates.slice(diffused::first_species, line.species());
  add_implicit_fluxes(line, species_rates, work);
  set_heat_flux(line, properties, species_rates, work.new_flux, work);
  set_divergence(work.new_flux, work, species_rates);
  for (std::size_t i = 0; i < n; i += lanes<Pack>) {
    store(-Sides(work.flux[diffused::enthalpy], i).jump(), rates[diffused::enthalpy], i);
  }
  systems.solve_again(diffused::enthalpy, rates[diffused::enthalpy]);
  for (std::size_t row = 0; row < diffused::first_species; ++row) {
    for (std::size_t i = 0; i < n; i += lanes<Pack>) {
      store(load(rates[row], i) * per_time, rates[row], i);
    }
  }
}

}  // namespace eddyline::odt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eddyline::odt {

HWY_EXPORT(prepare_kernel);
HWY_EXPORT(explicit_kernel);
HWY_EXPORT(implicit_kernel);

void Diffusion::prepare(const Line& line, const CellProperties& properties) {
  HWY_DYNAMIC_DISPATCH(prepare_kernel)(line, properties, work_);
}

double Diffusion::stability_limit() const {
  double fastest = 0.0;
  for (std::size_t row = 0; row < work_.conductance.rows(); ++row) {
    const std::span<const double> G = work_.conductance[row];
    for (std::size_t i = 0; i < work_.mass.size(); ++i) {
      fastest = std::max(fastest, (G[i] + G[i + 1]) * work_.inverse_mass[i]);
    }
  }
  return 1.0 / fastest;
}

void Diffusion::explicit_rates(const Line& line, const CellProperties& properties,
                               gas::Table& rates) {
  rates.resize(work_.flux.rows(), line.size());
  HWY_DYNAMIC_DISPATCH(explicit_kernel)(line, properties, work_, rates);
}

void Diffusion::implicit_rates(const Line& line, const CellProperties& properties, double dt,
                               gas::Table& rates) {
  rates.resize(work_.flux.rows(), line.size());
  HWY_DYNAMIC_DISPATCH(implicit_kernel)(line, properties, dt, work_, rates);
}

}  // namespace eddyline::odt
#endif
