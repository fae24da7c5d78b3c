#include "run/commands/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/run/healing.hpp"

namespace eddyline::run {
namespace {

/// People see the most abundant species, and scripts every one that is there.
void describe_composition(Sheet& sheet, const gas::Gas& gas, const gas::State& state) {
  const std::vector<double> X = gas.mole_fractions(state.Y);
  std::vector<std::size_t> order(X.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return X[a] > X[b]; });
  io::Json all = io::Json::object();
  std::string shown;
  for (std::size_t rank = 0; rank < order.size() && X[order[rank]] > 0.0; ++rank) {
    const std::size_t k = order[rank];
    const std::string& name = gas.mechanism().species[k].name;
    all.add(name, X[k]);
    if (rank >= 6 || X[k] < 1e-5) continue;
    shown += fmt::format("{}{} {:.4g}", rank > 0 ? ", " : "", name, X[k]);
  }
  sheet.entry("mole_fractions", "mole fractions", all, shown);
}

/// Returns the flame time [s].
double describe_extinction(Sheet& sheet, const steady::SCurve& curve) {
  if (!curve.extinction) {  // between hot streams, it fades beyond its peak burning rate
    const double strain_rate =
        std::ranges::max_element(curve.flamelets, {}, &steady::Flamelet::heat_release_over_y)
            ->strain_rate;
    sheet.number("fading_strain_rate", "strain rate at which it fades", strain_rate, "1/s");
    return 1.0 / strain_rate;
  }
  const steady::Flamelet& last = curve.flamelets[*curve.extinction];
  sheet.number("extinction_strain_rate", "extinction strain rate", last.strain_rate, "1/s");
  sheet.number("extinction_chi_st", "χ_st at extinction", last.chi_st, "1/s");
  return 1.0 / last.strain_rate;
}

}  // namespace

void describe_gas(Sheet& sheet, const gas::Gas& gas) {
  sheet.heading("gas", "Gas");
  sheet.number("species", "species", static_cast<double>(gas.species_count()));
  sheet.number("reactions", "reactions", static_cast<double>(gas.mechanism().reactions.size()));
  sheet.number("pressure", "pressure", gas.pressure(), "Pa");
}

double burnt_temperature(const gas::Gas& gas, const gas::State& state) {
  return gas::equilibrate(gas, state, gas::Hold::enthalpy_pressure).T;
}

double describe_stream(Sheet& sheet, const SharedGas& gas, const gas::State& state) {
  const gas::Properties properties = gas::Evaluator(gas).properties(state);
  const double nu = properties.viscosity / properties.density;
  describe_composition(sheet, *gas, state);
  sheet.number("temperature", "temperature", state.T, "K");
  sheet.number("adiabatic_temperature", "adiabatic temperature", burnt_temperature(*gas, state),
               "K");
  sheet.number("density", "density", properties.density, "kg/m³");
  sheet.number("kinematic_viscosity", "kinematic viscosity", nu, "m²/s");
  return nu;
}

void describe_stoichiometry(Sheet& sheet, const steady::FlameletProblem& problem) {
  const gas::Gas& gas = *problem.gas;
  const auto Z_st =
      gas::stoichiometric_mixture_fraction(gas.mechanism(), problem.fuel.Y, problem.oxidizer.Y);
  if (!Z_st) return;
  sheet.number("Z_st", "stoichiometric mixture fraction", *Z_st);
  sheet.number("adiabatic_temperature", "adiabatic temperature there",
               burnt_temperature(gas, gas.mix(problem.oxidizer, problem.fuel, *Z_st)), "K");
}

FlameScales describe_flamelets(Sheet& sheet, Console& console, steady::FlameletStudy study,
                               const std::optional<io::HealingRequest>& healing) {
  study.curve.unstable_extent = 1.0;
  study.curve.solver = console.watch(study.curve.solver);
  const steady::SCurve curve = steady::trace_s_curve(study.problem, study.curve);
  const double flame_time = describe_extinction(sheet, curve);
  if (!healing) return {flame_time};

  const FoundHealing found = find_healing(*healing, study, &curve);
  console.warn_of(found.warnings);
  if (found.flame_speed > 0.0) {
    sheet.number("flame_speed", "stoichiometric flame speed S_L", found.flame_speed, "m/s");
    sheet.number("thermal_thickness", "its thermal thickness δ", found.flame_thickness, "m");
  }
  if (found.scales) {
    sheet.number("healing_time", "healing time τ_h", found.scales->time, "s");
    sheet.number("quenching_temperature", "quenching temperature T_q", found.scales->temperature,
                 "K");
  }
  return {flame_time, found.scales};
}

void describe_cpu_time(Sheet& sheet, const gas::Gas& gas, double of_each,
                       std::size_t realizations) {
  const double of_all = of_each * static_cast<double>(realizations);
  sheet.entry("cpu_time_each", "one realization, on one core", of_each,
              "about " + format_duration(of_each));
  sheet.entry("cpu_time", "all of them, on one core", of_all, "about " + format_duration(of_all));
  suggest_reduction(sheet, gas, of_all);
}

void suggest_reduction(Sheet& sheet, const gas::Gas& gas, std::optional<double> cpu_time) {
  constexpr std::size_t large = 50, very_large = 100;  // species
  constexpr double long_run = 600.0;                   // s
  const std::size_t species = gas.species_count();
  if (gas.mechanism().validity || species < large) return;
  if (cpu_time ? *cpu_time < long_run : species < very_large) return;
  const std::string advice =
      "'eddyline reduce' makes a skeletal mechanism, which runs several times quicker";
  sheet.entry("advice", "advice", advice, advice);
}

bool may_solve(const gas::Gas& gas, const CheckOptions& options, Console& console) {
  constexpr std::size_t most_species = 300;  // beyond this, a steady flame takes minutes
  if (options.quick) return false;
  if (gas.species_count() <= most_species) return true;
  console.warn(
      fmt::format("with over {} species, no flame is solved and no trial is run", most_species));
  return false;
}

}  // namespace eddyline::run
