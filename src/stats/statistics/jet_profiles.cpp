// Means and RMS of a jet: along a radius at each station, and along its axis.

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// Every field is summed about its value in one stream, so that small variances do not cancel away.
class Profiles {
 public:
  /// The origin is the jet's stream if `about_the_jet`, and else the coflow.
  Profiles(Design& design, const std::string& name, std::size_t points, bool about_the_jet)
      : favre_(design.layout.moments(name + ".favre", points, design.fields.size())),
        reynolds_(design.layout.moments(name + ".reynolds", points, design.fields.size())) {
    for (std::size_t f = 0; f < design.fields.size(); ++f)
      origin_.push_back(about_the_jet ? design.fields[f].left : design.fields[f].right);
  }

  void add(std::size_t point, std::span<const double> fields, Sums& sums) const {
    std::vector<double> q(fields.size());
    for (std::size_t f = 0; f < q.size(); ++f) q[f] = fields[f] - origin_[f];
    sums.add(favre_, point, fields[Fields::rho], q);
    sums.add(reynolds_, point, 1.0, q);
  }

  void report(Report& report, const std::string& group, const Report::Axes& axes) const {
    // A point that no sample has reached yet holds zeros.
    std::vector<double> origins;
    for (const double weight : report.weights(reynolds_)) {
      for (const double origin : origin_) origins.push_back(weight > 0.0 ? origin : 0.0);
    }
    report.field_moments(group + "/favre_", favre_, axes, origins);
    report.field_moments(group + "/", reynolds_, axes, origins);
  }

 private:
  Moments favre_, reynolds_;
  std::vector<double> origin_;
};

class RadialProfiles final : public Statistic {
 public:
  explicit RadialProfiles(Design& design)
      : points_(design.options.grid_points),
        profiles_(design, "radial", design.context.jet->stations.size() * points_, false) {}

  /// Both sides of the line count.
  void add(const Sample& sample, Sums& sums) const override {
    if (!sample.station) return;
    const std::size_t axis = points_ - 1;
    for (std::size_t j = 0; j < points_; ++j) {
      for (const std::size_t side : {axis - j, axis + j})
        profiles_.add(*sample.station * points_ + j, sample.point(side), sums);
    }
  }

  void report(Report& report) const override {
    const JetContext& jet = *report.design.context.jet;
    const Report::Axes axes{station_axis, "/radial/point"};
    std::vector<double> r;
    for (const double station : jet.stations) {
      const Bins even = Bins::even(0.0, jet.reach(jet.unit * station), points_ - 1, false);
      r.insert(r.end(), even.edges().begin(), even.edges().end());
    }
    report.index_axis(axes[1], "point, from the axis outward", points_);
    report.array("/radial", {"r", "m", "distance from the axis"}, axes, r);
    profiles_.report(report, "/radial", axes);
  }

 private:
  std::size_t points_;
  Profiles profiles_;
};

class AxisProfiles final : public Statistic {
 public:
  explicit AxisProfiles(Design& design)
      : middle_(design.options.grid_points - 1),
        profiles_(design, "axis", design.places.size(), true) {}

  void add(const Sample& sample, Sums& sums) const override {
    profiles_.add(sample.index, sample.point(sample.station ? middle_ : 0), sums);
  }

  void report(Report& report) const override {
    const Quantity& place = report.design.series_columns[1];
    report.axis("/axis/" + place.name, place, report.design.places);
    profiles_.report(report, "/axis", {"/axis/" + place.name});
  }

 private:
  std::size_t middle_;  ///< of the grid at a station
  Profiles profiles_;
};

}  // namespace

void plan_jet_profiles(Design& design) {
  if (!design.context.jet) return;
  design.gather<RadialProfiles>();
  design.gather<AxisProfiles>();
}

}  // namespace eddyline::stats
