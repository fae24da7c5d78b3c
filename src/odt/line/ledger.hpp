#pragma once

#include <span>
#include <vector>

#include "eddyline/gas/mechanism.hpp"
#include "eddyline/odt/records.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// Mass, enthalpy and the mass of each species, in that order, for a unit of cross-section.
struct Account {
  std::vector<double> amounts;

  explicit Account(std::size_t species) : amounts(2 + species) {}

  /// Adds `mass` [kg/m²] of a fluid, given as a value for each row of a line.
  void add(std::span<const double> fluid, double mass);
  /// Adds `mass` of the fluid in one cell.
  void add(const Line& line, std::size_t cell, double mass);
  /// Adds masses[i] of the fluid in each cell i.
  void add(const Line& line, std::span<const double> masses);

  [[nodiscard]] Inventory inventory(const gas::Mechanism& mechanism) const;
};

[[nodiscard]] Account stored_on(const Line& line);

struct Ledger {
  Account initial, entered, sideways;
  double radiated = 0.0;  ///< [J/m²]; `sideways` has it too

  explicit Ledger(std::size_t species) : initial(species), entered(species), sideways(species) {}

  /// The net mass of each species that has been made, if this is the line now.
  [[nodiscard]] std::vector<double> made(const Line& line) const;

  void radiate(double enthalpy) {
    radiated += enthalpy;
    sideways.amounts[1] += enthalpy;
  }
};

}  // namespace eddyline::odt
