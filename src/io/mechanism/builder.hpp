#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "eddyline/io/mechanism_file.hpp"

/// What the readers of every mechanism format share.
namespace eddyline::io::mechanism {

inline constexpr double angstrom = 1e-10;           ///< [m]
inline constexpr double cubic_angstrom = 1e-30;     ///< [m³]
inline constexpr double debye = 1e-21 / 299792458;  ///< [C m]

/// A line of a file.
struct Place {
  std::string_view file;
  int line = 0;  ///< 0 for the file as a whole

  [[nodiscard]] std::string str() const;
  [[noreturn]] void fail(const std::string& cause) const;
};

/// "AR" becomes "Ar".
[[nodiscard]] std::string element_symbol(std::string_view name);
/// [kg/kmol]; nothing for an unknown symbol.
[[nodiscard]] std::optional<double> standard_atomic_mass(std::string_view symbol);

/// The symbol of each element of a species, with its number of atoms.
using Formula = std::vector<std::pair<std::string, double>>;

/// Collects a mechanism, and refuses what is unphysical, inconsistent or past the limits.
class Builder {
 public:
  /// With the standard atomic mass, unless one is given.
  void add_element(std::string_view name, std::optional<double> atomic_mass, Place place);
  [[nodiscard]] bool has_element(std::string_view name) const;

  /// Returns its index. Its data may follow later.
  std::size_t add_species(std::string_view name, Place place);
  /// An exact match, or else the only match in another letter case.
  [[nodiscard]] std::optional<std::size_t> find_species(std::string_view name) const;
  [[noreturn]] void fail_unknown_species(std::string_view name, Place place) const;
  [[nodiscard]] const std::vector<gas::Species>& species() const { return mechanism_.species; }

  void set_formula(std::size_t species, const Formula& formula, Place place);
  void set_thermo(std::size_t species, gas::SpeciesThermo thermo, Place place);
  void set_molecule(std::size_t species, const gas::Molecule& molecule, Place place);

  /// Writes its equation. Every formula must have been set.
  void add_reaction(gas::Reaction reaction, bool marked_duplicate, Place place);

  void warn(Place place, const std::string& message);

  [[nodiscard]] LoadedMechanism finish(Place place);

 private:
  void check_balance(const gas::Reaction& reaction, Place place) const;
  void merge_negative_tables();
  void check_duplicates();

  gas::Mechanism mechanism_;
  std::unordered_multimap<std::string, std::size_t> species_by_upper_name_;
  std::vector<std::pair<Place, bool>> reaction_marks_;  ///< where, and whether marked duplicate
  std::vector<std::string> warnings_;
  std::size_t warnings_left_out_ = 0;
};

}  // namespace eddyline::io::mechanism
