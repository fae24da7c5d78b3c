#include "stats/crossings.hpp"

#include <cmath>
#include <map>

#include "eddyline/gas/scales.hpp"
#include "stats/sample.hpp"

namespace eddyline::stats {

CrossingFinder::CrossingFinder(const Fields& fields, double Z_st,
                               const std::optional<FlameletWidths>& flamelets)
    : Z_(fields.index("Z")), chi_(fields.index("chi_bilger")), Z_st_(Z_st) {
  if (!flamelets) return;
  std::map<double, double> ascending;
  for (std::size_t i = 0; i < flamelets->chi_st.size(); ++i) {
    const double chi = flamelets->chi_st[i];
    if (chi > 0.0) ascending[std::log(chi)] = flamelets->layer_width.at(i);
  }
  for (const auto& [log_chi, width] : ascending) {
    log_chi_.push_back(log_chi);
    widths_.push_back(width);
  }
}

double CrossingFinder::layer_width(double chi) const {
  constexpr double without_a_flame = 1.0;
  if (!knows_flamelets() || std::log(chi) > log_chi_.back()) return without_a_flame;
  return interpolate(log_chi_, widths_, std::log(chi));
}

void CrossingFinder::find(const Sample& sample, std::vector<Crossing>& crossings) const {
  crossings.clear();
  for (std::size_t i = 0; i + 1 < sample.cells(); ++i) {
    const auto a = sample.cell(i), b = sample.cell(i + 1);
    if ((a[Z_] > Z_st_) == (b[Z_] > Z_st_)) continue;
    const double share = (Z_st_ - a[Z_]) / (b[Z_] - a[Z_]);
    const auto between = [&](std::size_t field) { return std::lerp(a[field], b[field], share); };

    Crossing at{.x = std::lerp(sample.centre(i), sample.centre(i + 1), share),
                .T = between(Fields::T),
                .heat_release = between(Fields::heat_release),
                .chi = between(chi_),
                .epsilon = between(Fields::epsilon),
                .epsilon_over_nu =
                    std::lerp(sample.epsilon_over_nu(i), sample.epsilon_over_nu(i + 1), share)};
    at.tau_eta = gas::kolmogorov_time(at.epsilon_over_nu);
    const double external_time = gas::turbulent_time(at.tau_eta);
    at.weak = gas::meets_weak_criterion(at.chi, external_time);
    at.strong = gas::meets_strong_criterion(layer_width(at.chi), at.chi, external_time);
    crossings.push_back(at);
  }
}

}  // namespace eddyline::stats
