// Emission indices. Those of a counterflow are from the rates on its line. Those of a jet are from
// its fluxes, so they hold all that it has made since the nozzle.

#include "eddyline/stats/yields.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Pollutants final : public Statistic {
 public:
  /// It takes only the samples from `first_sample` on.
  Pollutants(Design& design, std::size_t first_sample)
      : yields_(design),
        jet_(design.context.jet.has_value()),
        first_sample_(first_sample),
        sums_(design.layout.added_later(
            design.layout.sums("emissions", 1 + yields_.emissions().size()))) {}

  void add(const Sample& sample, Sums& sums) const override {
    const std::span<const double> made = jet_ ? sample.line.made : sample.line.produced;
    if (made.empty() || sample.index < first_sample_) return;
    double* sum = sums[sums_].data();
    *sum += yields_.fuel_burnt(made);
    for (const Yields::Emission& emission : yields_.emissions()) *++sum += made[emission.species];
  }

  void report(Report& report) const override {
    const Resampled sums = report.resample(sums_);
    // A flame may destroy as much as it makes, and an index near zero is no cause for alarm.
    for (std::size_t column = 1; const Yields::Emission& emission : yields_.emissions())
      report.headline(emission.quantity, sums, ratio(column++, 0), unchecked);
  }

 private:
  Yields yields_;
  bool jet_;
  std::size_t first_sample_;
  Tally sums_;
};

}  // namespace

void plan_pollutants(Design& design) {
  if (Yields(design).emissions().empty()) return;
  design.gather_by_station<Pollutants>(std::size_t{0});
  if (design.context.jet) design.gather<Pollutants>(design.places.size() - 1);
}

}  // namespace eddyline::stats
