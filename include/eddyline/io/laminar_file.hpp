#pragma once

#include <filesystem>

#include "eddyline/io/case_file.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/stats/results.hpp"
#include "eddyline/steady/opposed_jets.hpp"

/// The steady opposed-jet flame in a result file, as docs/laminar.md lays it out.
namespace eddyline::io {

/// Writes the profiles into `group`, and the single numbers as its attributes. The axis `/species`
/// must exist.
void write_laminar_flame(const hdf5::Group& group, const Case& flame_case,
                         const steady::OpposedJetFlame& flame);

/// The headline numbers, and warnings if the flame is out, poorly resolved or at a nozzle.
[[nodiscard]] stats::Summary laminar_summary(const steady::OpposedJetFlame& flame);

/// Writes the whole result of `eddyline laminar`, and returns the summary that it holds.
stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const steady::OpposedJetFlame& flame);

}  // namespace eddyline::io
