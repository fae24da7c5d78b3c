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

/// Carries the flamelets of a stable branch from their own grids and strain rates to those of the
/// table.
class BranchResampler {
 public:
  /// Its rows run from this S* to the last flamelet's.
  BranchResampler(std::span<const Flamelet> flamelets, bool turns, double first_strain_rate,
                  std::size_t rows, Values Z) {
    const BranchCoordinate coordinate{flamelets.back().strain_rate, turns ? 2.0 : 1.0};
    for (const Flamelet& flamelet : flamelets) {
      profiles_.push_back(profiles_over_Z(flamelet, Z));
      nodes_.push_back(coordinate.of(flamelet.strain_rate));
    }
    for (const double row : even_grid(coordinate.of(first_strain_rate), 0.0, rows)) {
      rows_.push_back(std::max(row, nodes_.front()));
      strain_rates.push_back(coordinate.strain_rate(row));
    }
  }

  std::vector<double> strain_rates;  ///< of the rows [1/s]

  /// Appends the field of one of the rows of profiles_over_Z.
  void append(std::size_t quantity, std::vector<double>& field) const {
    const std::size_t columns = profiles_.front().columns();
    gas::Table known(columns, profiles_.size());
    for (std::size_t i = 0; i < profiles_.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) known[j][i] = profiles_[i][quantity][j];
    }
    const gas::Table wanted = interpolate(nodes_, known, rows_);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) field.push_back(wanted[j][i]);
    }
  }

 private:
  std::vector<gas::Table> profiles_;
  std::vector<double> nodes_, rows_;  ///< the BranchCoordinate of each flamelet and of each row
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

  // The row after an extinction lies so near it that any code's own linear interpolation sees the
  // jump that it is, and so far that single precision tells the two apart.
  constexpr double jump = 1.0 + 1e-5;
  std::vector<BranchResampler> branches;
  const auto add_branch = [&](std::span<const Flamelet> flamelets, double first_strain_rate,
                              std::size_t rows) {
    branches.emplace_back(flamelets, curve.extinction.has_value(), first_strain_rate, rows,
                          table.Z);
    for (const double S : branches.back().strain_rates)
      table.epsilon_over_nu.push_back(dissipation_from_strain(S, 1.0, scaling));
    return table.epsilon_over_nu.back();
  };
  const double last_hot = add_branch(stable, stable.front().strain_rate, options.epsilon_points);
  std::optional<gas::Table> unburnt;
  if (curve.extinction) {
    table.extinction = last_hot;
    const double beyond = stable.back().strain_rate * std::sqrt(jump);
    if (curve.cool.size() > 1 && curve.cool.back().strain_rate > 1.001 * beyond) {
      table.cool_extinction = add_branch(curve.cool, beyond, options.epsilon_points / 4 + 2);
    }
    table.epsilon_over_nu.push_back(table.epsilon_over_nu.back() * jump);
    unburnt = profiles_over_Z(
        solve_frozen_flamelet(problem, beyond, {.points = stable.back().T.size()}), table.Z);
  }

  const auto append = [&](std::size_t quantity, std::vector<double>& field) {
    for (const BranchResampler& branch : branches) branch.append(quantity, field);
    if (unburnt) std::ranges::copy((*unburnt)[quantity], std::back_inserter(field));
  };
  const std::size_t species = table.species.size();
  for (std::size_t k = 0; k < species; ++k) append(k, table.Y);
  append(species, table.T);
  append(species + 1, table.heat_release);
  close_table_states(*problem.gas, table);
  return FlameletTable(std::move(table));
}

}  // namespace eddyline::steady
