#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "eddyline/gas/mechanism.hpp"

/// Species as users name them. Each fault is an InputError, to which the caller adds the key.
namespace eddyline::io {

/// The index of a species, by its name or a common formula. The error suggests the nearest name.
[[nodiscard]] std::size_t species_named(std::string_view name, const gas::Mechanism& mechanism);

/// An amount for each species, not normalized, from "H2", "H2:2, O2:1" or "H2:2 O2:1".
[[nodiscard]] std::vector<double> parse_composition(std::string_view text,
                                                    const gas::Mechanism& mechanism);

/// The same, with amounts of either sign.
[[nodiscard]] std::vector<double> parse_weights(std::string_view text,
                                                const gas::Mechanism& mechanism);

/// The indices of "H2O,OH". A name may hold a comma, as in 1,3-C4H6.
[[nodiscard]] std::vector<std::size_t> parse_species_list(std::string_view text,
                                                          const gas::Mechanism& mechanism);

}  // namespace eddyline::io
