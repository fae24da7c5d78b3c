// Chapman-Enskog theory as in Kee, Coltrin and Glarborg, Chemically Reacting Flow, chapter 12.
#include "eddyline/gas/transport_fits.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <unordered_map>

#include "eddyline/gas/errors.hpp"
#include "gas/collision_integrals.hpp"
#include "gas/tables.hpp"

namespace eddyline::gas {
namespace {

using std::numbers::pi;

constexpr double coulomb_constant = 1.0 / (4.0 * pi * 8.8541878128e-12);  ///< 1/(4π ε0) [m/F]

/// Fits positive functions of temperature with the least relative error. Evenly spaced points are
/// Cantera's, so that the two programs' fits err alike; or else they are even in ln T.
class LogPolynomialFitter {
 public:
  LogPolynomialFitter(double min_temperature, double max_temperature, bool evenly_spaced)
      : min_(min_temperature), max_(max_temperature), even_(evenly_spaced) {}

  template <class Function>
  [[nodiscard]] LogPolynomial operator()(const Function& function) const {
    // In powers of ln T less its midpoint the normal equations are well conditioned.
    using Vector = Eigen::Matrix<double, 5, 1>;
    constexpr int points = 50;
    const double centre = 0.5 * std::log(min_ * max_);
    Eigen::Matrix<double, 5, 5> normal = Eigen::Matrix<double, 5, 5>::Zero();
    Vector moments = Vector::Zero();
    for (int i = 0; i < points; ++i) {
      const double along = i / (points - 1.0);
      const double T = even_ ? std::lerp(min_, max_, along) : min_ * std::pow(max_ / min_, along);
      const double x = std::log(T) - centre;
      const Vector row = Vector(1.0, x, x * x, x * x * x, x * x * x * x) / function(T);
      normal += row * row.transpose();
      moments += row;
    }
    const Vector centred = normal.llt().solve(moments);

    LogPolynomial c;
    std::ranges::copy(centred, c.begin());
    return about(-centre, c);
  }

 private:
  double min_, max_;
  bool even_;
};

/// The Stockmayer potential between two molecules.
struct PairPotential {
  double well_depth = 0.0;      ///< ε/k [K]
  double diameter = 0.0;        ///< σ [m]
  double reduced_dipole = 0.0;  ///< δ*
};

/// μ²/(4π ε0 ε σ³) for a product μ² of dipole moments.
double reduced_dipole_squared(double dipoles, double well_depth, double diameter) {
  return coulomb_constant * dipoles / (boltzmann * well_depth * diameter * diameter * diameter);
}

PairPotential pair_potential(const Molecule& a, const Molecule& b) {
  PairPotential pair{.well_depth = std::sqrt(a.well_depth * b.well_depth),
                     .diameter = 0.5 * (a.diameter + b.diameter)};
  if (a.dipole > 0.0 && b.dipole > 0.0) {
    pair.reduced_dipole =
        0.5 * reduced_dipole_squared(a.dipole * b.dipole, pair.well_depth, pair.diameter);
  } else if (a.dipole > 0.0 || b.dipole > 0.0) {
    // The polar molecule induces a dipole in the other, which deepens the well.
    const Molecule& polar = a.dipole > 0.0 ? a : b;
    const Molecule& other = a.dipole > 0.0 ? b : a;
    const double polarizability =
        other.polarizability / (other.diameter * other.diameter * other.diameter);
    const double dipole_squared =
        reduced_dipole_squared(polar.dipole * polar.dipole, polar.well_depth, polar.diameter);
    const double xi = 1.0 + 0.25 * polarizability * dipole_squared *
                                std::sqrt(polar.well_depth / other.well_depth);
    pair.well_depth *= xi * xi;
    pair.diameter /= std::cbrt(std::sqrt(xi));
  }
  return pair;
}

/// p D Ω(1,1)* / T^(3/2) [Pa m²/s/K^1.5]: the diffusivity of rigid spheres of these molar masses.
double rigid_sphere_diffusivity(double molar_mass_a, double molar_mass_b, double diameter) {
  const double reduced_mass =
      molar_mass_a * molar_mass_b / (molar_mass_a + molar_mass_b) / avogadro;
  return 3.0 / 16.0 * std::sqrt(2.0 * pi * boltzmann * boltzmann * boltzmann / reduced_mass) /
         (pi * diameter * diameter);
}

#include "gas/formulas/rotation.hpp"

struct PureTransport {
  double viscosity = 0.0;     ///< [Pa s]
  double conductivity = 0.0;  ///< [W/m/K]
};

PureTransport pure_transport(double W, const SpeciesThermo& thermo, const Molecule& molecule,
                             double T) {
  const PairPotential self = pair_potential(molecule, molecule);
  const CollisionIntegrals omega = collision_integrals(T / self.well_depth, self.reduced_dipole);
  const double viscosity = 5.0 / 16.0 * std::sqrt(pi * W / avogadro * boltzmann * T) /
                           (pi * self.diameter * self.diameter * omega.viscosity);

  // Translation, rotation and vibration each carry heat, with a factor f of their own. Internal
  // energy diffuses, so f_vibration = ρ D/μ; collisions trade some rotation for translation.
  const double cv_translation = 1.5;
  const double cv_rotation = rotational_heat_capacity(molecule.geometry);
  const double cv_vibration = standard_state(thermo, T).cp_R - 1.0 - cv_translation - cv_rotation;
  const double collisions = molecule.rotational_relaxation *
                            parker_function(self.well_depth / 298.0) /
                            parker_function(self.well_depth / T);
  const double f_vibration = 1.2 * omega.viscosity / omega.diffusion;
  const double exchange = 2.0 / pi * (2.5 - f_vibration) /
                          (collisions + 2.0 / pi * (5.0 / 3.0 * cv_rotation + f_vibration));
  const double f_translation = 2.5 * (1.0 - exchange * cv_rotation / cv_translation);
  const double f_rotation = f_vibration * (1.0 + exchange);
  return {.viscosity = viscosity,
          .conductivity = viscosity * gas_constant / W *
                          (f_translation * cv_translation + f_rotation * cv_rotation +
                           f_vibration * cv_vibration)};
}

/// Fits of a collision integral in temperature. They vary smoothly with ln ε and δ*, so the
/// millions of pairs of a large mechanism interpolate (to 1e-5) on a lattice whose nodes are fitted
/// when first needed.
class IntegralFits {
 public:
  IntegralFits(LogPolynomialFitter fit, double CollisionIntegrals::*integral)
      : fit_(fit), integral_(integral) {}

  LogPolynomial operator()(const PairPotential& pair) {
    const double depth = std::log(pair.well_depth) / spacing;
    const double dipole = pair.reduced_dipole / spacing;
    const double i = std::floor(depth);
    const double j = std::floor(dipole);
    LogPolynomial sum{};
    const auto add = [&](double di, double dj, double weight) {
      if (weight == 0.0) return;
      const LogPolynomial& corner = node(std::llround(i + di), std::llround(j + dj));
      for (std::size_t n = 0; n < sum.size(); ++n) sum[n] += weight * corner[n];
    };
    const double s = depth - i;
    const double t = dipole - j;
    add(0, 0, (1.0 - s) * (1.0 - t));
    add(1, 0, s * (1.0 - t));
    add(0, 1, (1.0 - s) * t);
    add(1, 1, s * t);
    return sum;
  }

 private:
  static constexpr double spacing = 0.01;

  const LogPolynomial& node(std::int64_t i, std::int64_t j) {
    const auto key = (static_cast<std::uint64_t>(j) << 32U) + static_cast<std::uint64_t>(i);
    const auto [place, is_new] = nodes_.try_emplace(key);
    if (is_new) {
      const double well_depth = std::exp(spacing * static_cast<double>(i));
      const double dipole = spacing * static_cast<double>(j);
      place->second =
          fit_([&](double T) { return collision_integrals(T / well_depth, dipole).*integral_; });
    }
    return place->second;
  }

  LogPolynomialFitter fit_;
  double CollisionIntegrals::*integral_;
  std::unordered_map<std::uint64_t, LogPolynomial> nodes_;
};

LogPolynomial scaled(LogPolynomial c, double factor) {
  for (double& coefficient : c) coefficient *= factor;
  return c;
}

void fit_pairs(const Mechanism& mechanism, const std::vector<Molecule>& molecules, FitDetail detail,
               const LogPolynomialFitter& fit, TransportFits& fits) {
  IntegralFits omega(fit, &CollisionIntegrals::diffusion),
      omega_A(fit, &CollisionIntegrals::viscosity), omega_B(fit, &CollisionIntegrals::times_B),
      omega_C(fit, &CollisionIntegrals::times_C);
  const bool multicomponent = detail == FitDetail::multicomponent;
  fits.inverse_diffusivity.reserve(molecules.size() * (molecules.size() - 1) / 2);
  for (std::size_t k = 0; k < molecules.size(); ++k) {
    for (std::size_t j = 0; j < k + (multicomponent ? 1 : 0); ++j) {
      const double W_j = mechanism.species[j].molar_mass, W_k = mechanism.species[k].molar_mass;
      const PairPotential pair = pair_potential(molecules[j], molecules[k]);
      const double scale = 1.0 / rigid_sphere_diffusivity(W_j, W_k, pair.diameter);
      const LogPolynomial inverse = scaled(omega(pair), scale);
      (j == k ? fits.inverse_self_diffusivity : fits.inverse_diffusivity).push_back(inverse);
      if (j == k || detail == FitDetail::mixture) continue;
      LogPolynomial thermal = scaled(omega_C(pair), 1.2 * scale);
      std::ranges::transform(thermal, inverse, thermal.begin(), std::minus());
      fits.thermal_diffusion.push_back(scaled(thermal, 1.0 / (W_j + W_k)));
      if (!multicomponent) continue;
      fits.times_A.push_back(scaled(omega_A(pair), scale));
      fits.times_B.push_back(scaled(omega_B(pair), scale));
    }
  }
}

}  // namespace

std::vector<Molecule> checked_molecules(const Mechanism& mechanism) {
  std::vector<Molecule> molecules;
  for (const Species& species : mechanism.species) {
    if (!species.molecule) {
      throw InputError(fmt::format("species '{}' has no transport data", species.name));
    }
    if (!(species.molecule->well_depth > 0.0 && species.molecule->diameter > 0.0)) {
      throw InputError(fmt::format(
          "species '{}' must have a positive Lennard-Jones well depth and diameter", species.name));
    }
    molecules.push_back(*species.molecule);
  }
  return molecules;
}

/// One species with a narrow range must not leave the others' fits to be extrapolated across a
/// flame.
std::array<double, 2> usual_fit_range(const Mechanism& mechanism) {
  double low = 50.0;
  double high = 1e5;
  for (const Species& species : mechanism.species) {
    low = std::max(low, species.thermo.min_temperature);
    high = std::min(high, species.thermo.ranges.back().max_temperature);
  }
  return {low > 400.0 ? 300.0 : low, std::max(high, 2000.0)};
}

TransportFits fit_transport(const Mechanism& mechanism, FitDetail detail,
                            std::array<double, 2> range, bool usual) {
  const std::vector<Molecule> molecules = checked_molecules(mechanism);
  const auto [low, high] = range;
  TransportFits fits{.min_temperature = low, .max_temperature = high};
  const LogPolynomialFitter fit(low, high, usual);
  for (std::size_t k = 0; k < molecules.size(); ++k) {
    const Species& species = mechanism.species[k];
    const SpeciesThermo thermo = extended(species.thermo);
    const auto pure = [&](double T) {
      return pure_transport(species.molar_mass, thermo, molecules[k], T);
    };
    fits.root_viscosity.push_back(
        fit([&](double T) { return std::sqrt(pure(T).viscosity / std::sqrt(T)); }));
    fits.conductivity.push_back(fit([&](double T) { return pure(T).conductivity / std::sqrt(T); }));
  }
  // The pairs need no thermodynamic data and extrapolate badly, so their fits span every flame.
  const LogPolynomialFitter wide(std::min(low, 250.0), std::max(high, 3500.0), true);
  fit_pairs(mechanism, molecules, detail, usual ? wide : fit, fits);
  return fits;
}

TransportFits fit_transport(const Mechanism& mechanism) {
  return fit_transport(mechanism, FitDetail::mixture, usual_fit_range(mechanism), true);
}

}  // namespace eddyline::gas
