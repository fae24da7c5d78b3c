#pragma once

#include <filesystem>
#include <string>

#include "eddyline/run/console.hpp"
#include "eddyline/stats/results.hpp"

namespace eddyline::run {

/// The arguments of `eddyline table`, as docs/tables.md describes them. An empty one takes its
/// default.
struct TableRequest {
  std::filesystem::path flamelets, output;
  std::string over = "Z,Zvar,C", format = "hdf5";
  std::string size, weights, species;
  int threads = 0;
  bool force = false;
};

struct TableReport {
  stats::Summary summary;
  std::string written;  ///< "a table of 200 × 25 × 100 over Z, Zvar and C"
};

/// Throws InputError before any long work, and ComputationError if the output cannot be written.
/// Throws Interrupted if the console is.
TableReport make_cfd_table(const TableRequest& request, const Console& console = Console());

}  // namespace eddyline::run
