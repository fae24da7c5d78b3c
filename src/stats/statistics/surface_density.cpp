// How often the front crosses the line at each place: its flame surface density.

#include <algorithm>

#include "stats/report.hpp"
#include "stats/surfaces.hpp"

namespace eddyline::stats {
namespace {

class FrontDensity final : public Statistic {
 public:
  FrontDensity(Design& design, Surface front)
      : front_(front), jet_(design.context.jet.has_value()), points_(design.options.grid_points) {
    if (const auto& jet = design.context.jet) {
      for (const double station : jet->stations) reach_.push_back(jet->reach(jet->unit * station));
    } else {
      reach_.push_back(design.context.length);
    }
    table_ = design.layout.added_later(design.layout.moments("front", reach_.size(), points_));
  }

  /// Each crossing is shared between the two points beside it, so that the trapezoidal rule gives
  /// their number. Both sides of a jet count.
  void add(const Sample& sample, Sums& sums) const override {
    if (jet_ && !sample.station) return;
    const std::size_t station = sample.station.value_or(0), last = points_ - 1;
    const double spacing = reach_[station] / last, each = (jet_ ? 0.5 : 1.0) / spacing;
    std::vector<double> values(sample.cells()), density(points_);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = sample.cell(i)[front_.field];
    for (const double x : crossings_of(sample.line.faces, values, front_.level)) {
      const double place = std::abs(x) / spacing;
      const auto j = static_cast<std::size_t>(place);
      if (j >= last) continue;
      density[j] += each * (j + 1 - place);
      density[j + 1] += each * (place - j);
    }
    density.front() *= 2.0;  // these have half an interval
    density.back() *= 2.0;
    sums.add(table_, station, 1.0, density);
  }

  void report(Report& report) const override {
    if (std::ranges::max(report.weights(table_)) == 0.0) return;
    Measured density;
    for (std::size_t station = 0; station < reach_.size(); ++station) {
      for (std::size_t j = 0; j < points_; ++j) {
        const BinEstimate found = estimate(report.totals, table_, station, j);
        density.push_back(found.mean, found.mean_error);
      }
    }
    const Quantity quantity{"front_density", "m-1", "crossings of the front in a unit of length"};
    if (jet_) return report.measured("/radial", quantity, {station_axis, "/radial/point"}, density);
    report.measured("/spatial", quantity, {"/spatial/x"}, density);
  }

 private:
  Surface front_;
  bool jet_;
  std::size_t points_;
  std::vector<double> reach_;  ///< of the points, at each station [m]
  Moments table_;
};

}  // namespace

void plan_surface_density(Design& design) {
  if (const auto& front = design.fields.front()) design.gather<FrontDensity>(*front);
}

}  // namespace eddyline::stats
