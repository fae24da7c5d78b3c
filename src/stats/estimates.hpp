#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "stats/sums.hpp"

/// From sums to values with standard errors. What rests on a single batch has no measurable
/// scatter, and is given an error as large as itself.
namespace eddyline::stats {

struct Estimate {
  double value = 0.0, error = 0.0;
};

struct BinEstimate {
  double weight = 0.0;  ///< the sum of the weights; all else is zero if this is
  double batches = 0.0;
  double mean = 0.0, mean_error = 0.0;
  double rms = 0.0, rms_error = 0.0;
};

/// Its BinSums, and then the QuantitySums of each quantity, if the table has any.
[[nodiscard]] const double* sums_of_bin(const Blocks& totals, const Moments& table,
                                        std::size_t bin);

/// Batch means, with the mean and the variance linearized in the sums (the delta method).
[[nodiscard]] BinEstimate estimate(const Blocks& totals, const Moments& table, std::size_t bin,
                                   std::size_t quantity);

/// The same from a row of SparseMeans: the mean of one quantity, and the bin's share of `whole`.
[[nodiscard]] Estimate sparse_mean(std::span<const double> row, std::size_t quantity);
[[nodiscard]] Estimate sparse_share(std::span<const double> row, std::span<const double> whole);

/// The sums of a tally, over some of the groups.
using Tallied = std::span<const double>;
/// A number made from the sums of a tally; nothing, where they leave it undefined.
using Estimator = std::function<std::optional<double>(Tallied)>;

/// sums[numerator] / sums[denominator]
[[nodiscard]] Estimator ratio(std::size_t numerator, std::size_t denominator);
/// The RMS about the mean, from Σw, Σwq and Σwq².
[[nodiscard]] double rms_from(double weight, double sum, double sum_of_squares);

/// The highest of the maxima of some groups, leaving out those that are zero. Its error is the
/// standard deviation of Gumbel's law, with the scale fitted to the highest few.
[[nodiscard]] Estimate extreme(std::vector<double> maxima);

/// Estimates from some groups of batches, with errors from leaving out each group in turn.
class Jackknife {
 public:
  /// `sums` holds the tally of each group, one after another, and `samples` their sizes.
  Jackknife(std::span<const double> sums, std::span<const double> samples);

  [[nodiscard]] std::optional<Estimate> operator()(const Estimator& estimator) const;
  /// For a number that the furthest event sets, where leaving out groups would show only the gap
  /// between the two furthest. Its error is the scatter of single groups, since Gumbel's law keeps
  /// its width however many events there are.
  [[nodiscard]] std::optional<Estimate> reach(const Estimator& estimator) const;
  [[nodiscard]] std::size_t groups() const { return shares_.size(); }
  [[nodiscard]] double samples() const { return samples_; }

 private:
  double samples_ = 0.0;
  std::vector<double> whole_;
  std::vector<std::vector<double>> alone_, without_;  ///< each group that has samples
  std::vector<double> shares_;                        ///< of the samples, in each of those groups
};

/// A tally, whole and in its two halves in time.
struct Resampled {
  Jackknife all, first_half, second_half;

  Resampled(std::span<const double> sums, std::span<const double> samples);
};

}  // namespace eddyline::stats
