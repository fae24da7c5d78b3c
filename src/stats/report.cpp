#include "stats/report.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace eddyline::stats {
namespace {

/// Means and RMS on their way to the arrays `prefix`mean/Q and `prefix`rms/Q.
struct MeanAndRms {
  Measured mean, rms;

  void append(const Blocks& totals, const Moments& table, std::size_t quantity,
              std::span<const double> origins = {}) {
    for (std::size_t bin = 0; bin < table.bins; ++bin) {
      const BinEstimate found = estimate(totals, table, bin, quantity);
      const double origin = origins.empty() ? 0.0 : origins[bin * table.quantities + quantity];
      mean.push_back(origin + found.mean, found.mean_error);
      rms.push_back(found.rms, found.rms_error);
    }
  }

  void write(Report& report, const std::string& prefix, const Quantity& quantity,
             const Report::Axes& axes) const {
    report.measured(prefix + "mean", quantity, axes, mean);
    report.measured(prefix + "rms", quantity, axes, rms);
  }
};

}  // namespace

void Measured::append(const Measured& more) {
  for (std::size_t i = 0; i < more.values.size(); ++i) push_back(more.values[i], more.errors[i]);
}

Measured Measured::over(std::span<const double> divisors) const {
  Measured quotient;
  for (std::size_t i = 0; i < values.size(); ++i) {
    quotient.push_back(values[i] / divisors[i], errors[i] / divisors[i]);
  }
  return quotient;
}

Report::Report(const Design& plan, const Blocks& sums, const SparseBlocks& sparse_sums,
               Results& results)
    : design(plan), totals(sums), sparse_totals(sparse_sums), results_(results) {}

void Report::axis(const std::string& path, const Quantity& quantity, std::vector<double> values) {
  results_.arrays.push_back(
      {path, quantity.units, quantity.description, {path}, std::move(values)});
}

void Report::axis(const std::string& group, const std::string& name, const Quantity& quantity,
                  const Bins& bins) {
  const std::string path = group + "/" + name;
  const std::string stem = name == "bins" ? "" : name + "_";
  const auto& edges = bins.edges();
  axis(path, quantity, bins.centres());
  array(group, {stem + "lower_edge", quantity.units}, {path}, {edges.begin(), edges.end() - 1});
  array(group, {stem + "upper_edge", quantity.units}, {path}, {edges.begin() + 1, edges.end()});
}

void Report::index_axis(const std::string& path, const std::string& description, std::size_t size) {
  std::vector<double> indices(size);
  std::iota(indices.begin(), indices.end(), 0.0);
  axis(path, {"", "1", description}, std::move(indices));
}

void Report::array(const std::string& group, const Quantity& quantity, const Axes& axes,
                   std::vector<double> values) {
  results_.arrays.push_back(
      {group + "/" + quantity.name, quantity.units, quantity.description, axes, std::move(values)});
}

void Report::measured(const std::string& group, const Quantity& quantity, const Axes& axes,
                      Measured data) {
  array(group, quantity, axes, std::move(data.values));
  array(group + "/stderr", quantity, axes, std::move(data.errors));
}

void Report::moments(const std::string& prefix, const Moments& table,
                     const std::vector<Quantity>& quantities, const Axes& axes) {
  for (std::size_t q = 0; q < quantities.size(); ++q) {
    MeanAndRms both;
    both.append(totals, table, q);
    both.write(*this, prefix, quantities[q], axes);
  }
}

void Report::field_moments(const std::string& prefix, const Moments& table, const Axes& axes,
                           std::span<const double> origins) {
  if (!wants_fields) return;
  const Fields& fields = design.fields;
  for (std::size_t f = 0; f < fields.first_species(); ++f) {
    MeanAndRms scalar;
    scalar.append(totals, table, f, origins);
    scalar.write(*this, prefix, fields[f].quantity, axes);
  }
  MeanAndRms species;
  for (std::size_t f = fields.first_species(); f < fields.size(); ++f) {
    species.append(totals, table, f, origins);
  }
  Axes by_species = axes;
  by_species.insert(by_species.begin(), "/species");
  species.write(*this, prefix, {"Y", "1", "mass fraction"}, by_species);
}

Measured Report::shares(const Histogram& histogram, std::size_t first, std::size_t count) const {
  Measured result;
  for (std::size_t slot = first; slot < first + count; ++slot) {
    const BinEstimate found = estimate(totals, histogram.indicators, 0, slot);
    result.push_back(found.mean, found.mean_error);
  }
  return result;
}

std::vector<double> Report::weights(const Moments& table) const {
  std::vector<double> sums(table.bins);
  for (std::size_t bin = 0; bin < table.bins; ++bin)
    sums[bin] = sums_of_bin(totals, table, bin)[BinSums::W];
  return sums;
}

std::span<const double> Report::group_samples() const { return totals[design.sample_count.id]; }

Resampled Report::resample(const Tally& tally) const { return {totals[tally.id], group_samples()}; }

void Report::headline(const Quantity& quantity, const Estimate& estimate) {
  results_.summary.headlines.push_back(
      {quantity.name, estimate.value, estimate.error, quantity.units, quantity.description});
}

std::optional<Estimate> Report::headline(const Quantity& quantity, const Resampled& sums,
                                         const Estimator& estimator, Check check) {
  const auto all = sums.all(estimator);
  if (!all) return std::nullopt;
  headline(quantity, *all);
  if (!check.enabled) return all;

  Checked checked{quantity, *all, std::max(check.scale, std::abs(all->value)), check.negligible};
  const auto first = sums.first_half(estimator), second = sums.second_half(estimator);
  if (first && second && sums.first_half.groups() > 1 && sums.second_half.groups() > 1) {
    // The error comes from within each half, so that a drift between them cannot hide itself.
    const double second_share = sums.second_half.samples() / sums.all.samples();
    checked.half = {first->value, second_share * std::hypot(first->error, second->error)};
    checked.degrees_of_freedom = sums.all.groups() - 2;
  }
  checked_.push_back(std::move(checked));
  return all;
}

}  // namespace eddyline::stats
