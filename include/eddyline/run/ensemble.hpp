#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "eddyline/io/case_file.hpp"
#include "eddyline/io/jet_case.hpp"
#include "eddyline/run/cluster.hpp"
#include "eddyline/run/console.hpp"
#include "eddyline/run/index_set.hpp"

/// Ensembles of ODT realizations, from a case to a result file:
///
///     const io::Case flame = io::read_case(io::open_case("flame.yaml"));
///     run::Console console(stderr);
///     const run::Ending ending = run::run_ensemble(flame, "flame.h5", {}, {}, console);
///
/// The result has the same bits whatever the threads and ranks, and however often the run was
/// stopped, resumed, or split and merged.
namespace eddyline::run {

/// What to do about an output that exists.
enum class IfExists { refuse, replace, resume };

struct Options {
  IfExists if_exists = IfExists::refuse;
  int threads = 0;                    ///< in each rank; zero for all that it may use
  double checkpoint_interval = 30.0;  ///< of wall time [s]
  std::optional<IndexRange> only;     ///< of the case's realizations
};

struct Ending {
  bool complete = false;  ///< everything that was asked for is in the output
  int signal = 0;         ///< that stopped the work, if any did; see signals.hpp
};

/// Every rank of the cluster calls this. Throws InputError before any work, and ComputationError if
/// it cannot write. A realization that fails is reported on the console and in the result.
[[nodiscard]] Ending run_ensemble(const io::Case& flame, const std::filesystem::path& output,
                                  const Options& options, const Cluster& cluster, Console& console);
[[nodiscard]] Ending run_ensemble(const io::JetCase& jet, const std::filesystem::path& output,
                                  const Options& options, const Cluster& cluster, Console& console);

/// The same from a case not yet read, whose warnings go to the console. `only` is as for
/// parse_range.
[[nodiscard]] Ending run_case(const io::CaseSource& source, std::string_view only,
                              const std::filesystem::path& output, Options options,
                              const Cluster& cluster, Console& console);

/// Joins the finished realizations of results of one case. Throws InputError if their cases differ,
/// or if two of them hold the same realization.
void merge_results(const std::vector<std::filesystem::path>& inputs,
                   const std::filesystem::path& output, bool may_replace, Console& console);

}  // namespace eddyline::run
