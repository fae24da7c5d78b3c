#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/flamelet_table.hpp"
#include "steady/resampling.hpp"

namespace eddyline::steady {
namespace {

/// From 0 to 1 through Z_st, with a spacing that grows in proportion to the distance from it.
std::vector<double> table_mixture_fractions(double Z_st, std::size_t points) {
  const double core = 0.2 * std::min(Z_st, 1.0 - Z_st);
  const double lean = std::asinh(Z_st / core);
  const double rich = std::asinh((1.0 - Z_st) / core);
  const auto last = static_cast<double>(points - 1);
  const double centre = std::clamp(std::round(last * lean / (lean + rich)), 1.0, last - 1.0);
  std::vector<double> Z(points);
  for (std::size_t i = 1; i + 1 < points; ++i) {
    const double offset = static_cast<double>(i) - centre;
    Z[i] =
        Z_st + core * std::sinh(offset * (offset < 0.0 ? lean / centre : rich / (last - centre)));
  }
  Z.back() = 1.0;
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

/// Carries a quantity from the flamelets' own grids and strain rates to those of the table.
struct BranchResampler {
  std::span<const Flamelet> flamelets;
  std::vector<double> nodes, rows;  ///< the BranchCoordinate of each flamelet and of each row
  std::span<const double> Z;

  /// Appends the burning rows of the quantity that `profile` picks from a flamelet.
  template <class Profile>
  void append(std::vector<double>& field, const Profile& profile) const {
    gas::Table known(flamelets.size(), Z.size());
    for (std::size_t i = 0; i < flamelets.size(); ++i) {
      std::ranges::copy(profile_over_Z(flamelets[i], profile(flamelets[i]), Z), known[i].begin());
    }
    const std::size_t start = field.size();
    field.resize(start + rows.size() * Z.size());
    for (std::size_t j = 0; j < Z.size(); ++j) {
      const std::vector<double> column = resample(nodes, known.column(j), rows);
      for (std::size_t i = 0; i < rows.size(); ++i) field[start + i * Z.size() + j] = column[i];
    }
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
  table.Z = table_mixture_fractions(stable.front().Z_st, options.Z_points);

  const BranchCoordinate coordinate{.last_strain_rate = stable.back().strain_rate,
                                    .power = curve.extinction ? 2.0 : 1.0};
  BranchResampler branch{.flamelets = stable, .Z = table.Z};
  for (const Flamelet& flamelet : stable)
    branch.nodes.push_back(coordinate.of(flamelet.strain_rate));
  for (std::size_t left = options.epsilon_points; left-- > 0;) {
    const double share =
        static_cast<double>(left) / static_cast<double>(options.epsilon_points - 1);
    branch.rows.push_back(share * branch.nodes.front());
    table.epsilon_over_nu.push_back(
        dissipation_from_strain(coordinate.strain_rate(branch.rows.back()), 1.0, scaling));
  }

  // The non-burning row lies so near the last burning one that any code's own linear interpolation
  // sees extinction as the jump that it is, and so far that single precision tells them apart.
  std::vector<gas::State> unburnt;
  if (curve.extinction) {
    table.extinction = table.epsilon_over_nu.back();
    table.epsilon_over_nu.push_back(*table.extinction * (1.0 + 1e-5));
    const Flamelet frozen = solve_frozen_flamelet(problem, stable.back().strain_rate);
    for (const double T : profile_over_Z(frozen, frozen.T, table.Z)) unburnt.push_back({.T = T});
    for (std::size_t k = 0; k < table.species.size(); ++k) {
      const std::vector<double> Y = profile_over_Z(frozen, frozen.Y[k], table.Z);
      for (std::size_t j = 0; j < Y.size(); ++j) unburnt[j].Y.push_back(Y[j]);
    }
  }

  branch.append(table.T, [](const Flamelet& flamelet) { return std::span(flamelet.T); });
  for (const gas::State& state : unburnt) table.T.push_back(state.T);
  branch.append(table.heat_release,
                [](const Flamelet& flamelet) { return std::span(flamelet.heat_release); });
  table.heat_release.resize(table.T.size(), 0.0);
  for (std::size_t k = 0; k < table.species.size(); ++k) {
    branch.append(table.Y, [k](const Flamelet& flamelet) { return flamelet.Y[k]; });
    for (const gas::State& state : unburnt) table.Y.push_back(state.Y[k]);
  }
  close_table_states(*problem.gas, table);
  return FlameletTable(std::move(table));
}

}  // namespace eddyline::steady
