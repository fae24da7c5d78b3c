#pragma once

#include <optional>

#include "eddyline/odt/records.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

/// Waits for a line that starts unlit to light. For any other line it does nothing.
class IgnitionWatch {
 public:
  explicit IgnitionWatch(const Medium& medium)
      : temperature_(medium.ignition_temperature),
        first_step_(medium.first_step),
        share_(Accuracy(medium.solver).induction_share) {}

  [[nodiscard]] bool is_waiting() const { return temperature_ && !event_; }
  [[nodiscard]] const std::optional<Ignition>& event() const { return event_; }

  /// Radicals grow through many decades while they are too few for any control of the error to
  /// notice. So until the line has lit, a step is a small share of the time so far.
  [[nodiscard]] double longest_step(double time) const;
  /// Call it after each step, which went from `time` to `time + dt`.
  void look(const Line& line, double time, double dt);

  void save(SavedState& state) const;
  void restore(const SavedState& state, std::size_t species);

 private:
  std::optional<double> temperature_;
  double first_step_, share_;
  double hottest_ = 0.0;  ///< after the last step [K]
  std::optional<Ignition> event_;
};

}  // namespace eddyline::odt
