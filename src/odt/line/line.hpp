#pragma once

#include <array>
#include <span>
#include <vector>

#include "eddyline/gas/table.hpp"
#include "odt/line/geometry.hpp"
#include "odt/line/padded.hpp"

namespace eddyline::odt {

/// The rows of a line. All are intensive: maps carry them along, and merging averages them.
namespace field {
enum : std::size_t {
  density,      ///< [kg/m³]
  temperature,  ///< [K]; the enthalpy defines it, and this is the best guess
  // What the last continuous step left behind:
  viscosity,            ///< [Pa s]
  heat_release,         ///< [W/m³]
  expansion,            ///< Θ = −(1/ρ) Dρ/Dt from diffusion and reaction [1/s]
  advecting_velocity,   ///< uA [m/s]; on a marching line, the u1 that last placed the faces
  dilatation_velocity,  ///< uD [m/s]
  acceleration,         ///< D(uA)/Dt [m/s²]
  unstirred,            ///< 1 after a step, 0 after a map
  // What diffuses:
  u1,  ///< [m/s]; under `strained`, the three hold the turbulence alone
  u2,
  u3,
  spread_rate,  ///< V [1/s], of the closures `similarity` and `strained`
  enthalpy,     ///< [J/kg]
  first_species
};
/// Each species has three rows: its mass fraction, its chemical rate, and the trend of that.
inline constexpr std::size_t rows_of_a_species = 3;
constexpr std::size_t count(std::size_t species) {
  return first_species + rows_of_a_species * species;
}
inline constexpr std::array names{"density",
                                  "temperature",
                                  "viscosity",
                                  "heat_release",
                                  "expansion",
                                  "advecting_velocity",
                                  "dilatation_velocity",
                                  "acceleration",
                                  "unstirred",
                                  "u1",
                                  "u2",
                                  "u3",
                                  "spread_rate",
                                  "enthalpy"};
static_assert(names.size() == first_species);
inline constexpr std::size_t velocities = enthalpy - u1;  ///< u1, u2, u3 and V
/// A jet has no V. Its row holds the share of fluid from the nozzle, which diffuses like momentum.
inline constexpr std::size_t jet_fluid = spread_rate;
}  // namespace field

/// Lagrangian finite-volume cells, as a struct of arrays: cells[field::u1][i].
template <class Faces, class Fields>
struct Cells {
  Faces faces;    ///< [m], ascending
  Fields fields;  ///< the rows of `field`, the mass fractions, their chemical rates and trends
  Geometry geometry;

  [[nodiscard]] std::size_t size() const { return faces.size() - 1; }
  [[nodiscard]] std::size_t species() const {
    return (gas::ConstRows(fields).rows - field::first_species) / field::rows_of_a_species;
  }
  [[nodiscard]] double width(std::size_t i) const { return faces[i + 1] - faces[i]; }
  [[nodiscard]] double centre(std::size_t i) const { return 0.5 * (faces[i] + faces[i + 1]); }
  [[nodiscard]] double volume(std::size_t i) const {
    return geometry.volume(faces[i], faces[i + 1]);
  }
  /// How far the line's time moves while a second passes in the cell.
  [[nodiscard]] double pace(std::size_t i) const {
    return geometry.marches ? fields[field::advecting_velocity][i] : 1.0;
  }
  [[nodiscard]] double mass(std::size_t i) const {
    return fields[field::density][i] * pace(i) * volume(i);
  }

  std::span<double> operator[](std::size_t row) { return fields[row]; }
  std::span<const double> operator[](std::size_t row) const { return fields[row]; }

  gas::Rows Y() { return of_species<gas::Rows>(fields, 0); }
  [[nodiscard]] gas::ConstRows Y() const { return of_species<gas::ConstRows>(fields, 0); }

  /// dY/dt from reactions, averaged over the last step [1/s].
  gas::Rows chemical_rates() { return of_species<gas::Rows>(fields, 1); }
  [[nodiscard]] gas::ConstRows chemical_rates() const {
    return of_species<gas::ConstRows>(fields, 1);
  }

  /// What those rates gained from the step before; zero after a jump, which does not go on [1/s].
  gas::Rows chemical_trends() { return of_species<gas::Rows>(fields, 2); }
  [[nodiscard]] gas::ConstRows chemical_trends() const {
    return of_species<gas::ConstRows>(fields, 2);
  }

 private:
  template <class Rows>
  [[nodiscard]] Rows of_species(Rows all, std::size_t block) const {
    return all.slice(field::first_species + block * species(), species());
  }
};

/// A view of some cells of a line, valid until the line gains or loses a cell.
using Section = Cells<std::span<const double>, gas::Rows>;

struct Line : Cells<std::vector<double>, gas::Table> {
  Line() = default;
  Line(std::size_t species, std::size_t cells) { resize(species, cells); }

  /// The rows have room at their ends: see padded.hpp.
  void resize(std::size_t species, std::size_t cells) {
    faces.resize(cells + 1);
    resize_with_room(fields, field::count(species), cells);
  }

  Section section(std::size_t first, std::size_t count) {
    const gas::Rows rows = fields;
    return {std::span(faces).subspan(first, count + 1),
            {rows.data + first, rows.rows, count, rows.stride},
            geometry};
  }
  Section whole() { return section(0, size()); }

  /// Makes room for `count` cells before cell `at`. They hold no values yet, and no width.
  void insert(std::size_t at, std::size_t count) {
    const std::size_t old_size = size();
    faces.insert(faces.begin() + at, count, faces[at]);
    resize(species(), old_size + count);
    for (std::size_t row = 0; row < fields.rows(); ++row) {
      const std::span<double> values = fields[row];
      std::copy_backward(values.begin() + at, values.begin() + old_size, values.end());
    }
  }

  /// Moves every row of cell i but its density toward value(row), by a share of the way.
  template <class Values>
  void blend(std::size_t i, double share, const Values& value) {
    for (std::size_t row = field::density + 1; row < fields.rows(); ++row) {
      fields[row][i] += share * (value(row) - fields[row][i]);
    }
  }

  void set_cell(std::size_t i, std::span<const double> values) {
    for (std::size_t row = 0; row < values.size(); ++row) fields[row][i] = values[row];
  }
};

}  // namespace eddyline::odt
