#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eddyline/stats/results.hpp"
#include "stats/design.hpp"
#include "stats/estimates.hpp"

namespace eddyline::stats {

/// Values with their standard errors.
struct Measured {
  std::vector<double> values, errors;

  void push_back(double value, double error) {
    values.push_back(value);
    errors.push_back(error);
  }
  void push_back(const Estimate& estimate) { push_back(estimate.value, estimate.error); }
  void append(const Measured& more);
  /// Each divided by its own divisor.
  [[nodiscard]] Measured over(std::span<const double> divisors) const;
};

/// How a headline takes part in the convergence check.
struct Check {
  /// Changes are judged against the larger of this and the value, so that noise in a number that
  /// is nearly zero raises no alarm.
  double scale = 0.0;
  double negligible = 2e-3;  ///< changes below this share of that are not worth a warning
  bool enabled = true;
};
/// For what rare events set: it grows with the length of the run, or its noise is far from normal.
inline constexpr Check unchecked{.enabled = false};

inline constexpr const char* station_axis = "/station";

/// Turns the sums of an ensemble into its results.
class Report {
 public:
  using Axes = std::vector<std::string>;

  /// The sums must outlive it.
  Report(const Design& plan, const Blocks& sums, const SparseBlocks& sparse_sums, Results& results);

  const Design& design;
  const Blocks& totals;
  const SparseBlocks& sparse_totals;
  bool wants_fields = true;  ///< false leaves out the large arrays, of all the fields

  void axis(const std::string& path, const Quantity& quantity, std::vector<double> values);
  void index_axis(const std::string& path, const std::string& description, std::size_t size);
  /// The centres of the bins, as the axis `group`/`name`, with their edges beside it.
  void axis(const std::string& group, const std::string& name, const Quantity& quantity,
            const Bins& bins);
  void array(const std::string& group, const Quantity& quantity, const Axes& axes,
             std::vector<double> values);
  /// `group`/NAME and `group`/stderr/NAME.
  void measured(const std::string& group, const Quantity& quantity, const Axes& axes,
                Measured data);
  /// `prefix`mean/Q and `prefix`rms/Q, with their errors, for each quantity of a table.
  void moments(const std::string& prefix, const Moments& table,
               const std::vector<Quantity>& quantities, const Axes& axes);
  /// The same for a table of all the fields, with the mass fractions gathered in one array.
  /// `origins` is what was subtracted before summing, as [bin][field], if anything was.
  void field_moments(const std::string& prefix, const Moments& table, const Axes& axes,
                     std::span<const double> origins = {});
  /// The shares of `count` slots from `first` on.
  [[nodiscard]] Measured shares(const Histogram& histogram, std::size_t first,
                                std::size_t count) const;
  /// The sum of the weights in each bin.
  [[nodiscard]] std::vector<double> weights(const Moments& table) const;

  [[nodiscard]] Resampled resample(const Tally& tally) const;
  [[nodiscard]] std::span<const double> group_samples() const;
  /// Lists a headline number that takes no part in the convergence check.
  void headline(const Quantity& quantity, const Estimate& estimate);
  /// Lists a headline number and returns it, unless the estimator leaves it undefined.
  std::optional<Estimate> headline(const Quantity& quantity, const Resampled& sums,
                                   const Estimator& estimator, Check check = {});

  void add(Array made) { results_.arrays.push_back(std::move(made)); }
  void warn(std::string text) { results_.summary.warnings.push_back(std::move(text)); }
  void note(std::string text) { results_.summary.notes.push_back(std::move(text)); }
  void leave_out(const std::string& what, std::string_view verb, std::string_view why) {
    results_.summary.leave_out(what, verb, why);
  }

  /// After the last headline: compares half of the samples with all, and warns of a short run.
  void judge_convergence();

 private:
  struct Checked {
    Quantity quantity;
    Estimate all;
    double scale = 0.0, negligible = 0.0;
    std::optional<Estimate> half;  ///< with the error of its difference from `all`
    std::size_t degrees_of_freedom = 0;
  };

  void compare_halves();

  Results& results_;
  std::vector<Checked> checked_;
};

}  // namespace eddyline::stats
