#pragma once

#include <filesystem>
#include <string>

#include "eddyline/io/case_file.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/stats/results.hpp"
#include "eddyline/steady/laminar.hpp"

/// The steady opposed-jet flame in a result file, as docs/laminar.md lays it out.
namespace eddyline::io {

/// What the command line asks of `eddyline laminar`.
struct LaminarRequest {
  steady::LaminarProblem problem = steady::LaminarProblem::opposed_jets;
  bool sensitivity = false;
  std::string guess;  ///< empty, "hot", "cool", "cold", or the path of an earlier result

  [[nodiscard]] CaseUse use() const {
    return problem == steady::LaminarProblem::free_flame ? CaseUse::free_flame
                                                         : CaseUse::steady_flame;
  }
  /// Its options, as a result keeps them in the attribute `options`: "--free --sensitivity".
  [[nodiscard]] std::string options() const;
};

/// Reads any earlier result, and matches its species to those of `gas` by name. Throws InputError
/// if it holds no steady flame of the right kind.
[[nodiscard]] steady::LaminarTask laminar_task(const LaminarRequest& request, const gas::Gas& gas);

/// Writes the profiles into `group`, and the single numbers as its attributes. The axis `/species`
/// must exist.
void write_laminar_flame(const hdf5::Group& group, const Case& flame_case,
                         const steady::OpposedJetFlame& flame);

/// The headline numbers, and warnings if the flame is out, poorly resolved or at a nozzle.
[[nodiscard]] stats::Summary laminar_summary(const steady::OpposedJetFlame& flame);
/// The same for any results, which were solved with these options.
[[nodiscard]] stats::Summary summarize_laminar(const steady::LaminarResults& results,
                                               const steady::SolverOptions& options);

/// Writes the whole result of `eddyline laminar`, and returns the summary that it holds.
stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const steady::OpposedJetFlame& flame);
stats::Summary write_laminar_result(const std::filesystem::path& path, const Case& flame_case,
                                    const LaminarRequest& request,
                                    const steady::LaminarResults& results);

}  // namespace eddyline::io
