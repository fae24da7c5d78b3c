// Means and RMS of every field in bins of one of them: Jozefik et al. (2015), section 4.2.7.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Conditional final : public Statistic {
 public:
  Conditional(Design& design, std::size_t field)
      : field_(field),
        bins_(design.bins_of(field)),
        name_(path_name(design.fields[field].quantity.name)) {
    const std::string table = "conditional." + name_;
    favre_ = design.layout.moments(table + ".favre", bins_.size(), design.fields.size());
    reynolds_ = design.layout.moments(table + ".reynolds", bins_.size(), design.fields.size());
    lengths_ = design.layout.histogram(table + ".weight", bins_.slots());
  }

  void add(const Sample& sample, Sums& sums) const override {
    for (std::size_t i = 0; i < sample.cells(); ++i) {
      const auto cell = sample.cell(i), rises = sample.rises(i);
      const double width = sample.width(i);
      bins_.share(sample.ramp(i, field_), {}, [&](std::size_t slot, Piece piece) {
        sums.add(lengths_, slot, width * piece.share());
        if (slot >= bins_.size()) return;
        sums.add(favre_, slot, width * cell[Fields::rho], cell, rises, piece);
        sums.add(reynolds_, slot, width, cell, rises, piece);
      });
    }
  }

  void report(Report& report) const override {
    const std::string group = "/conditional/" + name_, axis = group + "/bins";
    report.axis(group, "bins", report.design.fields[field_].quantity, bins_);
    report.measured(group, {"weight", "1", "share of the line in the bin"}, {axis},
                    report.shares(lengths_, 0, bins_.size()));
    report.field_moments(group + "/", reynolds_, {axis});
    report.field_moments(group + "/favre_", favre_, {axis});

    const Measured outside = report.shares(lengths_, bins_.below(), 2);
    if (const double share = outside.values[0] + outside.values[1]; share > 1e-3) {
      report.note(
          fmt::format("{:.1f} % of the line lies outside the bins of statistics.conditional.{}.",
                      100.0 * share, name_));
    }
  }

 private:
  std::size_t field_;
  Bins bins_;
  std::string name_;
  Moments favre_, reynolds_;
  Histogram lengths_;
};

/// The mean heat release near one temperature, as a headline number.
class HeatReleaseProbe final : public Statistic {
  static constexpr double half_width = 12.5;  // [K]

 public:
  HeatReleaseProbe(Design& design, long T)
      : T_(T), sums_(design.layout.sums(fmt::format("probe.{}", T), 2)) {}

  void add(const Sample& sample, Sums& sums) const override {
    for (std::size_t i = 0; i < sample.cells(); ++i) {
      const Piece piece = sample.ramp(i, Fields::T).between(T_ - half_width, T_ + half_width);
      const double length = sample.width(i) * piece.share();
      sums.add(sums_, {length, length * sample.ramp(i, Fields::heat_release).at(piece.middle())});
    }
  }

  void report(Report& report) const override {
    const Quantity quantity{fmt::format("heat_release_at_{}K", T_), "W m-3",
                            fmt::format("mean heat release at {} ± {} K", T_, half_width)};
    // A flame hardly burns at some temperatures, and noise there is no cause for alarm.
    const double scale = 0.1 * report.design.context.laminar_peak_heat_release.value_or(0.0);
    // Few cells fall in the window, so the moving mesh of even a steady flame makes some noise.
    const Check check{.scale = scale, .negligible = 0.02};
    if (!report.headline(quantity, report.resample(sums_), ratio(1, 0), check)) {
      report.leave_out(quantity.name, "is", "no sample had that temperature");
    }
  }

 private:
  long T_;
  Tally sums_;
};

}  // namespace

void plan_conditional(Design& design) {
  std::set<std::size_t> variables;
  for (const char* name : {"T", "progress", "Z"}) {
    if (const auto field = design.fields.find(name)) variables.insert(*field);
  }
  for (const auto& [name, bins] : design.options.conditional) {
    if (const auto field = design.variable(name, "statistics.conditional." + name))
      variables.insert(*field);
  }
  for (const std::size_t field : variables) design.gather_by_station<Conditional>(field);

  if (!design.streams.can_burn() || design.context.jet) return;
  std::set<long> probes;
  for (const double T : design.options.probe_temperatures) probes.insert(std::lround(T));
  for (const long T : probes) design.gather<HeatReleaseProbe>(T);
}

}  // namespace eddyline::stats
