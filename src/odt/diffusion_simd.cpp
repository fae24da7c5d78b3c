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

/// Eq. 7, as q = −(λ/cp) ∂h/∂x + Σ h_k (j_k + (λ/cp) ∂Y_k/∂x).
void set_heat_flux(const Line& line, const CellProperties& properties, gas::ConstRows Y,
                   gas::ConstRows species_flux, Workspace& work) {
  const gas::ConstRows species_enthalpy = properties.thermo.species_enthalpy;
  for (std::size_t i = 0; i + 1 < line.size(); i += lanes<Pack>) {
    const Pack G = load(inner(work.conductance[thermal]), i);
    Pack q = -G * Sides(line[field::enthalpy], i).jump();
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const Pack j = load(species_flux[k].subspan(1), i);
      q += Sides(species_enthalpy[k], i).mean() * (j + G * Sides(Y[k], i).jump());
    }
    store(q, inner(work.flux[diffused::enthalpy]), i);
  }
}

void explicit_kernel(const Line& line, const CellProperties& properties, Workspace& work,
                     gas::Rows rates) {
  const gas::Rows flux = work.flux;
  set_heat_flux(line, properties, line.Y(), flux.slice(diffused::first_species, line.species()),
                work);
  for (std::size_t row = 0; row < rates.rows; ++row) {
    for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
      store(-Sides(flux[row], i).jump() * load(work.inverse_mass, i), rates[row], i);
    }
  }
}

/// b = what the faces let in, plus mass × source if there is one.
void set_inflow(std::span<const double> flux, std::span<const double> source, const Workspace& work,
                std::span<double> b) {
  for (std::size_t i = 0; i < b.size(); i += lanes<Pack>) {
    const Pack made = source.empty() ? Pack(0.0) : load(work.mass, i) * load(source, i);
    store(made - Sides(flux, i).jump(), b, i);
  }
}

/// The Fickian part of each flux is implicit. Its change over the step is added to the flux, and
/// the correction velocity is applied afresh, so that the mass fractions still sum to one.
void set_species_rates(const Line& line, double dt, gas::Rows changes_then_rates, Workspace& work) {
  const std::size_t n = line.size(), species = line.species();
  resize_faces(work.new_flux, species, n);
  work.new_Y.resize(species, n);
  const gas::Rows G = work.conductance, flux = work.flux, new_flux = work.new_flux;
  const gas::Rows rows = changes_then_rates, new_Y = work.new_Y;
  const gas::ConstRows Y = line.Y(), chemical_rates = line.chemical_rates();
  Pack* const fluxes = work.scratch.take<Pack>(species);
  for (std::size_t i = 0; i + 1 < n; i += lanes<Pack>) {
    for (std::size_t k = 0; k < species; ++k) {
      fluxes[k] = load(inner(flux[diffused::first_species + k]), i) -
                  load(inner(G[first_diffusive + k]), i) * Sides(rows[k], i).jump();
    }
    store_corrected(fluxes, Y, new_flux, i);
  }
  for (std::size_t k = 0; k < species; ++k) {
    for (std::size_t i = 0; i < n; i += lanes<Pack>) {
      const Pack rate = -Sides(new_flux[k], i).jump() * load(work.inverse_mass, i);
      store(rate, rows[k], i);
      store(load(Y[k], i) + dt * (rate + load(chemical_rates[k], i)), new_Y[k], i);
    }
  }
}

void implicit_kernel(const Line& line, const CellProperties& properties, double dt, Workspace& work,
                     gas::Rows rates) {
  // Until the end, `rates` holds right-hand sides and then changes over the step.
  std::ranges::fill(work.flux[diffused::enthalpy], 0.0);
  for (std::size_t row = 0; row < rates.rows; ++row) {
    const bool reacts = row >= diffused::first_species;
    set_inflow(
        work.flux[row],
        reacts ? line.chemical_rates()[row - diffused::first_species] : std::span<const double>(),
        work, rates[row]);
  }

  // The enthalpy needs the new species, so its group goes last and is kept for a second solve.
  work.scratch.reset();
  DiffusionSystems systems(work.mass, dt, work.scratch);
  constexpr std::size_t width = DiffusionSystems::width;
  const std::size_t groups = (rates.rows + width - 1) / width;
  for (std::size_t g = 1; g <= groups; ++g) {
    const std::size_t first = (diffused::enthalpy / width + g) % groups * width;
    for (std::size_t lane = 0; lane < width; ++lane) {
      const std::size_t row = std::min(first + lane, rates.rows - 1);
      systems.set(lane, work.conductance[conductance_of(row)], rates[row]);
    }
    systems.solve();
    for (std::size_t row = first; row < std::min(first + width, rates.rows); ++row) {
      systems.get(row - first, rates[row]);
    }
  }
  set_species_rates(line, dt, rates.slice(diffused::first_species, line.species()), work);

  set_heat_flux(line, properties, work.new_Y, work.new_flux, work);
  set_inflow(work.flux[diffused::enthalpy], {}, work, rates[diffused::enthalpy]);
  systems.solve_again(diffused::enthalpy % width, rates[diffused::enthalpy]);
  for (std::size_t row = 0; row < diffused::first_species; ++row) {
    for (std::size_t i = 0; i < line.size(); i += lanes<Pack>) {
      store(load(rates[row], i) * (1.0 / dt), rates[row], i);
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
