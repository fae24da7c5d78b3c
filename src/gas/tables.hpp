#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/gas/validity.hpp"
#include "gas/transport_bands.hpp"

/// A mechanism laid out for the kernels: flat arrays, with the reactions grouped by rate type and
/// everything that depends only on the pressure worked out.
namespace eddyline::gas {

using Index = std::uint32_t;

/// Compressed rows.
struct SparseMatrix {
  struct Entry {
    double value = 0.0;
    Index column = 0;
  };
  std::vector<Index> row_ends;
  std::vector<Entry> entries;
};

struct ThermoTables {
  struct Range {
    double above = 0.0, up_to = 0.0;  ///< holds for above < T ≤ up_to
    std::array<double, 9> a{};
  };
  std::vector<SpeciesThermo> species;  ///< extended
  std::vector<Range> ranges;
  std::vector<Index> first_range;  ///< of each species
  bool nine_coefficients = false;  ///< whether any species has terms in 1/T and 1/T²
  std::vector<double> molar_mass, inverse_molar_mass;
  std::vector<double> reference_pressure_R;  ///< p°/R
};

/// With a constant cp from wherever the extrapolation of its fits would become unphysical.
[[nodiscard]] SpeciesThermo extended(const SpeciesThermo& thermo);

/// A steep fit has an A so far from one that the rest of it may be out of the range of a double.
[[nodiscard]] inline bool is_steep(const Arrhenius& rate) {
  return std::abs(rate.A) > 1e60 || (std::abs(rate.A) < 1e-60 && rate.A != 0.0);
}

struct KineticsTables {
  struct ArrheniusRate {
    Arrhenius rate;
    Index reaction = 0;
  };
  struct ThreeBodyRate {
    Index reaction = 0, third_body = 0;
  };
  struct FalloffRate {
    Falloff rate;
    Index reaction = 0, third_body = 0;
    double constant_centre = 0.0;  ///< log10 of Troe's F_cent, if `centre_is_constant`
    bool centre_is_constant = false;
  };
  /// ln k = (1 − weight) ln Σ below + weight ln Σ above.
  struct PlogRate {
    std::vector<Arrhenius> below, above;
    double weight = 0.0;
    Index reaction = 0;
  };
  /// log10 k = Σ coefficients[t] φ_t(offset + slope/T).
  struct ChebyshevRate {
    std::vector<double> coefficients;
    double offset = 0.0, slope = 0.0;
    Index reaction = 0;
  };
  struct BlowersMaselRate {
    Arrhenius rate;
    double bond_temperature = 0.0;
    std::vector<Term> net;  ///< net stoichiometric coefficients
    Index reaction = 0;
  };
  struct BurkeRate {
    using AtAnyPressure = std::variant<FalloffRate, Plog, Chebyshev>;
    struct Member {
      Index species = 0;
      Arrhenius efficiency;
      std::optional<AtAnyPressure> rate;
    };
    AtAnyPressure reference;
    std::vector<Member> colliders;
    Index reaction = 0, first_partial = 0;  ///< ∂q/∂c through k of each collider starts here
  };
  /// Mass action among at most N molecules a side. Spare places hold the index one past the last
  /// species, which stands for a factor of one.
  template <std::size_t N>
  struct Elementary {
    std::array<Index, N> reactants, products;
    Index reaction = 0;
    Index first_partial = 0;  ///< ∂q/∂c of the reactants, then of the products, start here
    double order = 0.0;       ///< the number of reactant molecules
    bool reversible = false;
  };
  /// The factor c^order of a rate. Below a trace it falls to zero with a finite slope.
  struct Order {
    Index species = 0;
    double value = 0.0;
    double trace = 0.0;   ///< [kmol/m³]
    double spread = 0.0;  ///< of its spike; zero if that is not spread [kmol/m³]
  };
  /// Any orders and coefficients.
  struct General {
    std::vector<Order> forward, reverse;  ///< `reverse` is empty if irreversible
    std::vector<Term> net;                ///< net stoichiometric coefficients
    Index reaction = 0, first_partial = 0;
    /// A barrier [K] that is kept out of k, since exp(−barrier/T) and K_c may underflow alike.
    double barrier = 0.0;
  };

  std::size_t reaction_count = 0, partial_count = 0;
  std::vector<ArrheniusRate> constant, arrhenius, steep;
  std::vector<BlowersMaselRate> blowers_masel;
  std::vector<BurkeRate> burke;
  std::vector<ThreeBodyRate> three_body;
  std::vector<FalloffRate> falloff;
  std::vector<PlogRate> plog;
  std::vector<ChebyshevRate> chebyshev;
  std::vector<Elementary<2>> bimolecular;
  std::vector<Elementary<3>> termolecular;
  std::vector<General> general;
  std::vector<Index> reversible_species;  ///< those whose Gibbs energy is needed
  /// The orders below one, with which a rate changes abruptly as a species runs out.
  std::vector<Order> abrupt;
  std::vector<double> spreads;  ///< of each species, where it is a reactant of negative order

  /// [M] of each distinct third body from the concentrations; the last column is their sum.
  SparseMatrix efficiencies;
  SparseMatrix stoichiometry;  ///< production rates from rates of progress

  /// The mass-action part of ∂ω_row/∂c_column, from the partials of the rates of progress.
  struct Position {
    Index row = 0, column = 0;
  };
  std::vector<Position> jacobian_pattern;
  SparseMatrix jacobian;

  /// What ∂ω/∂c gains through each third body. The total concentration is fixed by T and p, so only
  /// the efficiencies that differ from the default one count.
  struct Collision {
    std::vector<double> factors;  ///< each net coefficient times each of those efficiencies
    Index reaction = 0, third_body = 0;
  };
  std::vector<Collision> collisions;
  /// `jacobian_pattern`, and then the place of each factor of each collision; places may repeat.
  std::vector<Position> derivative_pattern;
};

struct TransportTables {
  TransportModel model = TransportModel::none;
  bool soret = false;
  std::unique_ptr<const TransportBands> bands;
  std::vector<Molecule> molecules;
  std::vector<double> inverse_fourth_root_mass;  ///< W^(−1/4)
  std::vector<double> wilke_factor;  ///< 1/√(8 (1 + W_k/W_j)), at k n + j for n species
};

struct Tables {
  std::size_t species_count = 0;
  double pressure = 0.0;
  ThermoTables thermo;
  KineticsTables kinetics;
  TransportTables transport;
};

/// One index for each molecule; nothing if an order is not a small whole number.
[[nodiscard]] std::optional<std::vector<Index>> molecules_of(const std::vector<Term>& orders);

/// `spreads` are those of for_grids(), or empty.
[[nodiscard]] KineticsTables make_kinetics_tables(const Mechanism& mechanism, double pressure,
                                                  std::vector<double> spreads);
[[nodiscard]] Tables make_tables(const Mechanism& mechanism, double pressure, TransportModel model,
                                 bool soret, std::vector<double> spreads = {});

}  // namespace eddyline::gas
