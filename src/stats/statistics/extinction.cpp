// How often a line goes out, in a run that lights it again.

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Extinction final : public Statistic {
 public:
  explicit Extinction(Design& design) : count_(design.layout.sums("extinctions", 1)) {}

  void add(const Sample& /*sample*/, Sums& /*sums*/) const override {}
  void add_extinction(Sums& sums) const override { sums.add(count_, {1.0}); }

  void report(Report& report) const override {
    const Context& context = report.design.context;
    const auto sum = [](std::span<const double> terms) {
      return std::accumulate(terms.begin(), terms.end(), 0.0);
    };
    const double residence_time = context.length / (2.0 * context.left_velocity);
    const double time =
        sum(report.group_samples()) * residence_time / context.samples_per_residence_time;
    const double count = sum(report.totals[count_.id]);

    report.headline({"extinctions", "1", "times that the line went out"},
                    {count, std::sqrt(count)});
    if (count > 0.0) {
      report.headline({"extinction_frequency", "s-1", "extinctions over the sampled time"},
                      {count / time, std::sqrt(count) / time});
      return;
    }
    // A Poisson process of this frequency would have given no event in one run of twenty.
    const double bound = -std::log(0.05) / time;
    report.headline({"extinction_frequency", "s-1", "no extinction; ± is the 95 % upper bound"},
                    {0.0, bound});
    report.note(fmt::format(
        "The line never went out in the {:.3g} s that were sampled, so the extinction frequency is "
        "below {:.3g} 1/s, with 95 % confidence.",
        time, bound));
  }

 private:
  Tally count_;
};

}  // namespace

void plan_extinction(Design& design) {
  if (design.context.relight && design.streams.can_burn()) design.gather<Extinction>();
}

}  // namespace eddyline::stats
