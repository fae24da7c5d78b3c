// Temperature and heat release over (ε/ν, Z), the axes of the flamelet table, inside and outside
// the quasi-steady regime. A cell is in the regime of the stoichiometric crossing nearest to it.

#include <algorithm>
#include <array>
#include <cmath>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// Those of the bins that reach into the flamelet's range, from 0 to 1.
Bins within_unit_range(const Bins& bins) {
  const auto& edges = bins.edges();
  auto first = edges.begin(), last = edges.end() - 1;
  while (first + 1 < last && first[1] <= 0.0) ++first;
  while (first + 1 < last && last[-1] >= 1.0) --last;
  return Bins({first, last + 1});
}

class Regimes final : public Statistic {
  static constexpr std::array names{"all", "inside", "outside"};
  enum : std::size_t { all, inside, outside };

 public:
  Regimes(Design& design, std::size_t Z)
      : Z_(Z),
        Z_bins_(within_unit_range(design.bins_of(Z))),
        epsilon_bins_(Bins::decades(1e-2 * std::pow(design.streams.strain_rate, 2),
                                    1e6 * std::pow(design.streams.strain_rate, 2), 4)),
        size_(Z_bins_.size() * epsilon_bins_.size()) {
    for (const std::string name : names) {
      moments_.push_back(design.layout.moments("regimes." + name, size_, 3));
    }
  }

  void add(const Sample& sample, Sums& sums) const override {
    const auto& crossings = sample.crossings;
    for (std::size_t i = 0, nearest = 0; i < sample.cells(); ++i) {
      while (nearest + 1 < crossings.size() &&
             2.0 * sample.centre(i) > crossings[nearest].x + crossings[nearest + 1].x) {
        ++nearest;
      }
      const auto cell = sample.cell(i);
      const std::size_t bin = epsilon_bins_.nearest(sample.epsilon_over_nu(i)) * Z_bins_.size() +
                              Z_bins_.nearest(cell[Z_]);
      const std::array values{cell[Fields::T], cell[Fields::heat_release], cell[Z_]};
      const bool quasi_steady = !crossings.empty() && crossings[nearest].strong;
      sums.add(moments_[all], bin, sample.width(i), values);
      sums.add(moments_[quasi_steady ? inside : outside], bin, sample.width(i), values);
    }
  }

  void report(Report& report) const override {
    const Fields& fields = report.design.fields;
    report.axis("/regimes", "epsilon_over_nu",
                {"epsilon_over_nu", "s-2", "dissipation rate over kinematic viscosity"},
                epsilon_bins_);
    report.axis("/regimes", "Z", fields[Z_].quantity, Z_bins_);
    const Report::Axes axes{"/regimes/epsilon_over_nu", "/regimes/Z"};

    double whole_line = 0.0;
    for (const double length : report.weights(moments_[all])) whole_line += length;
    for (std::size_t regime = 0; regime < names.size(); ++regime) {
      const std::string group = std::string("/regimes/") + names[regime];
      std::vector<double> shares = report.weights(moments_[regime]);
      for (double& share : shares) share /= whole_line;
      report.array(group, {"weight", "1", "share of the line in the bin"}, axes, shares);
      report.moments(group + "/", moments_[regime],
                     {fields[Fields::T].quantity,
                      fields[Fields::heat_release].quantity,
                      {"mixture_fraction", "1", fields[Z_].quantity.description}},
                     axes);
    }
  }

 private:
  std::size_t Z_;
  Bins Z_bins_, epsilon_bins_;
  std::size_t size_;
  std::vector<Moments> moments_;
};

}  // namespace

void plan_regimes(Design& design) {
  const auto Z = design.fields.find("Z");
  if (Z && design.crossing_finder) design.gather<Regimes>(*Z);
}

}  // namespace eddyline::stats
