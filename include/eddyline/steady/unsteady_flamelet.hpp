#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "eddyline/gas/table.hpp"
#include "eddyline/steady/chi_history.hpp"
#include "eddyline/steady/flamelet.hpp"
#include "eddyline/steady/quasi_steadiness.hpp"

/// The classical flamelet in time (Peters' equations, unity Lewis number) under a given χ_st(t).
namespace eddyline::steady {

enum class ChiProfile {
  counterflow,  ///< χ(Z) has the shape of classical_chi
  uniform       ///< χ = χ_st at every Z
};

struct UnsteadyOptions {
  ChiHistory history;
  /// [s]. Zero picks ten mixing times after a step, four periods of a sine, or the whole series.
  double duration = 0.0;
  std::size_t samples = 201;  ///< evenly spaced, from t = 0 to the duration
  bool reacting = true;       ///< false freezes the chemistry at t = 0, and the flame mixes away
  ChiProfile chi_profile = ChiProfile::counterflow;  ///< uniform needs a step, or frozen chemistry

  static constexpr std::size_t min_samples = 3, max_samples = 100'000;
};

/// Throws InputError with the reason. It is quick.
void validate(const UnsteadyOptions& options);

/// The flamelet at one time, beside the steady flamelet of the same χ_st: the burning one if there
/// is one, and otherwise the unburnt mixture.
struct UnsteadySample {
  double t = 0.0;       ///< [s]
  double chi_st = 0.0;  ///< [1/s]
  gas::Table state;     ///< a row for each mass fraction and then one for T; a column for each Z
  double T_max = 0.0, steady_T_max = 0.0;                ///< [K]
  double burning_rate = 0.0, steady_burning_rate = 0.0;  ///< ∫ q dZ [W/m³]
  double departure = 0.0;                                ///< the RMS over Z of T − T_steady [K]
  LayerWidths widths;                                    ///< of the steady flamelet
  double external_time = 0.0;                            ///< [s]; may be infinite
};

struct UnsteadyFlamelet {
  std::vector<double> Z;
  std::vector<UnsteadySample> samples;
  /// [s]. After a step, the time in which the departure falls by a factor e. Otherwise the lag τ
  /// that best fits T_steady − T = τ ∂T/∂t. Absent if the run does not show one.
  std::optional<double> relaxation_time;
  /// [1/s]. After a step, the rate at which the departure falls from 3 % to 0.3 % of its first
  /// value.
  std::optional<double> decay_rate;
};

/// Starts from the steady, burning flamelet of the problem's streams; the problem's model is
/// ignored. Throws InputError if none burns at the initial χ_st, and ComputationError on failure.
[[nodiscard]] UnsteadyFlamelet solve_unsteady_flamelet(const FlameletProblem& problem,
                                                       const UnsteadyOptions& options,
                                                       const SolverOptions& solver = {});

}  // namespace eddyline::steady
