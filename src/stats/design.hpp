#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "eddyline/stats/plan.hpp"
#include "stats/bins.hpp"
#include "stats/fields.hpp"
#include "stats/sample.hpp"
#include "stats/streams.hpp"
#include "stats/sums.hpp"

namespace eddyline::stats {

class Report;

/// One family of results. It holds no sums of its own: it asks the layout for tables, and in return
/// its errors, checkpoints and merging are seen to.
///
/// To add one, write statistics/NAME.cpp with a class derived from this and a function
/// `void plan_NAME(Design&)` that calls Design::gather. The build finds it by the file's name.
/// statistics/burning.cpp is a short example.
class Statistic {
 public:
  virtual ~Statistic() = default;
  virtual void add(const Sample& sample, Sums& sums) const = 0;
  virtual void add_extinction(Sums& /*sums*/) const {}
  virtual void report(Report& report) const = 0;
};

struct Design;
/// Gives each statistic that `make` returns the samples of one station. Their arrays gain the axis
/// /station, and their headline numbers become arrays in /by_station.
[[nodiscard]] std::unique_ptr<const Statistic> by_station(
    Design& design, const std::function<std::unique_ptr<const Statistic>()>& make);

/// The inside of a Plan.
struct Design {
  Options options;
  Context context;
  Summary remarks;  ///< what these streams leave undefined
  std::vector<std::string> undefined_variables;
  Streams streams;
  Fields fields;
  std::optional<CrossingFinder> crossing_finder;  ///< of a non-premixed flame
  std::vector<double> grid;                       ///< of a counterflow [m]
  std::vector<double> places;                     ///< of a jet's samples; see JetContext
  std::size_t batches = 0;                        ///< in each realization
  std::vector<Quantity> series_columns;

  Layout layout;
  Tally sample_count;
  std::vector<std::unique_ptr<const Statistic>> statistics;

  Design(Options chosen, Context given);

  template <class Kind, class... Arguments>
  void gather(const Arguments&... arguments) {
    statistics.push_back(std::make_unique<const Kind>(*this, arguments...));
  }

  /// In a jet, one of these for each station; else the same as gather().
  template <class Kind, class... Arguments>
  void gather_by_station(const Arguments&... arguments) {
    if (!context.jet) return gather<Kind>(arguments...);
    statistics.push_back(
        by_station(*this, [&] { return std::make_unique<const Kind>(*this, arguments...); }));
  }

  /// The field of a variable that the options name under `key`. It is nothing if it is one that
  /// only some streams define. Throws InputError if there is no such variable.
  [[nodiscard]] std::optional<std::size_t> variable(const std::string& name,
                                                    const std::string& key);
  /// The bins of a field: those of the case file, or else wide enough for any flame.
  [[nodiscard]] Bins bins_of(std::size_t field) const;
  /// Below this, a stoichiometric crossing is quenched [K]. It is zero without flamelets or
  /// healing.
  [[nodiscard]] double quenching_temperature() const {
    if (context.healing) return context.healing->temperature;
    return context.flamelet ? context.flamelet->extinction_T : 0.0;
  }
  /// Below this heat release, fluid is extinguished [W/m³]. It needs the laminar flame.
  [[nodiscard]] std::optional<double> extinction_heat_release() const;

  [[nodiscard]] std::size_t batch_of(std::size_t sample) const {
    return sample * batches / context.samples;
  }
  [[nodiscard]] std::size_t group_of(std::uint64_t realization, std::size_t sample) const;
};

}  // namespace eddyline::stats
