#include "eddyline/steady/cfd_tabulation.hpp"

#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"
#include "steady/numerics/grid.hpp"
#include "steady/tables/axis.hpp"
#include "steady/tables/ends_of_progress.hpp"
#include "steady/tables/flamelet_means.hpp"
#include "steady/tables/table_axes.hpp"
#include "steady/tables/unburnt_gas.hpp"

namespace eddyline::steady {
namespace {

/// A point of the third axis, between two flamelets.
struct FlameletBlend {
  std::size_t from = 0, to = 0;
  double along = 0.0;
  double slowing = 1.0;  ///< of the reactions of `to`, where unburnt gas cools them
};

/// The third axis, with the flamelets that it picks from.
struct ControlAxis {
  std::vector<const Flamelet*> flamelets;
  std::vector<double> values;
  std::vector<FlameletBlend> blends;  ///< in ε; in C they differ from one PDF to the next
};

ControlAxis axis_in_epsilon(const FlameletLibrary& library, std::size_t points) {
  ControlAxis axis;
  for (const TableBranch& branch : table_branches(library.curve, points)) {
    const std::size_t first = axis.flamelets.size();
    for (const Flamelet& flamelet : branch.flamelets) axis.flamelets.push_back(&flamelet);
    for (std::size_t row = 0; row < branch.rows.size(); ++row) {
      const auto [f, along] = table_interval(branch.nodes, branch.rows[row]);
      axis.blends.push_back({first + f, first + f + 1, along});
      axis.values.push_back(
          dissipation_from_strain(branch.strain_rates[row], 1.0, library.scaling));
    }
  }
  if (library.curve.extinction) {
    axis.blends.push_back({axis.flamelets.size(), axis.flamelets.size()});
    axis.flamelets.push_back(&library.unburnt);
    axis.values.push_back(axis.values.back() * extinction_jump);
  }
  return axis;
}

/// Pierce and Moin (2004). From the unburnt flamelet up, one counts only if its C exceeds all
/// before it.
std::vector<FlameletBlend> blends_in_C(std::span<const double> means, std::size_t rows,
                                       std::span<const double> axis,
                                       std::span<const ReactionZone> zones) {
  constexpr double round_off = 1e-12;
  std::vector<std::size_t> rising;
  std::vector<double> C;
  for (std::size_t f = means.size() / rows; f-- > 0;) {
    const double own = means[f * rows + row_of_C];
    if (!C.empty() && own <= C.back() + round_off * (axis.back() - axis.front())) continue;
    rising.push_back(f);
    C.push_back(own);
  }
  std::vector<FlameletBlend> blends;
  for (const double value : axis) {
    if (C.size() == 1) {
      blends.push_back({rising[0], rising[0]});
      continue;
    }
    const auto [i, along] = table_interval(C, value);
    blends.push_back(
        {rising[i], rising[i + 1], along, i == 0 ? zones[rising[1]].slowing(along) : 1.0});
  }
  return blends;
}

ProgressEnds ends_in_C(std::span<const double> means, std::size_t rows) {
  const std::span<const double> unburnt = means.last(rows);
  ProgressEnds ends{.unburnt = unburnt[row_of_C],
                    .burnt = unburnt[row_of_C],
                    .source = unburnt[CfdTable::source],
                    .heat_release = unburnt[CfdTable::heat_release]};
  for (std::size_t i = row_of_C; i < means.size(); i += rows)
    ends.burnt = std::max(ends.burnt, means[i]);
  return ends;
}

/// The points of the table along its third axis, from `first` on.
void fill_column(std::span<const double> means, std::size_t rows,
                 std::span<const FlameletBlend> blends, std::size_t first, CfdTable::Data& table) {
  const auto blended = [&](const FlameletBlend& blend, std::size_t row) {
    const double from = means[blend.from * rows + row];
    const bool is_rate = row == CfdTable::source || row == CfdTable::heat_release;
    const double to = means[blend.to * rows + row] * (is_rate ? blend.slowing : 1.0);
    return from + blend.along * (to - from);
  };
  std::array<double, CfdTable::labels.size()> values{};
  for (std::size_t k = 0; k < blends.size(); ++k) {
    for (std::size_t q = 0; q < values.size(); ++q) values[q] = blended(blends[k], q);
    from_favre_means(values);
    for (std::size_t q = 0; q < values.size(); ++q) table.fields[q][first + k] = values[q];
  }
  for (std::size_t j = 0; j < table.species.size(); ++j) {
    double* const Y = &table.Y[j * table.points() + first];
    for (std::size_t k = 0; k < blends.size(); ++k) Y[k] = blended(blends[k], first_Y_row + j);
  }
}

void validate_sizes(const CfdTableOptions& options) {
  const std::size_t Zvar_points =
      options.Zvar_points == 1 ? CfdTableOptions::min_points : options.Zvar_points;
  for (const std::size_t points : {options.Z_points, Zvar_points, options.control_points}) {
    if (points >= CfdTableOptions::min_points && points <= CfdTableOptions::max_points) continue;
    throw InputError(fmt::format("an axis of a table must have {} to {} points, not {}",
                                 CfdTableOptions::min_points, CfdTableOptions::max_points, points));
  }
}

/// The peak of a flame is a corner, so its mean falls in step with the RMS of Z, which is spaced
/// evenly. An absolute axis gathers more, since a lean Z_st uses only its start.
std::vector<double> variance_axis(const CfdTableOptions& options) {
  if (options.Zvar_points == 1) return {0.0};
  std::vector<double> axis = even_grid(0.0, 1.0, options.Zvar_points);
  for (double& x : axis) x = options.absolute_variance ? 0.25 * x * x * x : x * x;
  return axis;
}

}  // namespace

CfdTable tabulate_for_cfd(const FlameletLibrary& library, std::span<const double> weights,
                          const CfdTableOptions& options) {
  validate_sizes(options);
  const bool in_C = options.control == CfdTable::Control::C;
  ControlAxis axis =
      in_C ? ControlAxis{library.by_progress()} : axis_in_epsilon(library, options.control_points);
  CfdTable::Data table{.control = options.control,
                       .Z = (in_C ? mixture_fractions_for_C : table_mixture_fractions)(
                           stable_flamelets(library.curve), options.Z_points),
                       .Zvar = variance_axis(options)};
  FlameletMeans flamelets(library, axis.flamelets, weights, options, table.Z,
                          CfdTableOptions().Z_points);
  std::vector<ReactionZone> zones;
  if (in_C) {
    const auto [least, most] = flamelets.range(row_of_C);
    if (!(most - least > 1e-12))
      throw InputError("with these weights, C is the same in every flamelet");
    axis.values = even_grid(least, most, options.control_points);
    raise_to_mixing_line(flamelets);
    add_autoignition(library, weights, axis.values[1] - axis.values[0], options, flamelets);
    for (std::size_t f = 0; f < flamelets.count(); ++f) zones.emplace_back(flamelets, f);
  }
  table.controls = axis.values;
  for (const std::size_t k : options.species)
    table.species.push_back(library.gas->mechanism().species.at(k).name);
  for (std::vector<double>& field : table.fields) field.resize(table.points());
  table.Y.resize(table.points() * table.species.size());

  std::vector<ProgressEnds> ends(table.Z.size() * table.Zvar.size());
  for_each_index(options, table.Z.size(), [&](std::size_t i) {
    const FlameletMeans::Means means = flamelets.over(table.Z[i], table.Zvar);
    const std::size_t rows = flamelets.rows_of_a_flamelet();
    for (Eigen::Index j = 0; j < means.cols(); ++j) {
      const std::span<const double> own(means.col(j).data(), means.rows());
      const std::size_t column = i * table.Zvar.size() + j;
      fill_column(own, rows, in_C ? blends_in_C(own, rows, axis.values, zones) : axis.blends,
                  column * axis.values.size(), table);
      if (in_C) ends[column] = ends_in_C(own, rows);
    }
  });
  if (in_C) confine_source(ends, table);
  return CfdTable(std::move(table));
}

}  // namespace eddyline::steady
