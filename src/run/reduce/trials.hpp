#pragma once

#include <functional>
#include <string>
#include <vector>

#include "eddyline/gas/skeletal.hpp"
#include "eddyline/run/console.hpp"
#include "eddyline/run/reduce.hpp"
#include "run/reduce/condition.hpp"

/// The flames by which a skeletal mechanism is judged. The full mechanism solves each of them once,
/// which also ranks the species.
namespace eddyline::run {

struct Trial {
  std::vector<Comparison> numbers;  ///< with the values of the full mechanism
  /// Finds the same numbers under the same condition with another mechanism. Throws
  /// ComputationError if it cannot.
  std::function<std::vector<double>(const Condition&)> repeat;
};

/// `keep` are the species whose peaks count. Throws ComputationError if a flame is not found.
[[nodiscard]] std::vector<Trial> steady_trials(Condition& condition,
                                               const std::vector<std::string>& keep,
                                               gas::SpeciesRanking& ranking, Console& console);

/// Of the mixtures of the streams that ignite by themselves; mostly none.
[[nodiscard]] std::vector<Trial> ignition_trials(const Condition& condition,
                                                 gas::SpeciesRanking& ranking, Console& console);

/// A line is quenched and lit in ways that no steady flame is. It is chaotic, so it judges nothing.
void rank_on_a_line(io::CaseSource source, const Condition& condition, gas::SpeciesRanking& ranking,
                    Console& console);

}  // namespace eddyline::run
