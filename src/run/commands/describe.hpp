#pragma once

#include <memory>

#include "eddyline/io/jet_case.hpp"
#include "eddyline/run/check.hpp"
#include "eddyline/steady/flamelet_study.hpp"
#include "run/commands/sheet.hpp"

/// The parts of what `eddyline check` says that several kinds of case share.
namespace eddyline::run {

using SharedGas = std::shared_ptr<const gas::Gas>;

void describe_gas(Sheet& sheet, const gas::Gas& gas);
[[nodiscard]] double burnt_temperature(const gas::Gas& gas, const gas::State& state);
/// Returns the kinematic viscosity [m²/s].
double describe_stream(Sheet& sheet, const SharedGas& gas, const gas::State& state);
void describe_stoichiometry(Sheet& sheet, const steady::FlameletProblem& problem);
struct FlameScales {
  double flame_time = 0.0;  ///< the inverse of the flamelet's extinction strain rate [s]
  std::optional<odt::Healing> healing;
};
FlameScales describe_flamelets(Sheet& sheet, Console& console, steady::FlameletStudy study,
                               const std::optional<io::HealingRequest>& healing);
void describe_cpu_time(Sheet& sheet, const gas::Gas& gas, double of_each, std::size_t realizations);
/// If the mechanism is large and the run long. Without a trial, only its size tells.
void suggest_reduction(Sheet& sheet, const gas::Gas& gas, std::optional<double> cpu_time);

/// Whether to solve flames and run a trial. Warns if the mechanism is too large for that.
[[nodiscard]] bool may_solve(const gas::Gas& gas, const CheckOptions& options, Console& console);

void describe_jet(Sheet& sheet, Console& console, const io::JetCase& jet,
                  const CheckOptions& options);

}  // namespace eddyline::run
