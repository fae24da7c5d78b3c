#include "eddyline/steady/s_curve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "steady/flamelets/flamelet_equations.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

void validate_curve_options(const SCurveOptions& options) {
  if (!(options.min_strain_rate >= 0.0 && std::isfinite(options.min_strain_rate))) {
    throw InputError(fmt::format("the least strain rate of an S-curve must be positive, not {} 1/s",
                                 options.min_strain_rate));
  }
  if (!(options.unstable_extent > 0.0 && options.unstable_extent <= 1.0)) {
    throw InputError(
        fmt::format("the extent of the unstable branch must be above 0 and at most 1, not {}",
                    options.unstable_extent));
  }
  if (!(options.step >= 0.005 && options.step <= 2.0)) {
    throw InputError(
        fmt::format("the step along an S-curve must be from 0.005 to 2, not {}", options.step));
  }
}

/// Gathers the flamelets of a curve, starting from one in the middle of its stable branch.
class CurveTracer {
 public:
  CurveTracer(FlameletEquations& equations, const SCurveOptions& options)
      : equations_(equations), options_(options) {}

  SCurve trace(Flame start) {
    Continuation branch = set_out(std::move(start), true);
    const Event event = rise_to_extinction(branch);
    if (event == Event::stalled) throw equations_.lost_at(branch.flame());
    const double largest = flamelets_.back().strain_rate;
    if (options_.min_strain_rate >= largest) {
      throw InputError(
          fmt::format("the S-curve cannot start at a strain rate of {:g} 1/s: the flame is out "
                      "above {:.4g} 1/s",
                      options_.min_strain_rate, largest));
    }
    start_curve_at(options_.min_strain_rate > 0.0 ? options_.min_strain_rate : 1e-3 * largest);
    if (radiates() && !quenched_ && options_.min_strain_rate == 0.0)
      extend_to_radiative_extinction();

    SCurve curve{.end = CurveEnd::faded, .radiative_extinction = quenched_};
    if (event == Event::turned) {
      curve.extinction = flamelets_.size() - 1;
      curve.end = descend_unstable_branch(branch);
    }
    curve.flamelets = std::move(flamelets_);
    return curve;
  }

  /// Both ways from one cool flame. Whatever is found is valid, however the branch ends.
  void add_cool_branch(const Flame& start, SCurve& curve) {
    Continuation up = set_out(start, true);
    curve.cool_stalled = rise_to_extinction(up) == Event::stalled;
    const double least = std::log(curve.flamelets.front().strain_rate);
    Continuation down = set_out(start, false);
    if (down.flame().log_strain > least) descend_stable_branch(down, least);
    curve.cool = std::move(flamelets_);
  }

 private:
  using Event = Continuation::Event;

  Continuation set_out(Flame flame, bool rising) {
    return {equations_, std::move(flame), rising, options_.step, options_.solver.tolerance};
  }

  Flamelet flamelet_at(const Continuation& branch) {
    return equations_.describe(branch.flame(), std::exp(branch.flame().log_strain));
  }

  /// Returns `stepped` if the flame fades away with no turning point.
  Event rise_to_extinction(Continuation& branch) {
    flamelets_.push_back(flamelet_at(branch));
    Event event = Event::stepped;
    while (event == Event::stepped && is_burning(equations_, branch.flame(), equations_.scales())) {
      event = branch.advance(infinite_strain);
      if (event == Event::stalled) break;
      // Each grid has a turning point of its own, which the last flamelet may have passed.
      Flamelet next = flamelet_at(branch);
      std::erase_if(flamelets_, [&](const Flamelet& earlier) {
        return earlier.strain_rate > next.strain_rate * (1.0 - 1e-4);
      });
      flamelets_.push_back(std::move(next));
    }
    return event;
  }

  [[nodiscard]] bool radiates() const {
    return equations_.evaluator().gas().radiation().has_value();
  }

  /// Puts flamelets before the first one, down to this ln S* or to whatever comes first.
  Event descend_stable_branch(Continuation& branch, double target) {
    Event event = Event::stepped;
    while (event == Event::stepped) {
      event = branch.advance(target);
      if (event == Event::stalled) break;
      Flamelet next = flamelet_at(branch);
      const auto kept = std::find_if(
          flamelets_.begin(), flamelets_.end() - 1,
          [&](const Flamelet& one) { return one.strain_rate > next.strain_rate * (1.0 + 1e-4); });
      flamelets_.insert(flamelets_.erase(flamelets_.begin(), kept), std::move(next));
    }
    return event;
  }

  /// Leaves the curve as it is, if no flow that lasts less than a day is slow enough.
  void extend_to_radiative_extinction() {
    constexpr double slowest = 1e-5;  // 1/s
    if (flamelets_.front().strain_rate <= slowest) return;
    std::vector<Flamelet> before = flamelets_;
    Continuation branch = set_out(equations_.recover(flamelets_.front()), false);
    quenched_ = descend_stable_branch(branch, std::log(slowest)) == Event::turned;
    if (!quenched_) flamelets_ = std::move(before);
  }

  /// Extends the stable branch down to this S*, or cuts it there.
  void start_curve_at(double strain_rate) {
    const auto above = std::ranges::find_if(
        flamelets_.begin(), flamelets_.end() - 1,
        [&](const Flamelet& flamelet) { return flamelet.strain_rate > strain_rate * 1.01; });
    // The turning point is no place to set out from, since both ways lead down.
    const bool from_below = above != flamelets_.begin();
    Continuation branch = set_out(equations_.recover(*(from_below ? above - 1 : above)),
                                  from_below && (above - 1)->strain_rate < strain_rate);
    flamelets_.erase(flamelets_.begin(), above);
    const double target = std::log(strain_rate);
    const Event event = from_below ? branch.run_to(target) : descend_stable_branch(branch, target);
    quenched_ = !from_below && event == Event::turned && radiates();
    if (quenched_) return;
    if (event != Event::arrived) throw equations_.lost_at(branch.flame());
    if (from_below) flamelets_.insert(flamelets_.begin(), flamelet_at(branch));
    flamelets_.front().strain_rate = strain_rate;
  }

  CurveEnd descend_unstable_branch(Continuation& branch) {
    const double target = branch.flame().log_strain + std::log(options_.unstable_extent);
    while (branch.flame().log_strain > target) {
      const Event event = branch.advance(target);
      if (event == Event::stalled) return CurveEnd::stalled;
      Flamelet next = flamelet_at(branch);
      next.stable = false;
      if (next.strain_rate < flamelets_.back().strain_rate) flamelets_.push_back(std::move(next));
      if (event == Event::turned) return CurveEnd::ignition;
    }
    return CurveEnd::extent_reached;
  }

  FlameletEquations& equations_;
  const SCurveOptions& options_;
  std::vector<Flamelet> flamelets_;
  bool quenched_ = false;  ///< by radiation, below the first flamelet
};

}  // namespace

SCurve trace_s_curve(const FlameletProblem& problem, const SCurveOptions& options) {
  validate_curve_options(options);
  const auto equations = FlameletEquations::create(problem, options.solver);
  std::optional<Flame> lit = equations->lit_flame(options.solver);
  if (!lit) {
    throw ComputationError(fmt::format(
        "these streams burn at no strain rate: their stoichiometric mixture gains only {:.0f} K",
        equations->scales().temperature_rise));
  }
  SCurve curve = CurveTracer(*equations, options).trace(std::move(*lit));
  if (!curve.extinction || !options.seeks_cool_flames) return curve;
  if (const auto cool =
          equations->cool_flame(curve.flamelets.front().strain_rate, options.solver)) {
    CurveTracer(*equations, options).add_cool_branch(*cool, curve);
  }
  return curve;
}

}  // namespace eddyline::steady
