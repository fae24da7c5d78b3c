#pragma once

#include <vector>

#include "run/flows/flow.hpp"
#include "run/store/checkpoint.hpp"
#include "run/store/tables.hpp"

/// What a result keeps of single realizations: the layout of each table, and its rows.
namespace eddyline::run {

/// The tables that this case asks for.
[[nodiscard]] std::vector<TableLayout> table_layouts(const Flow& flow, const stats::Plan& plan);
/// The second axes that their columns refer to.
void write_table_axes(const io::hdf5::Group& root, const Flow& flow);

/// Writes `/profile` from Checkpoint::profile.
void write_last_line(const io::hdf5::Group& root, const Flow& flow, const Checkpoint& checkpoint);

[[nodiscard]] std::vector<double> cell_rows(const odt::Profile& line);
[[nodiscard]] std::vector<double> budget_row(const Flow& flow, double index,
                                             const odt::Budget& budget);
[[nodiscard]] std::vector<double> ignition_row(const stats::Plan& plan, double index,
                                               const odt::Ignition& lit);
[[nodiscard]] std::vector<double> counter_row(double index, const odt::Counters& counters);
[[nodiscard]] std::vector<double> picture_row(const Flow& flow, double index, double time,
                                              const odt::Profile& line);

}  // namespace eddyline::run
