#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "eddyline/gas/mechanism.hpp"

/// Species by their atoms. A name says nothing sure: water may be H2O, h2o, H2O(6) or S7.
namespace eddyline::gas {

/// Whether the species has just the atoms of a formula such as "CO2" or "Ar". An ion has not.
[[nodiscard]] bool has_formula(const Mechanism& mechanism, std::size_t species,
                               std::string_view formula);

/// The species with these atoms. Among isomers and excited states it is the most stable one, by the
/// enthalpy of formation: OH and not OH*, triplet and not singlet O2.
[[nodiscard]] std::optional<std::size_t> find_by_formula(const Mechanism& mechanism,
                                                         std::string_view formula);

/// The species that a user means: the one of this name; or else, if the name is the formula of a
/// common small molecule, that molecule. A formula such as C2H6O would leave the isomer in doubt.
[[nodiscard]] std::optional<std::size_t> find_by_name_or_formula(const Mechanism& mechanism,
                                                                 std::string_view name);

/// As a common small molecule is written, such as NH3; or else with C and H first, as in C2H6O.
[[nodiscard]] std::string chemical_formula(const Mechanism& mechanism, std::size_t species);

}  // namespace eddyline::gas
