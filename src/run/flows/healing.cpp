#include "eddyline/run/healing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/steady/laminar.hpp"

namespace eddyline::run {
namespace {

/// τ_h in flame times δ/S_L. The model's one constant, chosen on Sandia's flames D and F.
constexpr double flame_times_to_heal = 2.0;

/// At Z_st, where crossings are judged. Hydrogen may burn far from there, and hundreds of kelvin
/// hotter, so the peak would count a burning flame as quenched.
std::optional<double> temperature_at_extinction(steady::FlameletStudy study,
                                                const steady::SCurve* known) {
  study.curve.unstable_extent = 1.0;
  try {
    const steady::SCurve& curve =
        known != nullptr ? *known : steady::trace_s_curve(study.problem, study.curve);
    if (curve.extinction) return io::flamelet_widths(curve).extinction_T;
  } catch (const ComputationError&) {  // they burn at no strain rate
  }
  return std::nullopt;
}

/// (T_b − T_u)/max dT/dx
double thermal_thickness(const steady::OpposedJetFlame& flame) {
  double steepest = 0.0;
  for (std::size_t i = 1; i < flame.x.size(); ++i)
    steepest = std::max(steepest, (flame.T[i] - flame.T[i - 1]) / (flame.x[i] - flame.x[i - 1]));
  return (std::ranges::max(flame.T) - flame.T.front()) / steepest;
}

}  // namespace

FoundHealing find_healing(const io::HealingRequest& request, const steady::FlameletStudy& study,
                          const steady::SCurve* curve) {
  const steady::FlameletProblem& streams = study.problem;
  const gas::Gas& gas = *streams.gas;
  const gas::State mixture = gas.mix(
      streams.oxidizer, streams.fuel,
      gas::stoichiometric_mixture_fraction(gas.mechanism(), streams.fuel.Y, streams.oxidizer.Y)
          .value_or(0.0));
  FoundHealing found;
  const auto give_up = [&](const std::string& why) {
    found.warnings.push_back(
        fmt::format("the flame does not heal, since {}. Give a time, as in 'healing: {{time: 2 "
                    "ms}}', or set 'healing: false'",
                    why));
    return found;
  };

  std::optional<double> T_q = request.temperature;
  if (!T_q) T_q = temperature_at_extinction(study, curve);
  if (!T_q && !request.time)
    return give_up("the flamelets of these streams have no extinction point");
  if (!T_q) {
    T_q = std::midpoint(mixture.T, gas::equilibrate(gas, mixture, gas::Hold::enthalpy_pressure).T);
    found.warnings.push_back(fmt::format(
        "the flamelets of these streams have no extinction point, so a crossing counts as quenched "
        "below {:.0f} K, half way from unburnt to burnt gas. healing.temperature gives another",
        *T_q));
  }

  if (!request.time) {
    try {
      const steady::LaminarResults free =
          steady::solve({.gas = streams.gas, .left = {mixture}},
                        {.problem = steady::LaminarProblem::free_flame}, study.curve.solver);
      found.flame_speed = free.flame_speed.value_or(0.0);
      found.flame_thickness = thermal_thickness(free.flame);
      for (const std::string& warning : free.warnings)
        found.warnings.push_back("the free flame that sets the healing time: " + warning);
    } catch (const ComputationError& error) {
      return give_up(
          fmt::format("the stoichiometric mixture has no flame speed ({})", error.what()));
    }
  }
  found.scales = {request.time ? *request.time
                               : flame_times_to_heal * found.flame_thickness / found.flame_speed,
                  *T_q};
  return found;
}

}  // namespace eddyline::run
