// The Favre PDF of Z at fixed places, beside the β-PDF of the same mean and variance that flamelet
// tables presume.

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// The probability below each edge. The first and the last take in all that lies beyond them.
std::vector<double> beta_below(std::span<const double> edges, double mean, double variance) {
  const double unmixedness = variance / std::max(mean * (1.0 - mean), 1e-300);
  const double sum = 1.0 / std::clamp(unmixedness, 1e-6, 1.0 - 1e-6) - 1.0;
  const double a = std::clamp(mean, 1e-9, 1.0 - 1e-9) * sum;
  constexpr boost::math::policies::policy<boost::math::policies::promote_double<false>> in_doubles;
  std::vector<double> below(edges.size(), 1.0);
  below[0] = 0.0;
  for (std::size_t i = 1; i + 1 < edges.size(); ++i)
    below[i] = boost::math::ibeta(a, sum - a, std::clamp(edges[i], 0.0, 1.0), in_doubles);
  return below;
}

class MixingPdf final : public Statistic {
  static constexpr std::size_t most_places = 50;

 public:
  MixingPdf(Design& design, std::size_t Z)
      : Z_(Z),
        bins_(design.bins_of(Z).within_unit_range()),
        stride_((design.grid.size() + most_places - 1) / most_places),
        places_((design.grid.size() + stride_ - 1) / stride_),
        masses_(design.layout.added_later(
            design.layout.moments("mixing.pdf", places_ * bins_.size(), 0))),
        moments_(design.layout.added_later(design.layout.moments("mixing.Z", places_, 1))) {}

  void add(const Sample& sample, Sums& sums) const override {
    for (std::size_t place = 0; place < places_; ++place) {
      const auto point = sample.point(place * stride_);
      const double Z = std::clamp(point[Z_], 0.0, 1.0);
      sums.add(masses_, place * bins_.size() + bins_.nearest(Z), point[Fields::rho], {});
      sums.add(moments_, place, point[Fields::rho], std::array{Z});
    }
  }

  void report(Report& report) const override {
    const std::vector<double> totals = report.weights(moments_);
    if (totals[0] == 0.0) return;
    std::vector<double> x, line = report.weights(masses_), beta, distance;
    for (std::size_t place = 0; place < places_; ++place) {
      const BinEstimate Z = estimate(report.totals, moments_, place, 0);
      const auto presumed = beta_below(bins_.edges(), Z.mean, Z.rms * Z.rms);
      double below = 0.0, farthest = 0.0;
      for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
        below += line[place * bins_.size() + bin] /= totals[place];
        beta.push_back(presumed[bin + 1] - presumed[bin]);
        farthest = std::max(farthest, std::abs(below - presumed[bin + 1]));
      }
      x.push_back(report.design.grid[place * stride_]);
      distance.push_back(farthest);
    }
    report.axis("/mixing/x", {"x", "m", "distance from the left nozzle"}, x);
    report.axis("/mixing", "Z", report.design.fields[Z_].quantity, bins_);
    report.array("/mixing", {"probability", "1", "share of the mass in the bin"},
                 {"/mixing/x", "/mixing/Z"}, line);
    report.array("/mixing",
                 {"beta_probability", "1", "the same for a beta PDF of that mean and variance"},
                 {"/mixing/x", "/mixing/Z"}, beta);
    report.array("/mixing",
                 {"distance", "1", "largest difference of their cumulative distributions"},
                 {"/mixing/x"}, distance);
  }

 private:
  std::size_t Z_;
  Bins bins_;
  std::size_t stride_, places_;  ///< on the grid
  Moments masses_, moments_;
};

}  // namespace

void plan_mixing_pdf(Design& design) {
  const auto Z = design.fields.find("Z");
  if (Z && design.crossing_finder && !design.context.jet) design.gather<MixingPdf>(*Z);
}

}  // namespace eddyline::stats
