#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "eddyline/gas/gas.hpp"
#include "eddyline/stats/line_view.hpp"
#include "eddyline/stats/options.hpp"

namespace eddyline::stats {

/// The burning branch of the streams' flamelet S-curve, for the strong quasi-steadiness criterion.
struct FlameletWidths {
  std::vector<double> chi_st;       ///< in any order; the largest is at extinction [1/s]
  std::vector<double> layer_width;  ///< max(ΔZ_D, ΔZ_R) at each
  /// The temperature at Z_st of the flamelet at the turning point; zero if there is none [K].
  double extinction_T = 0.0;
};

/// Where a jet is sampled. A place is a distance from the nozzle [m], or in a temporal jet a time
/// [s].
struct JetContext {
  bool round = true, temporal = false;
  double diameter = 0.0;         ///< of the nozzle [m]
  double outer_diameter = 0.0;   ///< with any pilot [m]
  double unit = 0.0;             ///< of the stations: d, or in a temporal jet d/ΔU
  std::vector<double> stations;  ///< in that unit, ascending
  bool has_eddies = true;        ///< false if the case asks for the laminar jet

  /// Each realization takes a sample at each of these: the stations, and about a hundred between.
  [[nodiscard]] std::vector<double> places() const;
  /// The statistics at a place reach this far from the axis [m].
  [[nodiscard]] double reach(double place) const;
};

/// What the statistics must know of the flow and of the run.
struct Context {
  std::shared_ptr<const gas::Gas> gas;
  gas::State left, right;
  double left_velocity = 0.0, right_velocity = 0.0;  ///< mean speeds [m/s]
  double length = 0.0;                               ///< [m]
  bool reacting = true;                              ///< false if the chemistry is frozen

  std::uint64_t seed = 0;
  std::size_t samples = 0;  ///< that each realization will take, after its warm-up
  double samples_per_residence_time = 10.0;

  /// Of the steady laminar flame [W/m³]. Without it there is no fraction extinguished.
  std::optional<double> laminar_peak_heat_release;
  /// Of use only if Plan::is_nonpremixed(). Without it there is no strong criterion.
  std::optional<FlameletWidths> flamelet;

  bool relight = false;   ///< whether a line that goes out is lit again
  double min_cell = 0.0;  ///< for the advice in a warning; zero if it is automatic [m]

  /// T and the heat release that a progress-variable table gives for this Z and these mass
  /// fractions. Without it, the line does not judge that table.
  std::function<std::array<double, 2>(double, std::span<const double>)> progress_table;

  /// Of a jet. `left` is then its own stream and `right` the coflow, and both flow downstream.
  std::optional<JetContext> jet;

  /// The scales of a line that heals: τ_h [s] and T_q [K].
  struct Healing {
    double time = 0.0, temperature = 0.0;
  };
  std::optional<Healing> healing;

  std::optional<double> laminar_consumption_speed;  ///< of the steady laminar flame [m/s]
  /// Of a line that starts unlit.
  struct Unlit {
    double duration = 0.0;  ///< from the start to the last sample, in the time of the line
    /// Before this, the turbulence of the nozzles has not reached the mixing layer [s].
    double laminar_until = 0.0;
    bool is_random = true;  ///< false if every realization lights alike
  };
  std::optional<Unlit> unlit;
};

struct Quantity {
  std::string name;
  std::string units;
  std::string description;
};

struct Design;

/// Which statistics a case gathers, and in which bins. Immutable, cheap to copy, and shared by
/// threads. It takes milliseconds to make, and does not depend on the number of realizations.
class Plan {
 public:
  /// Throws InputError, naming the key, if the options do not suit the gas or the streams.
  Plan(const Options& options, const Context& context);

  /// Whether the line must cross stoichiometry, between a fuel and an oxidizer that can burn.
  [[nodiscard]] bool is_nonpremixed() const;
  /// Whether a line that goes out is to be lit again: it is asked for, and the streams can burn.
  [[nodiscard]] bool relights() const;
  /// Whether a LineView must have its budgets.
  [[nodiscard]] bool needs_budgets() const;
  /// Whether the line releases enough heat to be called a flame.
  [[nodiscard]] bool is_burning(const LineView& line) const;
  /// A flame has gone out once it has not burnt in so many samples in a row: those of one residence
  /// time, or of five if a stream is hot enough to light it again. In a jet, only the last counts.
  [[nodiscard]] std::size_t samples_until_out() const;
  /// What these streams leave undefined, a sentence for each.
  [[nodiscard]] const std::vector<std::string>& notes() const;
  /// The variables that the options name, and that these streams leave undefined.
  [[nodiscard]] const std::vector<std::string>& undefined_variables() const;
  /// The columns of the row that Accumulator::add returns: `realization`, `t`, `stagnation_point`,
  /// `T_max`, `heat_release_integral`, and more. A jet has no stagnation point, and may have `x`
  /// for `t`.
  [[nodiscard]] const std::vector<Quantity>& series_columns() const;

  [[nodiscard]] const Context& context() const;
  [[nodiscard]] const Design& design() const { return *design_; }  ///< for this library's own use

 private:
  std::shared_ptr<const Design> design_;
};

}  // namespace eddyline::stats
