#pragma once

#include <span>
#include <vector>

#include "odt/chemistry/chemistry.hpp"
#include "odt/line/padded.hpp"

namespace eddyline::odt {

/// While a line marches dx, each of its cells reacts for a time of its own, dx/u. This converts the
/// rates of the line, which are for a metre, to those of the chemistry, which are for a second.
class OwnTimes {
 public:
  /// From the velocities at the start of the step, and their rates in it.
  void set(std::span<const double> u, std::span<const double> du_dx, double dx);

  [[nodiscard]] std::span<const double> seconds() const { return seconds_; }
  /// Valid until the next call.
  [[nodiscard]] Surroundings per_second(Surroundings given);
  void per_second(std::span<double> rate) const;
  void per_metre(gas::Rows rates) const;

 private:
  std::vector<double> u_, inverse_u_, seconds_, enthalpy_rate_;
  PaddedTable species_rates_;
};

}  // namespace eddyline::odt
