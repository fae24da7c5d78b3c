#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "eddyline/odt/setup.hpp"
#include "odt/eddies/random.hpp"

namespace eddyline::odt {

using Velocity = std::array<double, 3>;

/// The velocities at both nozzles, with u1 positive to the right.
struct NozzleVelocities {
  Velocity left{}, right{};
};

/// The velocity at one nozzle, as a function of time alone.
class Inflow {
 public:
  /// `direction` is +1 for the left nozzle and −1 for the right.
  Inflow(const Nozzle& nozzle, double direction, Random random);

  [[nodiscard]] Velocity at(double time);

 private:
  [[nodiscard]] Velocity synthetic_fluctuation(double time);
  [[nodiscard]] Velocity measured_fluctuation(double time) const;
  const Velocity& noise(std::int64_t node);

  double speed_, direction_;
  Turbulence turbulence_;
  Velocity series_mean_{};
  Random random_;

  struct Node {
    std::int64_t index = std::numeric_limits<std::int64_t>::min();
    Velocity noise{};
  };
  std::array<Node, 32> recent_nodes_;
};

}  // namespace eddyline::odt
