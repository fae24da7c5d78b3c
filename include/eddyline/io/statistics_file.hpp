#pragma once

#include "eddyline/io/hdf5.hpp"
#include "eddyline/stats/results.hpp"

/// Statistics in a result file, as docs/result-file.md lays them out. The state of an Accumulator
/// or an Ensemble is stored with hdf5::Group::write_arrays.
namespace eddyline::io {

/// Writes every array, the summary and the convergence check. The axis `/species` must exist.
void write_statistics(const hdf5::Group& root, const stats::Results& results);

/// Writes `/headline`, `/warnings` and `/notes` alone, for laminar and flamelet results.
void write_summary(const hdf5::Group& root, const stats::Summary& summary);

/// Reads them from any kind of result. What the file lacks is left empty.
[[nodiscard]] stats::Summary read_summary(const hdf5::Group& root);

/// The first part of write_statistics().
void write_statistic_arrays(const hdf5::Group& root, const std::vector<stats::Array>& arrays);

}  // namespace eddyline::io
