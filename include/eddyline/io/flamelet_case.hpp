#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/odt/jet.hpp"
#include "eddyline/odt/setup.hpp"
#include "eddyline/steady/flamelet_study.hpp"

/// The flamelet case, whose keys docs/flamelets.md lists.
namespace eddyline::io {

struct FlameletCase {
  steady::FlameletStudy study;
  CaseRecord record;
  std::vector<std::string> warnings;  ///< for the user, the mechanism's included
};

/// Also takes a non-premixed counterflow case, and uses its gas and its two streams. Throws
/// InputError with the file, the line, the key and what was expected.
[[nodiscard]] FlameletCase read_flamelet_case(const CaseSource& source);

/// The flamelets to set beside an ODT flame: rotational, with S1 = 1/2, no vorticity and C_vd = 1.
/// Nothing unless the flame is reacting and has a fuel in one nozzle and an oxidizer in the other.
[[nodiscard]] std::optional<steady::FlameletStudy> flamelet_study(const odt::Setup& setup);
[[nodiscard]] std::optional<steady::FlameletStudy> flamelet_study(const odt::JetSetup& setup);

}  // namespace eddyline::io
