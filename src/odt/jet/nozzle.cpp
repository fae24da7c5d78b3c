#include "odt/jet/nozzle.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "odt/jet/jet_scales.hpp"

namespace eddyline::odt {
namespace {

/// A cell on one side of the axis, before it has a place.
struct Parcel {
  double mass = 0.0;
  std::vector<double> rows;
};
using Parcels = std::vector<Parcel>;
using VelocityOfRadius = std::function<double(double)>;

double mass_per_volume(const Geometry& geometry, const std::vector<double>& rows) {
  return rows[field::density] * (geometry.marches ? rows[field::u1] : 1.0);
}

/// Each has the bulk velocity as its mean.
VelocityOfRadius pipe_flow(const JetSetup& setup) {
  constexpr double transition = 2300.0;
  const double U = setup.jet.velocity, R = 0.5 * setup.jet.diameter;
  const bool round = setup.geometry == JetGeometry::round;
  const std::vector<double> fluid = resting_cell(setup.gas, setup.jet.state);
  if (2.0 * R * std::abs(U) * fluid[field::density] / fluid[field::viscosity] < transition) {
    return [=](double r) { return (round ? 2.0 : 1.5) * U * (1.0 - r * r / (R * R)); };
  }
  return [=](double r) {
    return (round ? 60.0 / 49.0 : 8.0 / 7.0) * U * std::pow(1.0 - r / R, 1.0 / 7.0);
  };
}

/// The fluid of a stream between two radii. Each cell has the mean velocity over its area.
Parcels parcels_of(const JetSetup& setup, const JetStream& stream, double from, double to,
                   double cell_size) {
  constexpr int points = 16;
  const Geometry geometry = geometry_of(setup);
  VelocityOfRadius velocity = [&](double) { return stream.velocity; };
  if (setup.measured) {
    velocity = [&](double r) { return setup.measured->at(r, stream.velocity); };
  } else if (&stream == &setup.jet && setup.profile == NozzleProfile::pipe) {
    velocity = pipe_flow(setup);
  }
  std::vector<double> rows = resting_cell(setup.gas, stream.state);
  rows[field::jet_fluid] = &stream == &setup.jet ? 1.0 : 0.0;

  const int cells = static_cast<int>(std::clamp((to - from) / cell_size, 1.0, 1000.0));
  const auto radius = [&](double cell) { return std::lerp(from, to, cell / cells); };
  Parcels parcels;
  for (int i = 0; i < cells; ++i) {
    const double volume = geometry.volume(radius(i), radius(i + 1));
    double flow = 0.0;
    for (double point = 0.0; point < points; ++point) {
      const double a = radius(i + point / points), b = radius(i + (point + 1.0) / points);
      flow += velocity(0.5 * (a + b)) * geometry.volume(a, b);
    }
    // A measured profile may be at rest behind the lip of the nozzle.
    const double least = std::min(least_velocity(setup), stream.velocity);
    rows[field::u1] = geometry.marches ? std::max(flow / volume, least) : flow / volume;
    parcels.push_back({mass_per_volume(geometry, rows) * volume, rows});
  }
  return parcels;
}

/// Takes this mass from the outer edge of the jet, and returns its mean velocity.
double take_from_edge(Parcels& jet, double mass) {
  double momentum = 0.0;
  for (double wanted = mass; wanted > 0.0;) {
    const double taken = std::min(wanted, jet.back().mass);
    momentum += taken * jet.back().rows[field::u1];
    wanted -= taken;
    if ((jet.back().mass -= taken) == 0.0) jet.pop_back();
  }
  return momentum / mass;
}

/// Appends the burnt layer, with the stoichiometric mixture in its middle. It is as thick as heat
/// diffuses while the jet moves one diameter, and its share of jet fluid is taken from the jet.
void light_the_edge(const JetSetup& setup, double outer_velocity, Parcels& jet) {
  constexpr int cells = 24;
  const Medium medium = medium_of(setup);
  const auto hottest = hottest_flame(medium);
  if (!hottest) return;
  const gas::Gas& gas = *setup.gas;
  const auto& [inner, outer] = medium.streams;
  const double Z_st =
      gas::stoichiometric_mixture_fraction(gas.mechanism(), inner.Y, outer.Y).value_or(0.5);
  const double exponent = std::log2(1.0 / std::clamp(Z_st, 0.01, 0.9));

  const Geometry geometry = geometry_of(setup);
  const gas::Properties hot = gas::Evaluator(setup.gas).properties(*hottest);
  const JetSize nozzle = size_at_nozzle(setup);
  const double d = nozzle.width, time = d / std::max(nozzle.excess, nozzle.fastest);
  const double thickness =
      std::min(4.0 * std::sqrt(hot.conductivity / (hot.density * hot.cp) * time), d);
  const double volume = geometry.volume(0.5 * d, 0.5 * d + thickness) / cells;

  const std::vector<std::size_t> slow = slow_species(medium);
  Parcels layer;
  double from_jet = 0.0;
  for (int i = 0; i < cells; ++i) {
    const double Z = std::pow(1.0 - (i + 0.5) / cells, exponent);
    std::vector<double> rows = resting_cell(
        setup.gas,
        gas::equilibrate(gas, gas.mix(outer, inner, Z), gas::Hold::enthalpy_pressure, slow));
    rows[field::jet_fluid] = Z;
    rows[field::u1] = std::lerp(outer_velocity, jet.back().rows[field::u1], Z);
    layer.push_back({mass_per_volume(geometry, rows) * volume, std::move(rows)});
    from_jet += Z * layer.back().mass;
  }
  // A light, slow jet in a heavy, quick coflow could not fill so thick a layer.
  double whole_jet = 0.0;
  for (const Parcel& parcel : jet) whole_jet += parcel.mass;
  const double scale = std::min(1.0, 0.5 * whole_jet / from_jet);
  const double edge_velocity = take_from_edge(jet, scale * from_jet);
  for (Parcel& parcel : layer) {
    parcel.mass *= scale;
    parcel.rows[field::u1] =
        std::lerp(outer_velocity, edge_velocity, parcel.rows[field::jet_fluid]);
    jet.push_back(std::move(parcel));
  }
}

/// From the axis outward, on both sides.
Line mirrored(const Parcels& parcels, const Geometry& geometry, std::size_t species) {
  const std::size_t half = parcels.size();
  Line line(species, 2 * half);
  line.geometry = geometry;
  double volume = 0.0;
  for (std::size_t i = 0; i < half; ++i) {
    volume += parcels[i].mass / mass_per_volume(geometry, parcels[i].rows);
    line.faces[half - 1 - i] = -(line.faces[half + 1 + i] = geometry.place_of(volume));
    for (const std::size_t cell : {half - 1 - i, half + i}) line.set_cell(cell, parcels[i].rows);
  }
  std::ranges::copy(line[field::u1], line[field::advecting_velocity].begin());
  return line;
}

}  // namespace

Line line_at_nozzle(const JetSetup& setup, double cell_size) {
  const double lip = 0.5 * setup.jet.diameter;
  const double rim = setup.pilot ? 0.5 * setup.pilot->diameter : lip;
  const double end = std::max(rim, setup.measured ? setup.measured->r.back() : 0.0) + 0.25 * lip;
  Parcels parcels = parcels_of(setup, setup.jet, 0.0, lip, cell_size);
  const Parcels coflow = parcels_of(setup, setup.coflow, rim, end, cell_size);
  if (setup.pilot) {
    std::ranges::copy(parcels_of(setup, *setup.pilot, lip, rim, cell_size),
                      std::back_inserter(parcels));
  } else if (!setup.ignition_temperature) {
    light_the_edge(setup, coflow.front().rows[field::u1], parcels);
  }
  std::ranges::copy(coflow, std::back_inserter(parcels));
  return mirrored(parcels, geometry_of(setup), setup.gas->species_count());
}

}  // namespace eddyline::odt
