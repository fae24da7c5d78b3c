#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/run/ensemble.hpp"

/// One case at several values of its keys, with a result file for each point; see docs/sweeps.md.
namespace eddyline::run {

inline constexpr std::size_t max_sweep_points = 1000;

struct Variation {
  std::string key;                  ///< "eddies.C"
  std::vector<std::string> values;  ///< as in a case file
};

/// Reads "KEY=A,B,C". Commas within quotes, brackets or braces separate nothing.
[[nodiscard]] Variation parse_variation(std::string_view text);

struct Sweep {
  io::CaseSource source;
  std::vector<Variation> variations;
  bool grid = false;  ///< every combination, instead of one key at a time about the case
  io::ResultKind kind = io::ResultKind::odt;
  io::LaminarRequest laminar;  ///< for that kind
};

/// Every rank of the cluster calls this. Throws InputError before any work if any point is a bad
/// case. A point that fails is reported on the console and in the tables, and the others go on.
[[nodiscard]] Ending run_sweep(const Sweep& sweep, const std::filesystem::path& folder,
                               const Options& options, const Cluster& cluster, Console& console);

}  // namespace eddyline::run
