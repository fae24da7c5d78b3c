#include "odt/counterflow/flashback.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "eddyline/gas/errors.hpp"
#include "eddyline/odt/scales.hpp"
#include "odt/counterflow/line_scales.hpp"
#include "odt/line/saved_state.hpp"

namespace eddyline::odt {

FlashbackWatch::FlashbackWatch(const Setup& setup) {
  // Either nozzle's turbulence can push the flame against the other for a few integral lengths.
  const double patience = 0.05 * setup.length + 3.0 * largest_eddy(setup).value_or(0.0);
  const auto side = [&](const char* name, const Nozzle& nozzle) {
    const double rise = burnt_state(medium_of(setup), nozzle.state).T - nozzle.state.T;
    const double burnt_T = nozzle.state.T + std::max(0.25 * rise, 2.0 * gas::least_flame_rise);
    const bool flammable = rise > 2.0 * gas::least_flame_rise;
    return Side{name, nozzle.velocity,
                flammable ? burnt_T : std::numeric_limits<double>::infinity(), patience};
  };
  sides_ = {side("left", setup.left), side("right", setup.right)};
}

void FlashbackWatch::check(const Line& line, const Inlets& inlets, double dt) {
  const auto T = line[field::temperature];  // a cell at a nozzle may have only just entered
  sides_[0].check(T[1], inlets.left.uA * dt);
  sides_[1].check(T[line.size() - 2], -inlets.right.uA * dt);
}

void FlashbackWatch::Side::check(double T, double inflow) {
  entered = T > burnt_T ? std::max(entered + inflow, 0.0) : 0.0;
  if (entered <= patience) return;
  throw ComputationError(fmt::format(
      "the flame has flashed back into the {0} nozzle, where the gas is at {1:.0f} K: it burns "
      "faster than its jet of {2:.3g} m/s. Raise {0}.velocity or flow.bulk_strain_rate, or make "
      "that stream leaner, colder or more dilute",
      name, T, velocity));
}

void FlashbackWatch::save(SavedState& state) const {
  state["flashback"] = {sides_[0].entered, sides_[1].entered};
}

void FlashbackWatch::restore(const SavedState& state) {
  const auto entered = saved_or_zeros<2>(state, "flashback");
  sides_[0].entered = entered[0];
  sides_[1].entered = entered[1];
}

}  // namespace eddyline::odt
