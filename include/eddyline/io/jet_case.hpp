#pragma once

#include <string>
#include <vector>

#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/jet.hpp"

/// The case of a jet, which is any case with the key `jet`:
///
///     const io::JetCase jet = io::read_jet_case(io::open_case("jet.yaml", {"eddies.C=10"}));
namespace eddyline::io {

struct JetCase {
  odt::JetSetup setup;
  std::vector<double> stations;  ///< ascending: x/d, or in a temporal jet t ΔU/d
  RunSettings run;               ///< only `realizations`, `seed` and `flamelet_reference` count
  OutputSettings output;         ///< any `xt_residence_times` but zero asks for the picture
  stats::Options statistics;     ///< already checked against the gas and the streams
  std::optional<HealingRequest> healing;  ///< if the flame is to heal
  CaseRecord record;
  std::vector<std::string> warnings;  ///< for the user, the mechanism's included
};

/// Throws InputError with the file, the line, the key and what was expected.
[[nodiscard]] JetCase read_jet_case(const CaseSource& source);

/// All but the members that need the flamelets, which are left empty.
[[nodiscard]] stats::Context statistics_context(const JetCase& jet);

}  // namespace eddyline::io
