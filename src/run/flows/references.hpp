#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "eddyline/io/hdf5.hpp"
#include "eddyline/run/console.hpp"
#include "run/flows/flow.hpp"

/// The steady flames that an ODT run is measured against: the laminar flame between the same
/// nozzles, the flamelets of the same fuel and oxidizer, and the scales of healing. They are solved
/// once, kept in the checkpoint folder, and copied into each version of the result.
namespace eddyline::run {

/// A file with the case, and nothing computed yet.
[[nodiscard]] io::hdf5::File create_odt_result(const std::filesystem::path& path, const Flow& flow);

/// Writes the file `target`: with the flames that `result` holds, or else with new solutions. A
/// flame that cannot be solved is left out, with a warning, which is stored and returned.
std::vector<std::string> prepare_references(const Flow& flow, const std::filesystem::path& result,
                                            const std::filesystem::path& target,
                                            const Console& console);

/// For the rest, the caller holds an Hdf5Lock.
[[nodiscard]] bool has_references(const io::hdf5::Group& root);
void copy_references(const io::hdf5::Group& from, const io::hdf5::Group& to);

/// The case's warnings, and those of the steady solutions.
[[nodiscard]] std::vector<std::string> reference_warnings(const io::hdf5::Group& root);

/// The plan of the statistics, with what the file holds of the steady flames.
[[nodiscard]] stats::Plan plan_with_references(const Flow& flow, const io::hdf5::Group& root);

}  // namespace eddyline::run
