#pragma once

#include <optional>

#include "steady/numerics/newton.hpp"

namespace eddyline::steady {

/// The length of a step where the flames on the way are of no interest.
inline constexpr double long_step = 0.6;

/// Follows a branch of steady flames through its turning points by pseudo-arclength continuation:
/// a step along the tangent, a new grid, and Newton's method at a right angle to the tangent.
class Continuation {
 public:
  enum class Event {
    stepped,
    arrived,  ///< at the target strain rate
    turned,   ///< the flame is the turning point itself
    stalled   ///< no step converges; the flame is the last one that did
  };

  /// Sets out from a steady flame toward higher strain if `rising`, and else toward lower.
  Continuation(FlameEquations& equations, Flame start, bool rising, double max_step,
               double tolerance);

  /// Takes one step, which ends at this log_strain rather than pass it.
  Event advance(double target);

  /// Steps until something else happens.
  Event run_to(double target);

  [[nodiscard]] const Flame& flame() const { return here_.flame; }

 private:
  struct Point {
    Flame flame;
    Change tangent;      ///< of unit length, in the direction of travel
    bool exact = false;  ///< whether that is from the Jacobian at the flame itself
  };

  std::optional<Point> step_from(const Point& start, double length, bool new_grid,
                                 std::optional<double> log_strain = std::nullopt);
  std::optional<Point> turning_point(Point beyond, double distance);
  Event turn();
  Event pass_corner(double target);

  Newton newton_;
  std::size_t species_;
  double max_step_, tolerance_;
  Point here_;
  double direction_;  ///< +1 while the strain rate rises, −1 while it falls
  double step_;
  double distance_on_grid_ = 0.0;
  int steps_taken_ = 0;
  bool has_turned_ = false;
};

}  // namespace eddyline::steady
