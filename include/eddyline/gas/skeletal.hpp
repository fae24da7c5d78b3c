#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "eddyline/gas/evaluator.hpp"

/// Skeletal mechanisms: which species matter, the mechanism of those alone, and where it holds.
namespace eddyline::gas {

/// The directed relation graph with error propagation: Pepiot-Desjardins and Pitsch, Combust. Flame
/// 154 (2008) 67. A species matters as much as the strongest chain of reactions that ties it to a
/// target, in any state where that target is active. The heat release is always a target.
class SpeciesRanking {
 public:
  SpeciesRanking(const Mechanism& mechanism, std::vector<std::size_t> targets);
  ~SpeciesRanking();

  /// Takes the states of one flame, as Y[species][point]. The gas may have any pressure.
  void add(const std::shared_ptr<const Gas>& gas, std::span<const double> T, ConstRows Y);

  /// Of each species, from 0 to 1.
  [[nodiscard]] const std::vector<double>& importance() const { return importance_; }

 private:
  struct Relations;
  std::unique_ptr<Relations> relations_;
  std::vector<std::size_t> targets_;
  std::vector<double> importance_;
};

/// The `kept` species, with the reactions among them. Other species are no third bodies any more,
/// and elements that no species has are gone.
[[nodiscard]] Mechanism skeleton(const Mechanism& full, const std::vector<bool>& kept);

/// Of streams that each take their states in turn, as states[condition][stream].
[[nodiscard]] Validity validity_of(const Gas& gas, const std::vector<double>& pressures,
                                   const std::vector<std::vector<State>>& states);
/// In words, a line for the pressure and one for each stream.
[[nodiscard]] std::vector<std::string> describe(const Validity& validity);

/// A warning, if the mechanism is a skeletal one and was made for other conditions.
[[nodiscard]] std::optional<std::string> pressure_misfit(const Gas& gas);
[[nodiscard]] std::optional<std::string> stream_misfit(const Gas& gas, const State& stream);

}  // namespace eddyline::gas
