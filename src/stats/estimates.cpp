#include "stats/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace eddyline::stats {
namespace {

/// Of a ratio ΣA/ΣW over n batches, from Σ (A − ratio W)² or the like.
double error_of_ratio(double sum_of_squared_moves, double n, double W) {
  return std::sqrt(std::max(sum_of_squared_moves, 0.0) * n / (n - 1.0)) / W;
}

Estimate ratio_of_sums(double n, double A, double W, double AA, double AW, double WW) {
  const double value = A / W;
  if (n < 2.0) return {value, std::abs(value)};
  return {value, error_of_ratio(AA - 2.0 * value * AW + value * value * WW, n, W)};
}

}  // namespace

double rms_from(double weight, double sum, double sum_of_squares) {
  const double mean = sum / weight;
  return std::sqrt(std::max(sum_of_squares / weight - mean * mean, 0.0));
}

const double* sums_of_bin(const Blocks& totals, const Moments& table, std::size_t bin) {
  return &totals[table.id][bin * (BinSums::size + QuantitySums::size * table.quantities)];
}

BinEstimate estimate(const Blocks& totals, const Moments& table, std::size_t bin,
                     std::size_t quantity) {
  using Q = QuantitySums;
  const double* shared = sums_of_bin(totals, table, bin);
  const double* s = shared + BinSums::size + Q::size * quantity;
  const double n = shared[BinSums::visits], W = shared[BinSums::W], WW = shared[BinSums::WW];
  if (!(W > 0.0)) return {};

  const double mean = s[Q::A] / W, rms = rms_from(W, s[Q::A], s[Q::B]);
  if (n < 2.0) return {W, n, mean, std::max(std::abs(mean), rms), rms, rms};

  // A batch moves the mean by (A − mean W)/ΣW, and the variance by (B − 2 mean A + c W)/ΣW.
  const double c = mean * mean - rms * rms;
  const double mean_error = ratio_of_sums(n, s[Q::A], W, s[Q::AA], s[Q::AW], WW).error;
  const double variance_error =
      error_of_ratio(s[Q::BB] + 4.0 * mean * mean * s[Q::AA] + c * c * WW - 4.0 * mean * s[Q::AB] +
                         2.0 * c * s[Q::BW] - 4.0 * mean * c * s[Q::AW],
                     n, W);
  // The cap acts only on round-off, where the RMS is below 1e-4 of the mean.
  const double rms_error = rms > 0.0 ? std::min(variance_error / (2.0 * rms), rms) : 0.0;
  return {W, n, mean, mean_error, rms, rms_error};
}

Estimate sparse_mean(std::span<const double> row, std::size_t quantity) {
  using Bin = SparseBinSums;
  using Q = SparseQuantitySums;
  const auto s = row.subspan(Bin::size + Q::size * quantity);
  return ratio_of_sums(row[Bin::visits], s[Q::A], row[Bin::W], s[Q::AA], s[Q::AW], row[Bin::WW]);
}

Estimate sparse_share(std::span<const double> row, std::span<const double> whole) {
  using Bin = SparseBinSums;
  return ratio_of_sums(whole[Bin::visits], row[Bin::W], whole[Bin::W], row[Bin::WW], row[Bin::WS],
                       whole[Bin::WW]);
}

Estimator ratio(std::size_t numerator, std::size_t denominator) {
  return [=](Tallied sums) -> std::optional<double> {
    if (!(sums[denominator] > 0.0)) return std::nullopt;
    return sums[numerator] / sums[denominator];
  };
}

Estimate extreme(std::vector<double> maxima) {
  std::erase(maxima, 0.0);
  if (maxima.empty()) return {};
  std::ranges::sort(maxima, std::greater<>());
  const std::size_t tail = std::min<std::size_t>(maxima.size() - 1, 5);
  if (tail == 0) return {maxima[0], maxima[0]};
  double scale = 0.0;
  for (std::size_t i = 0; i < tail; ++i) scale += (maxima[i] - maxima[tail]) / tail;
  return {maxima[0], std::numbers::pi / std::sqrt(6.0) * scale};
}

Jackknife::Jackknife(std::span<const double> sums, std::span<const double> samples)
    : samples_(std::accumulate(samples.begin(), samples.end(), 0.0)),
      whole_(sums.size() / samples.size()) {
  for (std::size_t group = 0; group < samples.size(); ++group) {
    if (samples[group] == 0.0) continue;
    const auto own = sums.subspan(group * whole_.size(), whole_.size());
    const auto include = [&](std::vector<double>& total) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        total[i] += own[i];
      }
    };
    std::ranges::for_each(without_, include);
    alone_.emplace_back(own.begin(), own.end());
    without_.push_back(whole_);
    include(whole_);
    shares_.push_back(samples[group] / samples_);
  }
}

std::optional<Estimate> Jackknife::operator()(const Estimator& estimator) const {
  const auto value = groups() > 0 ? estimator(whole_) : std::nullopt;
  if (!value) return std::nullopt;
  if (groups() == 1) return Estimate{*value, std::abs(*value)};
  double variance = 0.0;
  for (std::size_t group = 0; group < groups(); ++group) {
    const double move = estimator(without_[group]).value_or(0.0) - *value;
    variance += (1.0 - shares_[group]) * move * move;
  }
  return Estimate{*value, std::sqrt(variance)};
}

std::optional<Estimate> Jackknife::reach(const Estimator& estimator) const {
  auto found = (*this)(estimator);
  if (!found || groups() == 1) return found;
  const double n = groups();
  double sum = 0.0, sum_of_squares = 0.0;
  for (const auto& group : alone_) {
    const double own = estimator(group).value_or(0.0);
    sum += own;
    sum_of_squares += own * own;
  }
  // Groups that are too short to reach anywhere tell nothing.
  if (sum != 0.0) found->error = rms_from(n, sum, sum_of_squares) * std::sqrt(n / (n - 1.0));
  return found;
}

Resampled::Resampled(std::span<const double> sums, std::span<const double> samples)
    : all(sums, samples),
      first_half(sums.first(sums.size() / 2), samples.first(group_count / 2)),
      second_half(sums.last(sums.size() / 2), samples.last(group_count / 2)) {}

}  // namespace eddyline::stats
