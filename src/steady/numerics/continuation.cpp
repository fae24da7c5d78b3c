#include "steady/numerics/continuation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "gas/tables.hpp"

namespace eddyline::steady {

Continuation::Continuation(FlameEquations& equations, Flame start, bool rising, double max_step,
                           double tolerance)
    : newton_(equations),
      species_(equations.species_count()),
      max_step_(max_step),
      tolerance_(tolerance),
      here_{.flame = std::move(start), .exact = true},
      direction_(rising ? 1.0 : -1.0),
      step_(max_step) {
  if (!newton_.linearize(here_.flame)) {
    throw ComputationError("the Jacobian of the flame at the start of a branch is singular");
  }
  here_.tangent = newton_.tangent();
  if (!rising) here_.tangent.scale(-1.0);
}

std::optional<Continuation::Point> Continuation::step_from(const Point& start, double length,
                                                           bool new_grid,
                                                           std::optional<double> log_strain) {
  newton_.equations().stage = fmt::format("following the branch, in step {}", steps_taken_);
  Flame flame = start.flame;
  Change heading = start.tangent;
  apply(heading, length, newton_.equations(), flame);
  if (new_grid) {
    const std::vector<double> old_grid = flame.x;
    newton_.equations().regrid(flame, flame.x.size());
    heading.state = interpolate(old_grid, heading.state, flame.x);
  }
  flame.log_strain = log_strain.value_or(flame.log_strain);
  if (!(log_strain ? newton_.solve(flame, tolerance_)
                   : newton_.solve_across(heading, flame, tolerance_))) {
    return std::nullopt;
  }

  // The iteration's Jacobian gives a good enough tangent, unless a turning point is near.
  Change tangent = newton_.tangent();
  const bool exact = tangent.log_strain < 0.2;
  if (exact) {
    if (!newton_.linearize(flame)) return std::nullopt;
    tangent = newton_.tangent();
  }
  // When a front gains or loses its anchor, its temperatures change their meaning.
  const double cosine = tangent.shifts.size() == heading.shifts.size()
                            ? branch_product(tangent, heading, species_)
                            : std::copysign(1.0, heading.log_strain);
  if (!(std::abs(cosine) > 0.8)) return std::nullopt;  // too sharp a bend, or another branch
  if (cosine < 0.0) tangent.scale(-1.0);
  return Point{std::move(flame), std::move(tangent), exact};
}

/// Finds the zero of d(log_strain)/d(arc length) by secants, on the grid of a point that lies
/// `distance` from here_ and beyond the turn.
std::optional<Continuation::Point> Continuation::turning_point(Point beyond, double distance) {
  double earlier_slope = here_.tangent.log_strain;
  for (int iteration = 0; iteration < 12; ++iteration) {
    const double slope = beyond.tangent.log_strain;
    // The slope may jump over zero, as a point crosses from one fit of the thermo data to the next.
    if (std::abs(slope) < 1e-4 || std::abs(slope * distance) < 1e-6) return beyond;
    distance = std::clamp(distance * slope / (earlier_slope - slope), -step_, step_);
    std::optional<Point> next = step_from(beyond, distance, false);
    if (!next) break;
    earlier_slope = slope;
    beyond = std::move(*next);
  }
  return std::nullopt;
}

Continuation::Event Continuation::advance(double target) {
  if (here_.flame.log_strain == target) return Event::arrived;
  if (++steps_taken_ * max_step_ > 500.0) return Event::stalled;  // the branch is a closed loop

  for (; step_ > 1e-4 * max_step_; step_ /= 2.0) {
    const double remaining = direction_ * (target - here_.flame.log_strain);
    const double slope = direction_ * here_.tangent.log_strain;
    const bool arriving = slope * step_ >= remaining;
    const double length = arriving ? remaining / slope : step_;
    // A new grid shifts the branch a little, which very short steps could not bridge.
    const bool new_grid = length > 0.1 * max_step_ || distance_on_grid_ > 0.5 * max_step_;

    std::optional<Point> next =
        step_from(here_, length, new_grid, arriving ? std::optional(target) : std::nullopt);
    const bool easy = newton_.jacobians() <= 2;
    const bool turned = next && direction_ * next->tangent.log_strain < 0.0;
    if (turned) next = arriving ? std::nullopt : turning_point(std::move(*next), length);
    if (!next || direction_ * (next->flame.log_strain - target) > 0.0) {
      if (!here_.exact && newton_.linearize(here_.flame)) {
        // Its tangent was that of the last guess at it, which near a bend is another.
        Change tangent = newton_.tangent();
        tangent.scale(direction_);
        here_ = {here_.flame, std::move(tangent), true};
      }
      step_ = length;
      distance_on_grid_ = 0.0;
      continue;
    }

    here_ = std::move(*next);
    distance_on_grid_ = new_grid ? 0.0 : distance_on_grid_ + length;
    if (easy) step_ = std::min(1.5 * step_, max_step_);
    if (turned) return turn();
    return arriving ? Event::arrived : Event::stepped;
  }
  const bool has_corners = !newton_.equations().evaluator().gas().tables().kinetics.abrupt.empty();
  return has_corners && !has_turned_ ? pass_corner(target) : Event::stalled;
}

Continuation::Event Continuation::turn() {
  direction_ = -direction_;
  has_turned_ = true;
  return Event::turned;
}

/// With an order below one, the branch has a corner where a reactant first leaks through the flame,
/// and no tangent leads round it. So the flame is followed in time, at a slightly other strain
/// rate.
Continuation::Event Continuation::pass_corner(double target) {
  constexpr double stride = 0.003, collapse = 300.0, steady = 1e3;  // K; in the model's time
  const bool arriving = direction_ * (target - here_.flame.log_strain) <= stride;
  Flame flame = here_.flame;
  flame.log_strain = arriving ? target : flame.log_strain + direction_ * stride;
  const double hottest = std::ranges::max(flame.state[species_]);
  double dt = 1e-8;
  for (int attempt = 0; attempt < 2000 && dt < steady; ++attempt) {
    Flame next = flame;
    const bool converged = newton_.step_in_time(next, dt, false);
    dt *= converged ? 1.5 : 0.25;
    if (converged) flame = std::move(next);
    if (std::ranges::max(flame.state[species_]) < hottest - collapse) return turn();
  }
  if (dt < steady || !newton_.solve(flame, tolerance_) || !newton_.linearize(flame))
    return Event::stalled;
  here_ = {std::move(flame), newton_.tangent(), true};
  here_.tangent.scale(direction_);
  step_ = 0.1 * max_step_;
  return arriving ? Event::arrived : Event::stepped;
}

Continuation::Event Continuation::run_to(double target) {
  Event event = Event::stepped;
  while (event == Event::stepped) event = advance(target);
  return event;
}

}  // namespace eddyline::steady
