#pragma once

#include <variant>
#include <vector>

/// The stoichiometric scalar dissipation rate [1/s] that drives an unsteady flamelet from t = 0.
namespace eddyline::steady {

/// A jump at t = 0.
struct ChiStep {
  double before = 0.0, after = 0.0;
};

/// mean (1 + amplitude sin 2π frequency t)
struct ChiSine {
  double mean = 0.0;
  double amplitude = 0.0;  ///< in (0, 1)
  double frequency = 0.0;  ///< [Hz]
};

/// Linear between the points and constant after the last. Time is counted from the first.
struct ChiSeries {
  std::vector<double> t;  ///< strictly ascending [s]
  std::vector<double> chi;
};

using ChiHistory = std::variant<ChiStep, ChiSine, ChiSeries>;

/// Throws InputError unless χ is positive and finite at all times.
void validate(const ChiHistory& history);

/// The value under which the flamelet was steady before t = 0.
[[nodiscard]] double initial_chi(const ChiHistory& history);
[[nodiscard]] double chi_at(const ChiHistory& history, double t);

/// The external time [s] of the criteria at time t: χ/|dχ/dt|, which may be infinite. That says
/// nothing of a step, so there it is the time since the jump.
[[nodiscard]] double external_time(const ChiHistory& history, double t);
/// Its least value over all times; zero for a step.
[[nodiscard]] double shortest_external_time(const ChiHistory& history);

}  // namespace eddyline::steady
