#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/run/console.hpp"
#include "eddyline/run/sweep.hpp"

/// A skeletal mechanism for a counterflow, a jet or a flamelet case; see docs/reduce.md.
namespace eddyline::run {

struct ReductionRequest {
  io::CaseSource source;
  std::filesystem::path output;
  bool may_replace = false;
  double error = 0.02;                ///< the largest that any number may have, relative to itself
  std::vector<std::string> keep;      ///< species whose peaks must hold too; "NO,CO" is two
  std::vector<Variation> variations;  ///< every combination of these is a further condition
};

/// One number of one flame, by both mechanisms.
struct Comparison {
  std::string flame, quantity, units;
  double full = 0.0, skeletal = 0.0;

  [[nodiscard]] double error() const { return skeletal / full - 1.0; }
};

struct Reduction {
  std::size_t full_species = 0, full_reactions = 0, reactions = 0;
  std::vector<std::string> species;
  std::vector<Comparison> comparisons;

  /// The sizes, and the table of errors.
  [[nodiscard]] std::string text() const;
};

/// Throws InputError before any work, Interrupted if the console is, and ComputationError if the
/// full mechanism has no flame or no smaller one meets the error. Nothing is written then.
Reduction reduce(const ReductionRequest& request, Console& console);

}  // namespace eddyline::run
