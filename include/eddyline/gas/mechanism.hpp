#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "eddyline/gas/constants.hpp"

/// A reaction mechanism as plain data, in SI units with kmol.
namespace eddyline::gas {

struct Element {
  std::string name;          ///< capitalized as in the periodic table: "H", "Ar"
  double atomic_mass = 0.0;  ///< [kg/kmol]
};

/// One temperature range in the nine-coefficient NASA form (McBride, Zehe and Gordon 2002):
/// cp/R = a0/T² + a1/T + a2 + a3 T + ... + a6 T⁴, with a7 and a8 the constants of h and s.
/// Seven-coefficient data are a2 to a8, with a0 = a1 = 0.
struct NasaRange {
  double max_temperature = 0.0;  ///< [K]
  std::array<double, 9> a{};
};

struct SpeciesThermo {
  double min_temperature = 0.0;                ///< [K]
  std::vector<NasaRange> ranges;               ///< ascending; the outer ones are extrapolated
  double reference_pressure = one_atmosphere;  ///< [Pa]
  /// Whether a temperature exactly on a boundary takes the range above it. Cantera's NASA9 does,
  /// its NASA7 does not, and fits are not always continuous there.
  bool boundary_in_upper_range = false;
};

enum class Geometry { atom, linear, nonlinear };

/// What kinetic theory needs to know of a molecule.
struct Molecule {
  Geometry geometry = Geometry::atom;
  double well_depth = 0.0;             ///< Lennard-Jones ε/k [K]
  double diameter = 0.0;               ///< Lennard-Jones σ [m]
  double dipole = 0.0;                 ///< [C m]
  double polarizability = 0.0;         ///< [m³]
  double rotational_relaxation = 0.0;  ///< collision number at 298 K
};

struct Species {
  std::string name;
  std::vector<double> atoms;  ///< of each element of the mechanism
  double molar_mass = 0.0;    ///< [kg/kmol]
  SpeciesThermo thermo;
  std::optional<Molecule> molecule;  ///< absent if the mechanism has no transport data for it
};

/// k = A T^b exp(−activation_temperature / T), in m, kmol and s.
struct Arrhenius {
  double A = 0.0;
  double b = 0.0;
  double activation_temperature = 0.0;  ///< E/R [K]
};

struct Lindemann {};
struct Troe {
  double A = 0.0, T3 = 0.0, T1 = 0.0;
  std::optional<double> T2;
  /// Tsang's form, if set: F_cent = A + tsang_slope T, and the three temperatures are unused [1/K].
  std::optional<double> tsang_slope;
};
struct Sri {
  double a = 0.0, b = 0.0, c = 0.0, d = 1.0, e = 0.0;
};

/// With Pr = low [M] / high: k = high F Pr/(1 + Pr), or low F/(1 + Pr) if chemically activated.
struct Falloff {
  Arrhenius low, high;
  std::variant<Lindemann, Troe, Sri> broadening;
  bool chemically_activated = false;
};

/// ln k is linear in ln p between levels, and constant beyond them.
struct Plog {
  struct Level {
    double pressure = 0.0;         ///< [Pa]
    std::vector<Arrhenius> rates;  ///< summed
  };
  std::vector<Level> levels;  ///< strictly ascending in pressure
};

/// log10 k = Σ coefficients[t][p] φ_t(reduced 1/T) φ_p(reduced log p), with k in m, kmol and s.
struct Chebyshev {
  double min_temperature = 0.0, max_temperature = 0.0;  ///< [K]
  double min_pressure = 0.0, max_pressure = 0.0;        ///< [Pa]
  std::vector<std::vector<double>> coefficients;
};

/// A species with a number: a stoichiometric coefficient, an order or an efficiency.
struct Term {
  std::size_t species = 0;
  double value = 0.0;
};

/// [M] = Σ efficiency × concentration. A named collider has a default efficiency of zero.
struct ThirdBody {
  double default_efficiency = 1.0;
  std::vector<Term> efficiencies;
};

using Rate = std::variant<Arrhenius, Falloff, Plog, Chebyshev>;

/// In Burke's linear mixture rule, a collider that differs from the reference one.
struct Collider {
  std::size_t species = 0;
  Arrhenius efficiency;      ///< over that of the reference collider
  std::optional<Rate> rate;  ///< in a bath of this collider alone, if it is known
};

/// A reaction with explicit reverse parameters is stored as two irreversible ones.
struct Reaction {
  std::string equation;
  std::vector<Term> reactants, products;  ///< each species at most once on a side
  std::vector<Term> orders;               ///< forward orders that replace the coefficients
  bool reversible = true;
  /// Multiplies an Arrhenius rate; sets the reduced pressure of a falloff rate, which must have it.
  std::optional<ThirdBody> third_body;
  Rate rate;
  /// If set, the barrier follows the enthalpy of reaction (Blowers and Masel 2000), and that of the
  /// Arrhenius rate is the intrinsic one. This is the bond energy w/R [K].
  std::optional<double> bond_temperature;
  /// If set, the pressure-dependent rate is that in the reference collider, and mixes with these by
  /// the reduced-pressure linear rule (Singal et al. 2024). There is then no third body.
  std::optional<std::vector<Collider>> colliders;
};

/// The conditions for which a skeletal mechanism was made.
struct Validity {
  using Range = std::array<double, 2>;  ///< the least and the most
  struct Stream {
    Range temperature{};                          ///< [K]
    std::map<std::string, Range> mole_fractions;  ///< of its main species
  };
  Range pressure{};  ///< [Pa]
  std::vector<Stream> streams;
};

struct Mechanism {
  std::vector<Element> elements;
  std::vector<Species> species;
  std::vector<Reaction> reactions;
  std::optional<Validity> validity;

  /// The index of a name: an exact match, or else the only match in another letter case.
  [[nodiscard]] std::optional<std::size_t> find_species(std::string_view name) const;
  [[nodiscard]] std::optional<std::size_t> find_element(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> species_names() const;
};

}  // namespace eddyline::gas
