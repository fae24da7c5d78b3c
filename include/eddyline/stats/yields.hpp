#pragma once

#include <optional>
#include <span>
#include <vector>

#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/stats/results.hpp"

namespace eddyline::stats {

/// The numbers that follow from the net mass of each species that a flame makes, `produced`. For a
/// speed, that is for each unit of area and of time [kg/m²/s]. A turbulent line and a steady flame
/// share these definitions.
class Yields {
 public:
  struct Emission {
    Quantity quantity;
    std::size_t species = 0;
  };

  /// With `one_stream`, the right state of the plan is that of a wall, or stands for nothing.
  explicit Yields(const Plan& plan, bool one_stream = false) : Yields(plan.design(), one_stream) {}
  explicit Yields(const Design& design, bool one_stream = false);

  /// Nothing unless the flame is premixed [m/s].
  [[nodiscard]] std::optional<double> consumption_speed(std::span<const double> produced) const;
  /// In the units of `produced`.
  [[nodiscard]] double fuel_burnt(std::span<const double> produced) const;
  /// Those of NO and CO that the mechanism has, and that are no fuel.
  [[nodiscard]] const std::vector<Emission>& emissions() const { return emissions_; }
  /// All of them, for a flame that burns.
  [[nodiscard]] std::vector<Headline> headlines(std::span<const double> produced) const;

  [[nodiscard]] static Quantity speed_quantity();

 private:
  std::optional<gas::LinearScalar> speed_;
  std::vector<std::size_t> fuels_;
  std::vector<Emission> emissions_;
};

}  // namespace eddyline::stats
