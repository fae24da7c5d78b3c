#pragma once

#include <filesystem>

#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/run/console.hpp"

/// Steady flames and flamelets, from a case to a result file. Both functions throw InputError
/// before any work, ComputationError if there is no solution, and Interrupted if the console is.
namespace eddyline::run {

struct SolvedLaminar {
  io::Case flame;
  steady::LaminarResults results;
  stats::Summary summary;
};

SolvedLaminar solve_laminar(const io::CaseSource& source, const io::LaminarRequest& request,
                            const std::filesystem::path& output, bool may_replace,
                            Console& console);

steady::FlameletResults solve_flamelets(const io::CaseSource& source,
                                        const std::filesystem::path& output, bool may_replace,
                                        Console& console);

}  // namespace eddyline::run
