// How often a line heals, and whether a real flame would live on.

#include <fmt/format.h>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Healings final : public Statistic {
  enum : std::size_t { healings, seconds, quenched, crossings, size };

 public:
  explicit Healings(Design& design)
      : T_q_(design.quenching_temperature()), sums_(design.layout.sums("healing", size)) {}

  void add(const Sample& sample, Sums& sums) const override {
    if (sample.awaits_ignition) return;
    sums.add(sums_, {sample.healings, sample.healed_time, 0.0, 0.0});
    for (const Crossing& at : sample.crossings)
      sums.add(sums_, {0.0, 0.0, at.T < T_q_ ? 1.0 : 0.0, 1.0});
  }

  void report(Report& report) const override {
    const Context& context = report.design.context;
    const Resampled sums = report.resample(sums_);
    if (context.jet) {  // whose other statistics of the crossings are for single stations
      report.headline({"fraction_quenched_st", "1", "share of all the crossings that are quenched"},
                      sums, ratio(quenched, crossings), unchecked);
    }
    if (!context.healing) return;
    report.headline({"healing_time", "s", "mean wait of a quenched crossing"},
                    {context.healing->time, 0.0});
    report.headline({"healing_frequency", "s-1", "healings on the whole line"}, sums,
                    ratio(healings, seconds), unchecked);

    // The neighbours are taken to burn always. If they burnt only as often as the line, the flame
    // would die at a share of one half.
    if (const double share = sums.all(ratio(quenched, crossings)).value_or(Estimate{}).value;
        share > 0.5) {
      report.warn(fmt::format(
          "A real flame is probably out: {:.0f} % of the stoichiometric crossings are quenched, "
          "and "
          "blow-off is estimated at 50 %. Only healing keeps the line alight. No measurement has "
          "tested this estimate.",
          100.0 * share));
    }
  }

 private:
  double T_q_;
  Tally sums_;
};

}  // namespace

void plan_healing(Design& design) {
  const Context& context = design.context;
  if (design.crossing_finder &&
      (context.healing || (context.jet && design.quenching_temperature() > 0.0)))
    design.gather<Healings>();
}

}  // namespace eddyline::stats
