#include "gas/tables.hpp"

#include <cmath>
#include <limits>

namespace eddyline::gas {
namespace {

ThermoTables make_thermo_tables(const Mechanism& mechanism) {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  ThermoTables tables;
  for (const Species& species : mechanism.species) {
    const SpeciesThermo& thermo = tables.species.emplace_back(extended(species.thermo));
    tables.first_range.push_back(static_cast<Index>(tables.ranges.size()));
    double above = -unbounded;
    for (const NasaRange& range : thermo.ranges) {
      double up_to = range.max_temperature;
      if (thermo.boundary_in_upper_range) up_to = std::nextafter(up_to, 0.0);
      if (&range == &thermo.ranges.back()) up_to = unbounded;
      tables.ranges.push_back({above, up_to, range.a});
      tables.nine_coefficients |= range.a[0] != 0.0 || range.a[1] != 0.0;
      above = up_to;
    }
    tables.molar_mass.push_back(species.molar_mass);
    tables.inverse_molar_mass.push_back(1.0 / species.molar_mass);
    tables.reference_pressure_R.push_back(thermo.reference_pressure / gas_constant);
  }
  return tables;
}

TransportTables make_transport_tables(const Mechanism& mechanism, TransportModel model,
                                      bool soret) {
  TransportTables tables{.model = model, .soret = soret};
  if (model == TransportModel::none) return tables;
  const FitDetail detail = model == TransportModel::multicomponent ? FitDetail::multicomponent
                           : soret                                 ? FitDetail::soret
                                                                   : FitDetail::mixture;
  tables.bands = std::make_unique<const TransportBands>(mechanism, detail);
  tables.molecules = checked_molecules(mechanism);
  tables.wilke_factor.reserve(mechanism.species.size() * mechanism.species.size());
  for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
    const double mass = mechanism.species[k].molar_mass;
    tables.inverse_fourth_root_mass.push_back(std::pow(mass, -0.25));
    for (const Species& other : mechanism.species) {
      const double mass_ratio = mass / other.molar_mass;
      tables.wilke_factor.push_back(1.0 / std::sqrt(8.0 * (1.0 + mass_ratio)));
    }
  }
  return tables;
}

}  // namespace

Tables make_tables(const Mechanism& mechanism, double pressure, TransportModel model, bool soret,
                   std::vector<double> spreads) {
  return {mechanism.species.size(), pressure, make_thermo_tables(mechanism),
          make_kinetics_tables(mechanism, pressure, std::move(spreads)),
          make_transport_tables(mechanism, model, soret)};
}

}  // namespace eddyline::gas
