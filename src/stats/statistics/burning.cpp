// How hot the line gets, and how strongly it burns.

#include <algorithm>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Burning final : public Statistic {
  enum : std::size_t { samples, T_max, heat_release, alight, size };

 public:
  explicit Burning(Design& design)
      : sums_(design.layout.sums("burning", size)), hottest_(design.layout.maxima("hottest", 1)) {}

  void add(const Sample& sample, Sums& sums) const override {
    sums.add(sums_, {1.0, sample.T_max, sample.heat_release_integral, sample.burning ? 1.0 : 0.0});
    sums[hottest_][0] = std::max(sums[hottest_][0], sample.T_max);
  }

  void report(Report& report) const override {
    const Resampled sums = report.resample(sums_);
    report.headline({"T_max", "K", "highest temperature in any sample"},
                    extreme(report.totals[hottest_.id]));
    report.headline({"T_max_mean", "K", "mean of the highest temperature on the line"}, sums,
                    ratio(T_max, samples));
    if (!report.design.streams.can_burn()) return;
    report.headline({"heat_release_integral", "W m-2", "mean heat release of the whole line"}, sums,
                    ratio(heat_release, samples), {.scale = 1.0});
    report.headline({"fraction_burning", "1", "share of the samples in which the line burns"}, sums,
                    ratio(alight, samples), unchecked);
  }

 private:
  Tally sums_, hottest_;
};

}  // namespace

void plan_burning(Design& design) { design.gather_by_station<Burning>(); }

}  // namespace eddyline::stats
