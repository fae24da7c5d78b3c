// When a line that starts unlit lights, and in which mixture. Each realization counts once, at its
// last sample.

#include <fmt/format.h>

#include <array>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Ignition final : public Statistic {
  enum : std::size_t { when, where, size };

 public:
  Ignition(Design& design, const Context::Unlit& start)
      : start_(start),
        last_(design.context.samples - 1),
        marches_(design.context.jet && !design.context.jet->temporal),
        name_(marches_ ? "ignition_distance" : "ignition_time"),
        units_(marches_ ? "m" : "s"),
        bins_(Bins::even(1e-4 * start.duration, start.duration, 160, true).with_open_ends()),
        outcomes_(design.layout.histogram("ignition.outcomes", 2)),
        times_(design.layout.histogram("ignition.times", bins_.size())),
        means_(design.layout.moments("ignition.means", 1, size)) {
    if (const auto Z = design.fields.find("Z")) Z_ = design.fields[*Z].scalar;
  }

  void add(const Sample& sample, Sums& sums) const override {
    if (sample.index != last_) return;
    sums.add(outcomes_, sample.awaits_ignition ? 0 : 1, 1.0);
    if (sample.awaits_ignition) return;
    const LineView& line = sample.line;
    sums.add(times_, bins_.slot(line.ignition_time), 1.0);
    sums.add(means_, 0, 1.0, std::array{line.ignition_time, Z_ ? (*Z_)(line.ignition_Y) : 0.0});
  }

  void report(Report& report) const override {
    const BinEstimate share = estimate(report.totals, outcomes_.indicators, 0, 1);
    if (share.weight == 0.0) return;
    const BinEstimate time = estimate(report.totals, means_, 0, when);
    const double never = share.weight - time.weight;
    report.headline({"fraction_ignited", "1", "share of the realizations that lit"},
                    mean_of(share));
    report.headline({"never_ignited", "1", "realizations that did not"}, {never, 0.0});
    if (time.weight == 0.0) {
      return report.warn(fmt::format(
          "No realization lit within {:.3g} {}, so the statistics are of unburnt mixing.",
          start_.duration, units_));
    }
    report_lit(report, time);
    if (never > 0.0) {
      report.warn(fmt::format(
          "{:.0f} of {:.0f} realizations did not light within {:.3g} {}. {} is the mean of the "
          "others, and a longer run may raise it.",
          never, share.weight, start_.duration, units_, name_));
    }
    if (time.mean < start_.laminar_until) {
      report.note(
          "The line lit within a residence time, before the turbulence of the nozzles had filled "
          "it, so its ignition is nearly that of the laminar layer.");
    }
  }

 private:
  [[nodiscard]] Estimate mean_of(const BinEstimate& found) const {
    return {found.mean, start_.is_random ? found.mean_error : 0.0};
  }

  void report_lit(Report& report, const BinEstimate& time) const {
    const std::string what = marches_ ? "distance from the nozzle" : "time from the start";
    report.headline({name_, units_, "mean " + what + " at which a line lit"}, mean_of(time));
    report.headline({name_ + "_rms", units_, "its RMS"}, {time.rms, time.rms_error});
    if (Z_) {
      const BinEstimate Z = estimate(report.totals, means_, 0, where);
      report.headline({"ignition_Z", "1", "mean mixture fraction at which it lit"}, mean_of(Z));
    }
    const std::string group = "/pdf/" + name_;
    report.axis(group, "bins", {name_, units_, what}, bins_);
    report.measured(group, {"density", units_ + "-1", "probability density, of those that lit"},
                    {group + "/bins"}, report.shares(times_, 0, bins_.size()).over(bins_.widths()));
  }

  Context::Unlit start_;
  std::size_t last_;
  bool marches_;
  std::string name_, units_;
  Bins bins_;
  std::optional<gas::LinearScalar> Z_;
  Histogram outcomes_, times_;
  Moments means_;
};

}  // namespace

void plan_ignition(Design& design) {
  if (design.context.unlit) design.gather<Ignition>(*design.context.unlit);
}

}  // namespace eddyline::stats
