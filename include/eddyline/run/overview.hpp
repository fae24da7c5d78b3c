#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "eddyline/io/result_file.hpp"
#include "eddyline/odt/records.hpp"
#include "eddyline/run/index_set.hpp"
#include "eddyline/stats/results.hpp"

namespace eddyline::run {

/// A headline number of single realizations, by their index.
using ValuesByRealization = std::map<std::uint64_t, double>;

struct EnsembleOverview {
  IndexSet requested, finished;
  IndexSet unfinished;  ///< begun, and in the statistics as far as their last checkpoints
  std::map<std::uint64_t, std::string> failures;
  std::uint64_t samples = 0;
  std::uint64_t flames_out = 0;  ///< realizations whose flame has gone out
  odt::Counters counters;        ///< summed over the realizations
  std::map<std::string, ValuesByRealization> single_headlines;  ///< of the first 256, by name
  std::set<std::string> computed_by;  ///< the name of each program that ran some of them
};

/// What a result of any kind holds.
struct Overview {
  io::ResultHeader header;
  bool in_progress = false;  ///< a process is at work on it
  std::vector<std::string> species;
  std::vector<std::string> groups;
  stats::Summary summary;
  std::optional<EnsembleOverview> ensemble;  ///< ODT only
};

/// Throws InputError if the file is no result.
[[nodiscard]] Overview read_overview(const std::filesystem::path& result);

/// For people: the state of the run, the headline numbers, the warnings and the notes.
[[nodiscard]] std::string format_overview(const Overview& overview);

/// How the quantities that a case leaves undefined are given: in one line, or each with its reason.
enum class Omissions { listed, explained };
[[nodiscard]] std::string format_overview(const Overview& overview, Omissions omissions);

/// What `eddyline info` prints of a result, or of the folder of a sweep.
[[nodiscard]] std::string describe_output(const std::filesystem::path& path, bool as_json);

}  // namespace eddyline::run
