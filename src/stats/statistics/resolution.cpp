// How well the mesh resolves the reaction zones.

#include <fmt/format.h>

#include <cmath>

#include "eddyline/gas/scales.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Resolution final : public Statistic {
  enum : std::size_t { heat, heat_times_coarseness, size };

 public:
  explicit Resolution(Design& design)
      : pressure_(design.context.gas->pressure()),
        sums_(design.layout.added_later(design.layout.sums("resolution", size))) {}

  void add(const Sample& sample, Sums& sums) const override {
    if (!sample.burning) return;
    const LineView& line = sample.line;
    for (std::size_t i = 0; i < sample.cells(); ++i) {
      const double q = line.heat_release[i], released = std::abs(q) * sample.width(i);
      if (released == 0.0) continue;
      const double zone =
          gas::reaction_zone_thickness(q, line.viscosity[i] / line.rho[i], pressure_);
      sums.add(sums_, {released, released * sample.width(i) / zone});
    }
  }

  void report(Report& report) const override {
    constexpr double fewest_cells = 4.0;
    const auto cells =
        report.headline({"reaction_zone_cells", "1", "cells across a reaction zone"},
                        report.resample(sums_), ratio(heat, heat_times_coarseness), unchecked);
    if (!cells || cells->value >= fewest_cells) return;
    const double min_cell = report.design.context.min_cell;
    report.warn(fmt::format(
        "The mesh is too coarse for this flame: its reaction zones are {:.2g} cells across, and "
        "need {:.0f} for a heat release within a few per cent. {}",
        cells->value, fewest_cells,
        min_cell > 0.0
            ? fmt::format("Set mesh.min_cell: auto, in place of {:.3g} µm.", 1e6 * min_cell)
            : "Raise mesh.cells_per_range."));
  }

 private:
  double pressure_;
  Tally sums_;
};

}  // namespace

void plan_resolution(Design& design) {
  if (design.streams.can_burn()) design.gather<Resolution>();
}

}  // namespace eddyline::stats
