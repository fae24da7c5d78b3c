#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "eddyline/io/hdf5.hpp"
#include "eddyline/run/index_set.hpp"
#include "eddyline/run/overview.hpp"

namespace eddyline::run {

/// Which realizations an ODT result holds, and where their rows are.
struct Roster {
  IndexSet requested;  ///< the result is complete when all of these are finished
  IndexSet finished;
  /// Shown in the statistics and the tables, but no part of the sums from which a later run goes
  /// on: their checkpoints have the last word.
  IndexSet unfinished;
  std::map<std::uint64_t, std::string> failures;
  /// By table: the number of rows of each realization in listed().
  std::map<std::string, std::vector<double>> rows;
  std::map<std::string, ValuesByRealization> headlines;  ///< by name

  [[nodiscard]] bool complete() const { return requested == finished; }
  /// The finished and the unfinished, ascending.
  [[nodiscard]] std::vector<std::uint64_t> listed() const;
};

/// In `/state` and `/failures`, and as attributes of `/realizations`.
void write_roster(const io::hdf5::Group& root, const Roster& roster);
[[nodiscard]] Roster read_roster(const io::hdf5::Group& root);

}  // namespace eddyline::run
