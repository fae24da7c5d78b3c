#include <algorithm>
#include <cmath>

#include "eddyline/steady/cfd_tabulation.hpp"
#include "steady/tables/flamelet_means.hpp"

namespace eddyline::steady {
namespace {

/// Keeps the ends of the curve and its turning point. Adds those that a table would have used to
/// `left_out`.
FlameletLibrary with_every_other(const FlameletLibrary& library, CfdTable::Control control,
                                 std::vector<const Flamelet*>& left_out) {
  const SCurve& curve = library.curve;
  const std::vector<const Flamelet*> used = library.by_progress();
  FlameletLibrary thinned = library;
  thinned.curve.flamelets.clear();
  for (std::size_t f = 0; f < curve.flamelets.size(); ++f) {
    const Flamelet& flamelet = curve.flamelets[f];
    if (f == curve.extinction) thinned.curve.extinction = thinned.curve.flamelets.size();
    if (f % 2 == 0 || f == curve.extinction || f + 1 == curve.flamelets.size() ||
        &flamelet == used.front()) {
      thinned.curve.flamelets.push_back(flamelet);
    } else if (control == CfdTable::Control::C ? std::ranges::count(used, &flamelet) > 0
                                               : flamelet.stable) {
      left_out.push_back(&flamelet);
    }
  }
  return thinned;
}

/// The middles of at most so many intervals of an axis, spread over it.
std::vector<double> some_middles(std::span<const double> axis, std::size_t most) {
  std::vector<double> middles;
  for (std::size_t i = 0, stride = (axis.size() + most - 1) / most; i + 1 < axis.size();
       i += stride) {
    middles.push_back(0.5 * (axis[i] + axis[i + 1]));
  }
  return middles;
}

class ErrorTally {
 public:
  void add(double found, double right) {
    squares_ += (found - right) * (found - right);
    count_ += 1.0;
    largest_ = std::max(largest_, std::abs(found - right));
    peak_ = std::max(peak_, std::abs(right));
  }
  [[nodiscard]] InterpolationErrors::Error as_is() const {
    return {std::sqrt(squares_ / count_), largest_};
  }
  [[nodiscard]] InterpolationErrors::Error over_peak() const {
    return {as_is().rms / peak_, largest_ / peak_};
  }

 private:
  double squares_ = 0.0, count_ = 0.0, largest_ = 0.0, peak_ = 1e-300;
};

}  // namespace

std::optional<InterpolationErrors> interpolation_errors(const FlameletLibrary& library,
                                                        std::span<const double> weights,
                                                        CfdTableOptions options) {
  options.species.clear();
  std::vector<const Flamelet*> left_out;
  const FlameletLibrary thinned = with_every_other(library, options.control, left_out);
  if (left_out.empty()) return std::nullopt;
  const CfdTable table = tabulate_for_cfd(thinned, weights, options);

  const FlameletMeans exact(library, left_out, weights, options, table.data().Z,
                            3 * CfdTableOptions().Z_points);
  std::vector<double> variances = some_middles(table.data().Zvar, 6);
  variances.push_back(0.0);
  ErrorTally T, rho, source, heat_release;
  for (const double Z : some_middles(table.data().Z, 50)) {
    FlameletMeans::Means means = exact.over(Z, variances);
    for (Eigen::Index j = 0; j < means.cols(); ++j) {
      for (std::size_t f = 0; f < left_out.size(); ++f) {
        const std::span<double> right(means.col(j).data() + f * first_Y_row, first_Y_row);
        from_favre_means(right);
        const double control =
            options.control == CfdTable::Control::C
                ? right[row_of_C]
                : dissipation_from_strain(left_out[f]->strain_rate, 1.0, library.scaling);
        const CfdTable::Place place = table.locate(Z, variances[j], control);
        T.add(table.value(place, CfdTable::T), right[CfdTable::T]);
        rho.add(table.value(place, CfdTable::rho) / right[CfdTable::rho], 1.0);
        source.add(table.value(place, CfdTable::source), right[CfdTable::source]);
        heat_release.add(table.value(place, CfdTable::heat_release), right[CfdTable::heat_release]);
      }
    }
  }
  return InterpolationErrors{T.as_is(), rho.as_is(), source.over_peak(), heat_release.over_peak()};
}

}  // namespace eddyline::steady
