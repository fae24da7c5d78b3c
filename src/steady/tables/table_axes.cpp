#include "steady/tables/table_axes.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "steady/flamelets/resampling.hpp"
#include "steady/numerics/grid.hpp"
#include "steady/tables/axis.hpp"

namespace eddyline::steady {
namespace {

/// A coordinate along the stable branch that ends at zero and in which the flamelets vary smoothly.
/// Toward a turning point they vary as the square root of the distance from it.
struct BranchCoordinate {
  double last_strain_rate = 0.0;
  double power = 1.0;

  [[nodiscard]] double of(double strain_rate) const {
    return -std::pow(std::log(last_strain_rate / strain_rate), 1.0 / power);
  }
  [[nodiscard]] double strain_rate(double coordinate) const {
    return last_strain_rate * std::exp(-std::pow(-coordinate, power));
  }
};

/// Its rows run from this S* to the last flamelet's.
TableBranch table_branch(std::span<const Flamelet> flamelets, bool turns, double first_strain_rate,
                         std::size_t rows) {
  const BranchCoordinate coordinate{flamelets.back().strain_rate, turns ? 2.0 : 1.0};
  TableBranch branch{flamelets};
  for (const Flamelet& flamelet : flamelets)
    branch.nodes.push_back(coordinate.of(flamelet.strain_rate));
  for (const double row : even_grid(coordinate.of(first_strain_rate), 0.0, rows)) {
    branch.rows.push_back(std::max(row, branch.nodes.front()));
    branch.strain_rates.push_back(coordinate.strain_rate(row));
  }
  return branch;
}

/// With the inner point that is nearest to Z_st moved there.
std::vector<double> through(double Z_st, std::vector<double> Z) {
  const auto distance = [Z_st](double z) { return std::abs(z - Z_st); };
  *std::ranges::min_element(Z.begin() + 1, Z.end() - 1, {}, distance) = Z_st;
  return Z;
}

}  // namespace

std::span<const Flamelet> stable_flamelets(const SCurve& curve) {
  return std::span(curve.flamelets)
      .first(curve.extinction ? *curve.extinction + 1 : curve.flamelets.size());
}

std::vector<double> table_mixture_fractions(std::span<const Flamelet> flamelets,
                                            std::size_t points) {
  std::vector<double> fine = even_grid(-3.0, 3.0, 2000);
  for (double& Z : fine) Z = 0.5 * std::erfc(-Z);
  fine.front() = 0.0;
  fine.back() = 1.0;

  constexpr std::size_t examples = 8;
  gas::Table shapes(3 * examples, fine.size());
  for (std::size_t n = 0; n < examples; ++n) {
    const gas::Table profiles =
        profiles_over_Z(flamelets[n * (flamelets.size() - 1) / (examples - 1)], fine);
    const Values T = profiles[profiles.rows() - 2];
    std::ranges::copy(T, shapes[3 * n].begin());
    std::ranges::transform(T, shapes[3 * n + 1].begin(), [&](double t) { return T[0] / t; });
    std::ranges::copy(profiles[profiles.rows() - 1], shapes[3 * n + 2].begin());
  }
  return through(flamelets.front().Z_st, adapted_grid(fine, shapes, points));
}

std::vector<double> mixture_fractions_for_C(std::span<const Flamelet> flamelets,
                                            std::size_t points) {
  constexpr std::size_t many = 2000;
  const std::vector<double> fine = table_mixture_fractions(flamelets, many);
  const gas::Table profiles =
      profiles_over_Z(*std::ranges::max_element(flamelets, {}, &Flamelet::T_max), fine);
  const Values T = profiles[profiles.rows() - 2];
  std::vector<double> climb(many), along = even_grid(0.0, 0.5, many), Z;
  for (std::size_t i = 1; i < many; ++i) climb[i] = climb[i - 1] + std::abs(T[i] - T[i - 1]);
  for (std::size_t i = 1; i < many; ++i) along[i] += 0.5 * climb[i] / climb.back();
  for (const double share : even_grid(0.0, along.back(), points)) {
    const auto [i, part] = table_interval(along, share);
    Z.push_back(std::lerp(fine[i], fine[i + 1], part));
  }
  Z.back() = 1.0;
  return through(flamelets.front().Z_st, std::move(Z));
}

std::vector<TableBranch> table_branches(const SCurve& curve, std::size_t hot_rows) {
  const auto stable = stable_flamelets(curve);
  if (stable.size() < 2) throw ComputationError("a table needs two or more stable flamelets");
  std::vector branches{
      table_branch(stable, curve.extinction.has_value(), stable.front().strain_rate, hot_rows)};
  const double beyond = stable.back().strain_rate * std::sqrt(extinction_jump);
  if (curve.extinction && curve.cool.size() > 1 && curve.cool.back().strain_rate > 1.001 * beyond) {
    branches.push_back(table_branch(curve.cool, true, beyond, hot_rows / 4 + 2));
  }
  return branches;
}

}  // namespace eddyline::steady
