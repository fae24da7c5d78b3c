#pragma once

#include <filesystem>

#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/stats/results.hpp"
#include "eddyline/steady/flamelet_study.hpp"

/// Flamelets in a result file, as docs/flamelets.md lays them out. For a flamelet case:
///
///     const io::FlameletCase flame = io::read_flamelet_case(source);
///     const steady::FlameletResults results = steady::solve(flame.study);  // on any thread
///     output.write([&](const auto& path) { io::write_flamelet_result(path, flame, results); });
///
/// For a non-premixed ODT run:
///
///     if (const auto study = io::flamelet_study(setup)) {
///       const auto results = steady::solve(*study);  // ComputationError if the streams never burn
///       context.flamelet = io::flamelet_widths(results.curve);
///       io::write_flamelets(file.create_group("flamelet"), results);
///     }
namespace eddyline::io {

/// A whole result file, with the case and the summary, which read_summary gives back.
void write_flamelet_result(const std::filesystem::path& path, const FlameletCase& flame,
                           const steady::FlameletResults& results);

/// Writes `curve`, `profiles`, `table` and, where the study has them, `operating_point` and
/// `unsteady` in `group`. The axis `/species` must exist.
void write_flamelets(const hdf5::Group& group, const steady::FlameletResults& results);

/// Headline numbers, warnings and notes.
[[nodiscard]] stats::Summary summarize(const steady::FlameletResults& results);

/// What the statistics need of the stable branch for the strong criterion.
[[nodiscard]] stats::FlameletWidths flamelet_widths(const steady::SCurve& curve);

/// The table of a flamelet result, or of a non-premixed ODT result. Throws InputError if none.
[[nodiscard]] steady::FlameletTable read_flamelet_table(const std::filesystem::path& path);

}  // namespace eddyline::io
