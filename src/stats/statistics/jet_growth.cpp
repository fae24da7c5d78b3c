// How a jet slows and widens. Both rates are slopes, fitted over the second half of its length.

#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class JetGrowth final : public Statistic {
  static constexpr std::size_t points = 64, most_places = 10;

 public:
  explicit JetGrowth(Design& design)
      : jet_(*design.context.jet),
        coflow_(design.context.right_velocity),
        excess_(design.context.left_velocity - coflow_) {
    const std::vector<double>& places = design.places;
    const std::size_t stride = places.size() / (2 * most_places) + 1;
    for (std::size_t i = places.size(); i-- > 0 && 2.0 * places[i] >= places.back();) {
      if ((places.size() - 1 - i) % stride == 0) fitted_.push_back({i, places[i]});
    }
    sums_ = design.layout.sums("jet.growth", 2 * points * fitted_.size());
  }

  /// Σρ and Σρ(u − u∞) at each point of each fitted place.
  void add(const Sample& sample, Sums& sums) const override {
    const auto place = std::ranges::find(fitted_, sample.index, &Place::sample);
    if (place == fitted_.end()) return;
    double* sum = &sums[sums_][2 * points * (place - fitted_.begin())];
    for (std::size_t j = 0; j < points; ++j, sum += 2) {
      for (const double r : {-radius(*place, j), radius(*place, j)}) {
        const double rho = sample.at(r, Fields::rho);
        sum[0] += rho;
        sum[1] += rho * (sample.at(r, Fields::u) - coflow_);
      }
    }
  }

  void report(Report& report) const override {
    const Resampled sums = report.resample(sums_);
    const std::string along = jet_.temporal ? "t ΔU/d" : "x/d";
    const auto decay = [&](Tallied profile, const Place&) -> std::optional<double> {
      const double slowing = excess_ / excess_at(profile, 0);
      if (!(slowing > 0.0)) return std::nullopt;
      return jet_.round ? slowing : slowing * slowing;
    };
    const auto width = [&](Tallied profile, const Place& place) {
      return half_width(profile, place);
    };
    const bool decays =
        report
            .headline({"decay_rate", "1",
                       std::string(jet_.round ? "slope of U0/Uc" : "slope of (U0/Uc)²") + " over " +
                           along + ", with both less the coflow"},
                      sums, slope_of(decay), {.scale = 0.05})
            .has_value();
    const bool spreads = report
                             .headline({"spreading_rate", "1",
                                        "slope of the half-width of u over d, against " + along},
                                       sums, slope_of(width), {.scale = 0.02})
                             .has_value();
    if (!decays || !spreads) {
      report.leave_out("the rates of decay and spreading", "are",
                       "the velocity has no peak on the axis");
    }
  }

 private:
  struct Place {
    std::size_t sample = 0;
    double at = 0.0;
  };

  /// Crowded toward the axis, for a jet that is far narrower than the reach.
  [[nodiscard]] double radius(const Place& place, std::size_t j) const {
    return jet_.reach(place.at) * std::pow(static_cast<double>(j) / (points - 1), 2);
  }
  static double excess_at(Tallied profile, std::size_t j) {
    return profile[2 * j + 1] / profile[2 * j];
  }

  /// Where the Favre mean of u − u∞ is half that on the axis, in diameters.
  [[nodiscard]] std::optional<double> half_width(Tallied profile, const Place& place) const {
    const auto above_half = [&](std::size_t j) {
      return excess_at(profile, j) / excess_at(profile, 0) - 0.5;
    };
    for (std::size_t j = 1; j < points; ++j) {
      if (!(above_half(j) <= 0.0)) continue;
      return std::lerp(radius(place, j - 1), radius(place, j),
                       positive_share(above_half(j - 1), above_half(j))) /
             jet_.diameter;
    }
    return std::nullopt;
  }

  template <class Measure>
  [[nodiscard]] Estimator slope_of(const Measure& measure) const {
    return [this, &measure](Tallied sums) -> std::optional<double> {
      std::vector<double> x, y;
      for (std::size_t p = 0; p < fitted_.size(); ++p) {
        const auto value = measure(sums.subspan(2 * points * p, 2 * points), fitted_[p]);
        if (!value || !std::isfinite(*value)) return std::nullopt;
        x.push_back(fitted_[p].at / jet_.unit);
        y.push_back(*value);
      }
      return boost::math::statistics::simple_ordinary_least_squares(x, y).second;
    };
  }

  JetContext jet_;
  double coflow_, excess_;  ///< u∞, and the nozzle's bulk velocity less it [m/s]
  std::vector<Place> fitted_;
  Tally sums_;
};

}  // namespace

void plan_jet_growth(Design& design) {
  if (design.context.jet) design.gather<JetGrowth>();
}

}  // namespace eddyline::stats
