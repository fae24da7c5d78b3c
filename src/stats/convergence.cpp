#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// The chance that a stationary run fails the comparison in any of its numbers.
constexpr double false_alarm_rate = 0.005;
/// With fewer, an error bar is itself uncertain by more than a quarter.
constexpr std::uint64_t fewest_batches = 8;
constexpr double largest_useful_error = 0.2;

/// The number of standard errors that one of `comparisons` differences may reach by chance.
double chance_limit(std::size_t degrees_of_freedom, std::size_t comparisons) {
  using NoLongDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, NoLongDouble> t(degrees_of_freedom);
  return quantile(complement(t, false_alarm_rate / (2.0 * comparisons)));
}

}  // namespace

void Report::compare_halves() {
  std::vector<std::string> drifting;
  for (const auto& [quantity, all, scale, negligible, half, degrees_of_freedom] : checked_) {
    if (!half) continue;
    const double allowed = std::max(chance_limit(degrees_of_freedom, checked_.size()) * half->error,
                                    negligible * scale);
    const bool agrees = std::abs(half->value - all.value) <= allowed;
    results_.convergence.push_back({quantity.name, half->value, all.value, half->error, agrees});
    if (!agrees) {
      drifting.push_back(
          fmt::format("{} ({:.4g} against {:.4g})", quantity.name, half->value, all.value));
    }
  }
  if (!drifting.empty()) {
    warn(fmt::format(
        "The warm-up was too short, or the flame is still changing: the first half of the samples "
        "disagrees with all of them in {}. Raise run.warmup.",
        fmt::join(drifting, ", ")));
  }
}

void Report::judge_convergence() {
  if (!design.context.jet) compare_halves();  // a jet has no warm-up

  bool fluctuates = false;
  std::vector<std::string> vague;
  for (const auto& number : checked_) {
    fluctuates = fluctuates || number.all.error > number.negligible * number.scale;
    if (number.all.error > largest_useful_error * number.scale) {
      vague.push_back(number.quantity.name);
    }
  }
  const char* remedy = design.context.jet ? "Raise run.realizations."
                                          : "Raise run.residence_times or run.realizations.";
  if (fluctuates && results_.batches < fewest_batches) {
    warn(fmt::format(
        "The run is too short to trust its error bars: they rest on {} of the {} batches of "
        "samples that they need. {}",
        results_.batches, fewest_batches, remedy));
  } else if (!vague.empty()) {
    warn(fmt::format("The run is too short for {}: the standard error is over {:.0f} %. {}",
                     fmt::join(vague, ", "), 100.0 * largest_useful_error, remedy));
  }
}

}  // namespace eddyline::stats
