#include "eddyline/run/sweep_table.hpp"

#include <algorithm>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::run {
namespace {

Overview read_sweep_point(const std::filesystem::path& folder, io::SweepPoint& point) {
  using enum io::SweepPoint::Status;
  if (!std::filesystem::exists(folder / point.file)) {
    if (point.status == complete) point.status = partial;
    return {};
  }
  try {
    Overview overview = read_overview(folder / point.file);
    point.status = overview.header.complete ? complete : partial;
    point.message.clear();
    if (overview.ensemble && !overview.ensemble->failures.empty()) {
      point.status = failed;
      point.message = overview.ensemble->failures.begin()->second;
    }
    return overview;
  } catch (const InputError& damage) {
    point.status = failed;
    point.message = damage.what();
    return {};
  }
}

/// The point with which the point `to` is compared along a key.
std::optional<std::size_t> point_before(const io::SweepIndex& index, std::size_t to,
                                        const std::string& key) {
  const auto& given = index.points[to].given;
  if (!given.contains(key)) return std::nullopt;
  if (!index.grid) return 0;
  const auto alike = [&](const auto& a, const auto& b) { return a.first == key || a == b; };
  for (std::size_t from = to; from-- > 0;) {
    if (std::ranges::equal(given, index.points[from].given, alike)) return from;
  }
  return std::nullopt;
}

double headline_correlation(const Overview& first, const Overview& second,
                            const std::string& name) {
  if (!first.ensemble || !second.ensemble) return 0.0;
  const EnsembleOverview &a = *first.ensemble, &b = *second.ensemble;
  if (!a.single_headlines.contains(name) || !b.single_headlines.contains(name)) return 0.0;
  // A realization that only one of the two has adds noise that nothing cancels.
  const auto size = [](const EnsembleOverview& ensemble) {
    return static_cast<double>(ensemble.finished.size() + ensemble.unfinished.size());
  };
  const auto in_both = static_cast<double>(a.finished.intersection(b.finished).size());
  return in_both / std::sqrt(size(a) * size(b)) *
         paired_correlation(a.single_headlines.at(name), b.single_headlines.at(name));
}

double error_of_difference(double first, double second, double correlation) {
  return std::sqrt((first - second) * (first - second) +
                   2.0 * (1.0 - correlation) * first * second);
}

Estimate divided(Estimate estimate, double divisor) {
  return {estimate.value / divisor, estimate.error / std::abs(divisor)};
}

Sensitivity compare_headlines(const stats::Headline& from, const stats::Headline& to,
                              std::optional<double> p_from, std::optional<double> p_to,
                              double correlation) {
  Sensitivity row{
      .headline = to.name,
      .units = to.units,
      .change = {to.value - from.value, error_of_difference(from.error, to.error, correlation)},
      .correlation = correlation};
  if (!p_from || !p_to || *p_from == *p_to) return row;
  row.slope = divided(row.change, *p_to - *p_from);
  if (*p_from * *p_to > 0.0 && from.value * to.value > 0.0) {
    const double error = error_of_difference(from.error / std::abs(from.value),
                                             to.error / std::abs(to.value), correlation);
    row.logarithmic = divided({std::log(to.value / from.value), error}, std::log(*p_to / *p_from));
  }
  return row;
}

}  // namespace

double paired_correlation(const ValuesByRealization& first, const ValuesByRealization& second) {
  std::vector<double> a, b;
  for (const auto& [index, value] : first) {
    if (!second.contains(index)) continue;
    a.push_back(value);
    b.push_back(second.at(index));
  }
  constexpr std::size_t fewest_pairs = 5;
  if (a.size() < fewest_pairs) return 0.0;
  using boost::math::statistics::covariance;
  const double shared = covariance(a, b);
  if (shared <= 0.0) return 0.0;
  const double estimate = shared / std::sqrt(covariance(a, a)) / std::sqrt(covariance(b, b));
  // Fisher: atanh of the estimate is nearly normal, with a variance of 1/(n − 3).
  const double spread = 1.0 / std::sqrt(static_cast<double>(a.size() - 3));
  return std::max(0.0, std::tanh(std::atanh(std::min(estimate, 1.0)) - spread));
}

SweepTable tabulate_sweep(const std::filesystem::path& folder, io::SweepIndex index) {
  SweepTable table{.index = std::move(index)};
  auto& points = table.index.points;
  std::vector<Overview> results;
  for (io::SweepPoint& point : points) {
    results.push_back(read_sweep_point(folder, point));
    table.summaries.push_back(results.back().summary);
  }
  for (const std::string& key : table.index.keys) {
    const auto number = [&](std::size_t i) { return io::parse_number(points[i].values.at(key)); };
    for (std::size_t to = 0; to < points.size(); ++to) {
      const auto from = point_before(table.index, to, key);
      if (!from) continue;
      for (const stats::Headline& headline : table.summaries[to].headlines) {
        const auto before = table.summaries[*from].find(headline.name);
        if (!before) continue;
        Sensitivity& row = table.sensitivities.emplace_back(
            compare_headlines(*before, headline, number(*from), number(to),
                              headline_correlation(results[*from], results[to], headline.name)));
        row.key = key;
        row.from = *from;
        row.to = to;
      }
    }
  }
  return table;
}

}  // namespace eddyline::run
