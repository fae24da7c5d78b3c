// How fast a premixed flame burns, and how thick it is in the mean.

#include <algorithm>
#include <cmath>

#include "eddyline/stats/yields.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Brush final : public Statistic {
  enum : std::size_t { samples, speed, size };

 public:
  Brush(Design& design, std::size_t progress)
      : yields_(design),
        progress_(progress),
        jet_(design.context.jet),
        points_(design.options.grid_points),
        length_(design.context.length),
        speeds_(design.layout.added_later(design.layout.sums("brush.speed", size))),
        profile_(design.layout.added_later(design.layout.sums("brush.progress", points_ + 1))) {}

  void add(const Sample& sample, Sums& sums) const override {
    if (!sample.line.produced.empty())
      sums.add(speeds_, {1.0, yields_.consumption_speed(sample.line.produced).value_or(0.0)});

    // The last sum is of the spacing of the points.
    const std::span<double> c = sums[profile_];
    const std::size_t last = points_ - 1;
    const auto at = [&](std::size_t j) { return sample.point(j)[progress_]; };
    for (std::size_t j = 0; j < points_; ++j)
      c[j] += jet_ ? 0.5 * (at(last - j) + at(last + j)) : at(j);
    c.back() +=
        (jet_ ? jet_->reach(jet_->unit * jet_->stations[sample.station.value_or(0)]) : length_) /
        last;
  }

  void report(Report& report) const override {
    const auto mean = report.headline(Yields::speed_quantity(), report.resample(speeds_),
                                      ratio(speed, samples), {.scale = 1e-3});
    if (const auto laminar = report.design.context.laminar_consumption_speed; mean && laminar) {
      report.headline({"consumption_speed_ratio", "1", "that over the laminar flame's"},
                      {mean->value / *laminar, mean->error / *laminar});
    }
    const auto thickness = [](Tallied sums) -> std::optional<double> {
      double steepest = 0.0;
      for (std::size_t j = 1; j + 1 < sums.size(); ++j)
        steepest = std::max(steepest, std::abs(sums[j] - sums[j - 1]));
      constexpr double no_brush = 1.0;  // m; twin flames that are out leave only round-off
      if (!(sums.back() < no_brush * steepest)) return std::nullopt;
      return sums.back() / steepest;
    };
    report.headline({"brush_thickness", "m", "1 over the steepest slope of the mean progress"},
                    report.resample(profile_), thickness, unchecked);
  }

 private:
  Yields yields_;
  std::size_t progress_;
  std::optional<JetContext> jet_;
  std::size_t points_;
  double length_;
  Tally speeds_, profile_;
};

}  // namespace

void plan_premixed_brush(Design& design) {
  const auto& front = design.fields.front();
  if (front && !design.streams.Z_st) design.gather_by_station<Brush>(front->field);
}

}  // namespace eddyline::stats
