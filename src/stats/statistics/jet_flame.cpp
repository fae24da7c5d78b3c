// The length of a jet flame, what it radiates, and whether it blows off.

#include <fmt/format.h>

#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// Where the Favre mean of Z on the axis first passes Z_st.
class StoichiometricLength final : public Statistic {
 public:
  StoichiometricLength(Design& design, double Z_st)
      : Z_(design.fields.index("Z")),
        Z_st_(Z_st),
        at_nozzle_(design.fields[Z_].left - Z_st),
        sums_(design.layout.sums("jet.length", 2 * design.places.size())) {}

  void add(const Sample& sample, Sums& sums) const override {
    const double rho = sample.at(0.0, Fields::rho);
    sums[sums_][2 * sample.index] += rho;
    sums[sums_][2 * sample.index + 1] += rho * (sample.at(0.0, Z_) - Z_st_) / at_nozzle_;
  }

  void report(Report& report) const override {
    const std::vector<double>& x = report.design.places;
    const auto length = [&](Tallied sums) -> std::optional<double> {
      double before = 1.0;
      for (std::size_t i = 0; i < x.size() && sums[2 * i] > 0.0; ++i) {
        const double here = sums[2 * i + 1] / sums[2 * i];
        if (here <= 0.0)
          return std::lerp(i == 0 ? 0.0 : x[i - 1], x[i], positive_share(before, here));
        before = here;
      }
      return std::nullopt;
    };
    // A flame that ends near the last station may reach beyond it once some realizations are left
    // out.
    const auto at_most_the_jet = [&](Tallied sums) { return length(sums).value_or(x.back()); };
    const Resampled sums = report.resample(sums_);
    if (sums.all(length)) {
      report.headline(
          {"stoichiometric_length", "m", "where the Favre mean of Z on the axis is Z_st"}, sums,
          at_most_the_jet);
    } else {
      report.leave_out("stoichiometric_length", "is", "the flame reaches beyond the last station");
    }
  }

 private:
  std::size_t Z_;
  double Z_st_, at_nozzle_;
  Tally sums_;
};

/// Of a kilogram of the jet's fluid, burnt in the coflow to products at 298.15 K [J/kg].
double heating_value(const Context& context) {
  const gas::Gas& gas = *context.gas;
  const double Z =
      gas::stoichiometric_mixture_fraction(gas.mechanism(), context.left.Y, context.right.Y)
          .value_or(1.0);
  const gas::State unburnt{298.15, gas.mix(context.right, context.left, Z).Y};
  const gas::State burnt = gas::equilibrate(gas, unburnt, gas::Hold::temperature_pressure);
  return (gas.enthalpy(unburnt.T, unburnt.Y) - gas.enthalpy(burnt.T, burnt.Y)) / Z;
}

/// What is known of a realization at its last station.
class FlameEnd final : public Statistic {
  enum : std::size_t { count, blown_off, radiated, supplied, size };

 public:
  explicit FlameEnd(Design& design)
      : jet_(*design.context.jet),
        last_(design.places.size() - 1),
        heating_value_(design.context.gas->radiation() ? heating_value(design.context) : 0.0),
        sums_(design.layout.sums("jet.end", size)) {}

  void add(const Sample& sample, Sums& sums) const override {
    if (sample.index != last_) return;
    double from_nozzle = 0.0;
    for (std::size_t i = 0; i < sample.cells(); ++i)
      from_nozzle += jet_mass(sample.line, jet_, i) * sample.line.jet_fluid[i];
    sums.add(sums_, {1.0, sample.burning || sample.awaits_ignition ? 0.0 : 1.0,
                     sample.line.radiated, heating_value_ * from_nozzle});
  }

  void report(Report& report) const override {
    const Resampled sums = report.resample(sums_);
    report.headline(
        {"radiant_fraction", "1", "heat radiated up to the last station, over that of the fuel"},
        sums, ratio(radiated, supplied), {.scale = 0.01});
    const auto out = report.headline(
        {"fraction_blown_off", "1", "share of the realizations whose flame has gone out"}, sums,
        ratio(blown_off, count), unchecked);
    if (!out || out->value == 0.0) return;
    report.warn(
        fmt::format("The flame has blown off in {:.3g} % of the realizations, and their cold "
                    "mixing is in the statistics.{}",
                    100.0 * out->value,
                    report.design.context.healing
                        ? ""
                        : " Without healing, a line blows off far sooner than a real jet."));
  }

 private:
  JetContext jet_;
  std::size_t last_;
  double heating_value_;
  Tally sums_;
};

}  // namespace

void plan_jet_flame(Design& design) {
  const auto& jet = design.context.jet;
  if (!jet || !design.streams.can_burn()) return;
  if (design.streams.Z_st && !jet->temporal)
    design.gather<StoichiometricLength>(*design.streams.Z_st);
  design.gather<FlameEnd>();
}

}  // namespace eddyline::stats
