#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/steady/flamelet_study.hpp"
#include "eddyline/steady/opposed_jets.hpp"

namespace eddyline::run {

/// What a reduction needs of a case of any kind.
struct Condition {
  explicit Condition(const io::CaseSource& source);

  std::shared_ptr<const gas::Gas> gas;
  /// As the case names them, the main one first.
  std::vector<std::filesystem::path> mechanism_files;
  std::vector<gas::State> streams;          ///< the two that mix, or one; and then any pilot
  std::optional<steady::OpposedJets> jets;  ///< of a counterflow
  std::optional<steady::FlameletProblem> flamelet;  ///< of any other non-premixed flame
  steady::SolverOptions options;
  bool is_premixed = false;
  bool starts_unlit = false;
  double patience = 0.1;  ///< a mixture that takes longer to ignite does not matter [s]
  /// What would make its line short and coarse; empty if it has no turbulent line.
  std::vector<std::string> rough_line;
  std::vector<std::string> named_species;  ///< without which the case could not be read
  std::vector<std::string> warnings;
};

}  // namespace eddyline::run
