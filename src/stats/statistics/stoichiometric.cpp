// The state of the turbulence where the line crosses stoichiometry, and whether a flamelet there
// would be quasi-steady: Hu and Rutland (2013). Each crossing counts once.

#include <cmath>

#include "eddyline/gas/scales.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

constexpr const char* crossings_group = "/stoichiometric";

/// A member of a crossing, in logarithmic bins.
struct CrossingAxis {
  Quantity quantity;
  double Crossing::*member;
  Bins bins;

  [[nodiscard]] std::string path() const { return crossings_group + ("/" + quantity.name); }
  [[nodiscard]] std::size_t bin(const Crossing& at) const { return bins.nearest(at.*member); }
};

constexpr std::size_t bins_per_decade = 5;

/// χ, τ_η and ε, over ranges that follow the bulk strain rate.
std::vector<CrossingAxis> crossing_axes(double a) {
  const auto decades = [](double min, double max) {
    return Bins::decades(min, max, bins_per_decade);
  };
  return {
      {{"chi", "s-1", "scalar dissipation rate of Z"}, &Crossing::chi, decades(1e-4 * a, 1e3 * a)},
      {{"tau_eta", "s", "Kolmogorov time"}, &Crossing::tau_eta, decades(1e-4 / a, 1e2 / a)},
      {{"epsilon", "m2 s-3", "dissipation rate of kinetic energy"},
       &Crossing::epsilon,
       decades(1e-8 * a * a, 1e3 * a * a)}};
}

/// The PDF of the base-10 logarithms of one or two members of the crossings.
class CrossingPdf final : public Statistic {
 public:
  CrossingPdf(Design& design, std::vector<CrossingAxis> axes) : axes_(std::move(axes)) {
    for (const auto& axis : axes_) {
      name_ += (name_.empty() ? "" : "_") + axis.quantity.name;
      size_ *= axis.bins.size();
    }
    counts_ = design.layout.histogram("stoichiometric.pdf." + name_, size_);
  }

  void add(const Sample& sample, Sums& sums) const override {
    for (const auto& crossing : sample.crossings) {
      std::size_t slot = 0;
      for (const auto& axis : axes_) slot = slot * axis.bins.size() + axis.bin(crossing);
      sums.add(counts_, slot, 1.0);
    }
  }

  void report(Report& report) const override {
    Report::Axes paths;
    double bin_area = 1.0;
    for (const auto& axis : axes_) {
      if (axes_.size() == 1) report.axis(crossings_group, name_, axis.quantity, axis.bins);
      paths.push_back(axis.path());
      bin_area /= bins_per_decade;
    }
    report.measured(crossings_group,
                    {"pdf_" + name_, "1", "probability density, per decade of each axis"}, paths,
                    report.shares(counts_, 0, size_).over(std::vector(size_, bin_area)));
  }

 private:
  std::vector<CrossingAxis> axes_;
  std::string name_;
  std::size_t size_ = 1;
  Histogram counts_;
};

/// The PDF of the temperature at the crossings, in which local extinction shows as a cold tail.
class CrossingTemperatures final : public Statistic {
 public:
  explicit CrossingTemperatures(Design& design)
      : bins_(design.bins_of(Fields::T)),
        counts_(design.layout.histogram("stoichiometric.pdf.T", bins_.size())) {}

  void add(const Sample& sample, Sums& sums) const override {
    for (const auto& crossing : sample.crossings) sums.add(counts_, bins_.nearest(crossing.T), 1.0);
  }

  void report(Report& report) const override {
    report.axis(crossings_group, "temperature", report.design.fields[Fields::T].quantity, bins_);
    report.measured(crossings_group, {"pdf_temperature", "K-1", "probability density"},
                    {std::string(crossings_group) + "/temperature"},
                    report.shares(counts_, 0, bins_.size()).over(bins_.widths()));
  }

 private:
  Bins bins_;
  Histogram counts_;
};

class Crossings final : public Statistic {
  enum : std::size_t {
    count,
    chi,
    epsilon,
    inverse_time_squared,
    T,
    weak,
    strong,
    out,
    cold,
    lines,
    size
  };

 public:
  Crossings(Design& design, CrossingAxis chi_axis)
      : chi_(std::move(chi_axis)),
        threshold_(design.extinction_heat_release()),
        extinction_T_(design.quenching_temperature()),
        sums_(design.layout.sums("stoichiometric", size)),
        given_chi_(design.layout.moments("stoichiometric.given_chi", chi_.bins.size(), 2)) {}

  void add(const Sample& sample, Sums& sums) const override {
    sums[sums_][lines] += 1.0;
    for (const auto& at : sample.crossings) {
      const bool extinguished = threshold_ && at.heat_release < *threshold_;
      sums.add(sums_,
               {1.0, at.chi, at.epsilon, at.epsilon_over_nu, at.T, at.weak ? 1.0 : 0.0,
                at.strong ? 1.0 : 0.0, extinguished ? 1.0 : 0.0, at.T < extinction_T_ ? 1.0 : 0.0});
      sums.add(given_chi_, chi_.bin(at), 1.0, std::array{at.T, at.heat_release});
    }
  }

  void report(Report& report) const override {
    const Design& design = report.design;
    report.array(crossings_group, {"Z_st", "1", "stoichiometric mixture fraction"}, {},
                 {design.streams.Z_st.value_or(0.0)});
    report.moments(
        std::string(crossings_group) + "/", given_chi_,
        {design.fields[Fields::T].quantity, design.fields[Fields::heat_release].quantity},
        {chi_.path()});
    report_boundaries(report);
    report_headlines(report);
  }

 private:
  /// The lines of the regime map: a criterion is met where τ_η is longer.
  void report_boundaries(Report& report) const {
    const CrossingFinder& finder = *report.design.crossing_finder;
    const auto boundary = [&](const std::string& criterion, const auto& width) {
      std::vector<double> times;
      for (const double value : chi_.bins.centres()) {
        times.push_back(gas::flamelet_time(width(value), value) / gas::turbulent_time(1.0));
      }
      report.array(
          crossings_group,
          {criterion + "_boundary", "s", "Kolmogorov time above which the criterion holds"},
          {chi_.path()}, times);
    };
    boundary("weak", [](double) { return 1.0; });
    if (finder.knows_flamelets()) {
      boundary("strong", [&](double value) { return finder.layer_width(value); });
    }
  }

  void report_headlines(Report& report) const {
    const Resampled sums = report.resample(sums_);
    const auto mean = [&](const Quantity& quantity, std::size_t sum, Check check) {
      report.headline(quantity, sums, ratio(sum, count), check);
    };
    report.headline({"crossings", "1", "mean number of stoichiometric crossings on the line"}, sums,
                    ratio(count, lines));
    mean({"T_st", "K", "mean temperature at the crossings"}, T, {});
    // Dissipation rates are so intermittent that their noise is far from normal.
    mean({"chi_st", "s-1", "mean scalar dissipation rate of Z at the crossings"}, chi, unchecked);
    mean({"epsilon_st", "m2 s-3", "mean dissipation of kinetic energy at the crossings"}, epsilon,
         unchecked);
    report.headline(
        {"tau_eta_st", "s", "Kolmogorov time of the mean ε/ν at the crossings"}, sums,
        [](Tallied tally) -> std::optional<double> {
          if (!(tally[inverse_time_squared] > 0.0)) return std::nullopt;
          return gas::kolmogorov_time(tally[inverse_time_squared] / tally[count]);
        },
        unchecked);
    mean({"fraction_weak_criterion", "1", "share of the crossings that meet the weak criterion"},
         weak, {.scale = 1.0});
    if (report.design.crossing_finder->knows_flamelets()) {
      mean({"fraction_strong_criterion", "1",
            "share of the crossings that meet the strong criterion"},
           strong, {.scale = 1.0});
    }
    if (extinction_T_ > 0.0) {
      report.array(
          crossings_group,
          {"T_extinction", "K",
           report.design.context.healing ? "temperature below which a crossing is quenched"
                                         : "temperature at Z_st of the flamelet at extinction"},
          {}, {extinction_T_});
      mean({"fraction_quenched_st", "1", "share of the crossings colder than any burning flamelet"},
           cold, unchecked);
    }
    if (threshold_) {
      mean({"fraction_extinguished_st", "1", "share of the crossings that are extinguished"}, out,
           unchecked);
    }
  }

  CrossingAxis chi_;
  std::optional<double> threshold_;
  double extinction_T_;
  Tally sums_;
  Moments given_chi_;
};

}  // namespace

void plan_stoichiometric(Design& design) {
  if (!design.crossing_finder) return;
  const auto axes = crossing_axes(design.streams.strain_rate);
  for (const auto& axis : axes) design.gather_by_station<CrossingPdf>(std::vector{axis});
  design.gather_by_station<CrossingPdf>(std::vector{axes[0], axes[1]});
  design.gather_by_station<CrossingPdf>(std::vector{axes[0], axes[2]});
  design.gather_by_station<CrossingTemperatures>();
  design.gather_by_station<Crossings>(axes[0]);
}

}  // namespace eddyline::stats
