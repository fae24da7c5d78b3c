#include "steady/numerics/grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eddyline::steady {
namespace {

/// Points per unit length, up to a factor, that even out the error of linear interpolation: the
/// square root of the curvature, with the slope to bridge the points of inflection.
std::vector<double> wanted_point_density(Values x, gas::ConstRows f) {
  const std::size_t n = x.size();
  std::vector<double> density(n, 0.0);
  for (std::size_t row = 0; row < f.rows; ++row) {
    const Values g = f[row];
    const auto [low, high] = std::ranges::minmax(g);
    // The floors keep trace species and nearly constant variables from drawing points.
    const double range = (high - low) + 1e-5 + 0.01 * std::max(high, -low);
    for (std::size_t i = 1; i + 1 < n; ++i) {
      const double before = (g[i] - g[i - 1]) / (range * (x[i] - x[i - 1]));
      const double after = (g[i + 1] - g[i]) / (range * (x[i + 1] - x[i]));
      const double bend = 2.0 * std::abs(after - before) / (x[i + 1] - x[i - 1]) +
                          0.5 * (before * before + after * after);
      density[i] += bend * bend;
    }
  }
  density.front() = density[1];
  density.back() = density[n - 2];
  for (double& value : density) value = std::sqrt(std::sqrt(value));
  return density;
}

/// The cell size at each x, times the number of cells.
std::vector<double> wanted_cell_size(Values x, gas::ConstRows f, EvenStretch stretch) {
  constexpr double even_share = 0.1;   // of the points, spread over the whole domain
  constexpr double max_growth = 16.0;  // neighbouring cells differ by about this over their number
  const std::size_t n = x.size();
  const double length = x.back() - x.front();
  const std::vector<double> density = wanted_point_density(x, f);
  const double total = integral(x, density) + 1e-6;

  std::vector<double> size(n);
  for (std::size_t i = 0; i < n; ++i) {
    const double smooth =
        0.25 * (density[i == 0 ? 0 : i - 1] + 2.0 * density[i] + density[std::min(i + 1, n - 1)]);
    const bool stretched = stretch.weight > 0.0 && x[i] <= stretch.until;
    const double further = stretched ? stretch.weight / (stretch.until - x.front()) : 0.0;
    size[i] = 1.0 / (smooth / total + even_share / length + further);
  }
  for (std::size_t i = 1; i < n; ++i) {
    size[i] = std::min(size[i], size[i - 1] + max_growth * (x[i] - x[i - 1]));
  }
  for (std::size_t i = n - 1; i > 0; --i) {
    size[i - 1] = std::min(size[i - 1], size[i] + max_growth * (x[i] - x[i - 1]));
  }
  return size;
}

}  // namespace

std::vector<double> even_grid(double first, double last, std::size_t points) {
  std::vector<double> x(points);
  for (std::size_t i = 0; i < points; ++i) x[i] = std::lerp(first, last, i / (points - 1.0));
  return x;
}

std::vector<double> derivative(Values x, Values f) {
  const std::size_t n = x.size();
  std::vector<double> slope(n);
  double before = slope.front() = (f[1] - f[0]) / (x[1] - x[0]);
  for (std::size_t i = 1; i + 1 < n; ++i) {
    const double after = (f[i + 1] - f[i]) / (x[i + 1] - x[i]);
    slope[i] = before + (after - before) * (x[i] - x[i - 1]) / (x[i + 1] - x[i - 1]);
    before = after;
  }
  slope.back() = before;
  return slope;
}

double integral(Values x, Values f) {
  double sum = 0.0;
  for (std::size_t i = 1; i < x.size(); ++i) sum += 0.5 * (f[i] + f[i - 1]) * (x[i] - x[i - 1]);
  return sum;
}

double peak(Values x, Values f) {
  const std::size_t i = std::ranges::max_element(f) - f.begin();
  if (i == 0 || i + 1 == f.size()) return f[i];
  const double before = (f[i] - f[i - 1]) / (x[i] - x[i - 1]);
  const double after = (f[i + 1] - f[i]) / (x[i + 1] - x[i]);
  const double half_curvature = (after - before) / (x[i + 1] - x[i - 1]);
  const double slope = before + half_curvature * (x[i] - x[i - 1]);
  return f[i] - slope * slope / (4.0 * half_curvature);
}

double at_crossing(Values g, double level, Values f) {
  for (std::size_t i = 1; i < g.size(); ++i) {
    if ((g[i - 1] < level) != (g[i] < level)) {
      return std::lerp(f[i - 1], f[i], (level - g[i - 1]) / (g[i] - g[i - 1]));
    }
  }
  return std::numeric_limits<double>::quiet_NaN();
}

gas::Table interpolate(Values x, gas::ConstRows f, Values to) {
  gas::Table result(f.rows, to.size());
  for (std::size_t row = 0; row < f.rows; ++row) {
    const Values g = f[row];
    const std::vector<double> slope = derivative(x, g);
    std::size_t i = 0;
    for (std::size_t j = 0; j < to.size(); ++j) {
      while (i + 2 < x.size() && x[i + 1] < to[j]) ++i;
      const double h = x[i + 1] - x[i], t = (to[j] - x[i]) / h, rise = g[i + 1] - g[i];
      // Hermite's cubic is monotonic while both end slopes are 0 to 3 times that of the chord.
      const double low = std::min(0.0, 3.0 * rise), high = std::max(0.0, 3.0 * rise);
      const double first = std::clamp(h * slope[i], low, high) - rise;
      const double second = std::clamp(h * slope[i + 1], low, high) - rise;
      result[row][j] = g[i] + t * (rise + (1.0 - t) * ((1.0 - t) * first - t * second));
    }
  }
  return result;
}

std::vector<double> adapted_grid(Values x, gas::ConstRows f, std::size_t points,
                                 EvenStretch stretch) {
  const std::vector<double> size = wanted_cell_size(x, f, stretch);

  // Count cells from the left, with the size linear between the old points.
  std::vector<double> count(x.size(), 0.0), log_ratio(x.size());
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    const double growth = size[i + 1] / size[i] - 1.0;
    log_ratio[i] = std::log1p(growth);
    count[i + 1] =
        count[i] + (x[i + 1] - x[i]) / size[i] * (growth == 0.0 ? 1.0 : log_ratio[i] / growth);
  }

  std::vector<double> grid = even_grid(0.0, count.back(), points);
  std::size_t i = 0;
  for (double& point : grid) {
    while (i + 2 < x.size() && count[i + 1] < point) ++i;
    const double t = (point - count[i]) / (count[i + 1] - count[i]), r = log_ratio[i];
    point = std::lerp(x[i], x[i + 1], r == 0.0 ? t : std::expm1(t * r) / std::expm1(r));
  }
  grid.front() = x.front();
  grid.back() = x.back();
  return grid;
}

}  // namespace eddyline::steady
