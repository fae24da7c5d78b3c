#include "odt/line/ignition_watch.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "odt/line/saved_state.hpp"

namespace eddyline::odt {

double IgnitionWatch::longest_step(double time) const {
  return is_waiting() ? std::max(first_step_, share_ * time)
                      : std::numeric_limits<double>::infinity();
}

void IgnitionWatch::look(const Line& line, double time, double dt) {
  if (!temperature_ || event_) return;
  const auto T = line[field::temperature];
  const std::size_t cell = std::ranges::max_element(T) - T.begin();
  const double before = std::exchange(hottest_, T[cell]);
  if (hottest_ < *temperature_) return;
  Ignition lit{time + dt * (*temperature_ - before) / (hottest_ - before)};
  for (std::size_t k = 0; k < line.species(); ++k) lit.Y.push_back(line.Y()[k][cell]);
  event_ = std::move(lit);
}

void IgnitionWatch::save(SavedState& state) const {
  if (!temperature_) return;
  state["hottest"] = {hottest_};
  if (!event_) return;
  state["ignition_time"] = {event_->time};
  state["ignition_Y"] = event_->Y;
}

void IgnitionWatch::restore(const SavedState& state, std::size_t species) {
  if (!temperature_) return;
  hottest_ = saved_value(state, "hottest");
  event_.reset();
  if (!state.contains("ignition_time")) return;
  const auto Y = saved_array(state, "ignition_Y", species);
  event_ = {saved_value(state, "ignition_time"), {Y.begin(), Y.end()}};
}

}  // namespace eddyline::odt
