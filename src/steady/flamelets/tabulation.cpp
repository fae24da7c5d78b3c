#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/flamelet_table.hpp"
#include "steady/flamelets/resampling.hpp"
#include "steady/numerics/grid.hpp"

namespace eddyline::steady {
namespace {

/// From 0 to 1 through Z_st, gathered where the flamelets' temperature, density or heat release
/// bend.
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
  std::vector<double> Z = adapted_grid(fine, shapes, points);
  const double Z_st = flamelets.front().Z_st;
  const auto distance = [Z_st](double z) { return std::abs(z - Z_st); };
  *std::ranges::min_element(Z.begin() + 1, Z.end() - 1, {}, distance) = Z_st;
  return Z;
}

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

/// Carries the flamelets from their own grids and strain rates to those of the table.
struct BranchResampler {
  std::vector<gas::Table> flamelets;  ///< each from profiles_over_Z
  std::vector<double> nodes, rows;    ///< the BranchCoordinate of each flamelet and of each row
  std::optional<gas::Table> unburnt;  ///< the row after those

  /// Appends the field of one of the rows of profiles_over_Z.
  void append(std::size_t quantity, std::vector<double>& field) const {
    const std::size_t columns = flamelets.front().columns();
    gas::Table known(columns, flamelets.size());
    for (std::size_t i = 0; i < flamelets.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) known[j][i] = flamelets[i][quantity][j];
    }
    const gas::Table wanted = interpolate(nodes, known, rows);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) field.push_back(wanted[j][i]);
    }
    if (unburnt) std::ranges::copy((*unburnt)[quantity], std::back_inserter(field));
  }
};

/// Makes the interpolated mass fractions sum to one, and finds the density from them.
void close_table_states(const gas::Gas& gas, FlameletTable::Data& table) {
  const std::size_t size = table.T.size();
  std::vector<double> Y(gas.species_count());
  for (std::size_t i = 0; i < size; ++i) {
    double sum = 0.0;
    for (std::size_t k = 0; k < Y.size(); ++k) sum += Y[k] = std::max(table.Y[k * size + i], 0.0);
    for (std::size_t k = 0; k < Y.size(); ++k) table.Y[k * size + i] = Y[k] /= sum;
    table.density.push_back(gas.density(table.T[i], Y));
  }
}

}  // namespace

FlameletTable tabulate(const FlameletProblem& problem, const SCurve& curve,
                       const KolmogorovScaling& scaling, const TableOptions& options) {
  for (const std::size_t points : {options.epsilon_points, options.Z_points}) {
    if (points < TableOptions::min_points || points > TableOptions::max_points) {
      throw InputError(fmt::format("an axis of a flamelet table must have {} to {} points, not {}",
                                   TableOptions::min_points, TableOptions::max_points, points));
    }
  }
  const auto stable = std::span(curve.flamelets)
                          .first(curve.extinction ? *curve.extinction + 1 : curve.flamelets.size());
  if (stable.size() < 2) throw ComputationError("a table needs two or more stable flamelets");

  FlameletTable::Data table;
  table.species = problem.gas->mechanism().species_names();
  table.Z = table_mixture_fractions(stable, options.Z_points);

  const BranchCoordinate coordinate{.last_strain_rate = stable.back().strain_rate,
                                    .power = curve.extinction ? 2.0 : 1.0};
  BranchResampler branch;
  for (const Flamelet& flamelet : stable) {
    branch.flamelets.push_back(profiles_over_Z(flamelet, table.Z));
    branch.nodes.push_back(coordinate.of(flamelet.strain_rate));
  }
  for (std::size_t left = options.epsilon_points; left-- > 0;) {
    const double share =
        static_cast<double>(left) / static_cast<double>(options.epsilon_points - 1);
    branch.rows.push_back(share * branch.nodes.front());
    table.epsilon_over_nu.push_back(
        dissipation_from_strain(coordinate.strain_rate(branch.rows.back()), 1.0, scaling));
  }

  // The non-burning row lies so near the last burning one that any code's own linear interpolation
  // sees extinction as the jump that it is, and so far that single precision tells them apart.
  if (curve.extinction) {
    table.extinction = table.epsilon_over_nu.back();
    table.epsilon_over_nu.push_back(*table.extinction * (1.0 + 1e-5));
    branch.unburnt = profiles_over_Z(solve_frozen_flamelet(problem, stable.back().strain_rate,
                                                           {.points = stable.back().T.size()}),
                                     table.Z);
  }

  const std::size_t species = table.species.size();
  for (std::size_t k = 0; k < species; ++k) branch.append(k, table.Y);
  branch.append(species, table.T);
  branch.append(species + 1, table.heat_release);
  close_table_states(*problem.gas, table);
  return FlameletTable(std::move(table));
}

}  // namespace eddyline::steady
