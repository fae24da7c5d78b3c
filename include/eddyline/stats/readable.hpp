#pragma once

#include <string>

/// Units for people, as the reports spell them.
namespace eddyline::stats {

struct ReadableUnit {
  double size = 1.0;  ///< in SI units
  std::string name;   ///< empty for a pure number
};

/// The unit in which a value of this magnitude has few digits: 2e9 "W m-3" gives 1e9 and "GW/m³".
[[nodiscard]] ReadableUnit readable_unit(const std::string& units, double magnitude);

}  // namespace eddyline::stats
