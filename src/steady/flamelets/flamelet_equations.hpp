#pragma once

#include <memory>
#include <optional>
#include <string>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/steady/flamelet.hpp"
#include "steady/flames/streams.hpp"
#include "steady/numerics/cold_start.hpp"

namespace eddyline::steady {

/// A flamelet model. Its flow is written at S* = 1/s, so that a flame's log_strain is ln S*.
class FlameletEquations : public FlameEquations {
 public:
  /// Throws InputError for a bad problem or bad options.
  [[nodiscard]] static std::unique_ptr<FlameletEquations> create(const FlameletProblem& problem,
                                                                 const SolverOptions& options);

  [[nodiscard]] FlameScales scales() const { return {1.0, products_.temperature_rise}; }

  /// A stable burning flame, from a cold start, at some S*. Nothing if the streams do not burn.
  [[nodiscard]] virtual std::optional<Flame> lit_flame(const SolverOptions& options);
  /// A stable cool flame at some S* above about `least_strain_rate`, if the fuel has any.
  [[nodiscard]] std::optional<Flame> cool_flame(double least_strain_rate,
                                                const SolverOptions& options);
  [[nodiscard]] Flame frozen_flame(const SolverOptions& options);

  /// All that users get of a flame at this S*.
  [[nodiscard]] Flamelet describe(const Flame& flame, double strain_rate);
  /// The inverse of describe().
  [[nodiscard]] virtual Flame recover(const Flamelet& flamelet) const = 0;

  /// The error for a stable branch that could be followed no further than this flame.
  [[nodiscard]] ComputationError lost_at(const Flame& flame) const;

 protected:
  FlameletEquations(const FlameletProblem& problem, bool needs_transport_properties);

  [[nodiscard]] virtual Flame guess(const MixingLayer& layer) = 0;
  /// Sets y, Z, the velocities and all of χ; the flamelet's other profiles are set already.
  virtual void describe_flow(const Flame& flame, Flamelet& flamelet) = 0;

  /// What to add to the message of a failure: its likely cause, or nothing.
  [[nodiscard]] virtual std::string failure_hint() const { return {}; }

  /// The mass fractions and T of a flamelet, with room for this many more variables.
  [[nodiscard]] static gas::Table state_of(const Flamelet& flamelet, std::size_t flow_variables);
  /// Sets the equations at the two ends that hold the mass fractions and T of the streams.
  void hold_streams(gas::ConstRows state, gas::Rows out) const;

  [[nodiscard]] const FlameletProblem& problem() const { return problem_; }
  [[nodiscard]] const gas::State& hot_products() const { return products_.hot; }

 private:
  FlameletProblem problem_;
  double Z_st_;
  Products products_;  ///< of the stoichiometric mixture
};

/// Each is in the file of its name. They expect a valid problem.
[[nodiscard]] std::unique_ptr<FlameletEquations> rotational_flamelet(
    const FlameletProblem& problem);
[[nodiscard]] std::unique_ptr<FlameletEquations> classical_flamelet(const FlameletProblem& problem);

/// Throws InputError, with the reason, if a stream has no counterflow for this S1 and vorticity.
void validate_rotational_flow(const FlameletProblem& problem);

}  // namespace eddyline::steady
