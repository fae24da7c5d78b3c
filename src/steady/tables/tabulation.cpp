#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/flamelet_table.hpp"
#include "steady/flamelets/resampling.hpp"
#include "steady/numerics/grid.hpp"
#include "steady/tables/table_axes.hpp"

namespace eddyline::steady {
namespace {

/// Carries the flamelets of a stable branch from their own grids and strain rates to those of the
/// table.
class BranchResampler {
 public:
  BranchResampler(TableBranch branch, Values Z) : branch_(std::move(branch)) {
    for (const Flamelet& flamelet : branch_.flamelets)
      profiles_.push_back(profiles_over_Z(flamelet, Z));
  }

  /// Appends the field of one of the rows of profiles_over_Z.
  void append(std::size_t quantity, std::vector<double>& field) const {
    const std::size_t columns = profiles_.front().columns();
    gas::Table known(columns, profiles_.size());
    for (std::size_t i = 0; i < profiles_.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) known[j][i] = profiles_[i][quantity][j];
    }
    const gas::Table wanted = interpolate(branch_.nodes, known, branch_.rows);
    for (std::size_t i = 0; i < branch_.rows.size(); ++i) {
      for (std::size_t j = 0; j < columns; ++j) field.push_back(wanted[j][i]);
    }
  }

 private:
  TableBranch branch_;
  std::vector<gas::Table> profiles_;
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
  const std::vector<TableBranch> rows = table_branches(curve, options.epsilon_points);
  const std::span<const Flamelet> stable = stable_flamelets(curve);
  FlameletTable::Data table;
  table.species = problem.gas->mechanism().species_names();
  table.Z = table_mixture_fractions(stable, options.Z_points);

  std::vector<BranchResampler> branches;
  for (const TableBranch& branch : rows) {
    for (const double S : branch.strain_rates)
      table.epsilon_over_nu.push_back(dissipation_from_strain(S, 1.0, scaling));
    if (curve.extinction)
      (branches.empty() ? table.extinction : table.cool_extinction) = table.epsilon_over_nu.back();
    branches.emplace_back(branch, table.Z);
  }
  std::optional<gas::Table> unburnt;
  if (curve.extinction) {
    table.epsilon_over_nu.push_back(table.epsilon_over_nu.back() * extinction_jump);
    unburnt = profiles_over_Z(solve_frozen_flamelet(problem, stable.back().strain_rate,
                                                    {.points = stable.back().T.size()}),
                              table.Z);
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
