// Flame attenuation: the PDF of the heat release where a premixed flame should burn well.
// Jozefik et al. (2015), section 4.2.3.

#include <fmt/format.h>

#include <cmath>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

Bins heat_release_bins(const Options& options) {
  return Bins::from(options.heat_release_pdf, Bins::decades(1e3, 1e14, 20),
                    "statistics.heat_release_pdf");
}

class HeatReleasePdf final : public Statistic {
  enum : std::size_t { samples, length, extinguished, size };

  struct Window {
    double low = 0.0, high = 0.0;
    Histogram lengths;
    Tally sums;
  };

 public:
  HeatReleasePdf(Design& design, std::size_t progress, Bins bins)
      : progress_(progress), bins_(std::move(bins)), threshold_(design.extinction_heat_release()) {
    for (const auto& [low, high] : design.options.progress_windows) {
      const std::string table = fmt::format("heat_release_pdf.{}", windows_.size());
      windows_.push_back({low, high, design.layout.histogram(table, bins_.slots()),
                          design.layout.sums(table + ".extinguished", size)});
    }
  }

  void add(const Sample& sample, Sums& sums) const override {
    for (const auto& window : windows_) {
      sums[window.sums][samples] += 1.0;
      for (std::size_t i = 0; i < sample.cells(); ++i) {
        const Piece inside = sample.ramp(i, progress_).between(window.low, window.high);
        if (inside.share() == 0.0) continue;
        const Ramp q = sample.ramp(i, Fields::heat_release);
        const double width = sample.width(i);
        bins_.share(q, inside, [&](std::size_t slot, Piece piece) {
          sums.add(window.lengths, slot, width * piece.share());
        });
        const Piece out = q.between(-HUGE_VAL, threshold_.value_or(-HUGE_VAL), inside);
        sums.add(window.sums, {0.0, width * inside.share(), width * out.share()});
      }
    }
  }

  void report(Report& report) const override {
    const std::string group = "/pdf/heat_release", window_axis = group + "/window";
    std::vector<double> lows, highs;
    Measured density, below, above, thickness, out;
    for (const auto& window : windows_) {
      lows.push_back(window.low);
      highs.push_back(window.high);
      density.append(report.shares(window.lengths, 0, bins_.size()).over(bins_.widths()));
      below.append(report.shares(window.lengths, bins_.below(), 1));
      above.append(report.shares(window.lengths, bins_.above(), 1));
      const Resampled sums = report.resample(window.sums);
      thickness.push_back(sums.all(ratio(length, samples)).value_or(Estimate{}));
      out.push_back(sums.all(ratio(extinguished, length)).value_or(Estimate{}));
      if (thickness.values.back() == 0.0) {
        report.note(fmt::format("No sample had a progress variable from {} to {}.", window.low,
                                window.high));
      }
    }

    report.axis(group, "bins", report.design.fields[Fields::heat_release].quantity, bins_);
    report.index_axis(window_axis, "window of the progress variable", windows_.size());
    report.array(group, {"progress_min", "1", "lower end of the window"}, {window_axis}, lows);
    report.array(group, {"progress_max", "1", "upper end of the window"}, {window_axis}, highs);
    report.measured(group, {"density", "m3 W-1", "probability density of the heat release"},
                    {window_axis, group + "/bins"}, density);
    report.measured(group, {"below", "1", "probability below the bins"}, {window_axis}, below);
    report.measured(group, {"above", "1", "probability above the bins"}, {window_axis}, above);
    report.measured(group, {"length", "m", "mean length in the window"}, {window_axis}, thickness);
    if (!threshold_) return;

    const Quantity fraction{"fraction_extinguished", "1",
                            "share of the progress window that is extinguished"};
    report.array(group, {"threshold", "W m-3", "heat release below which fluid is extinguished"},
                 {}, {*threshold_});
    report.measured(group, fraction, {window_axis}, out);
    report.headline(fraction, report.resample(windows_.front().sums), ratio(extinguished, length),
                    unchecked);
  }

 private:
  std::size_t progress_;
  Bins bins_;
  std::optional<double> threshold_;
  std::vector<Window> windows_;
};

}  // namespace

void plan_heat_release_pdf(Design& design) {
  const Bins bins = heat_release_bins(design.options);  // checked even where they go unused
  const auto progress = design.fields.find("progress");
  if (!progress || !design.streams.can_burn() || design.options.progress_windows.empty()) return;
  design.gather_by_station<HeatReleasePdf>(*progress, bins);
}

}  // namespace eddyline::stats
