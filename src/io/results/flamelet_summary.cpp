#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/io/flamelet_file.hpp"

namespace eddyline::io {
namespace {

void add_flamelet_headline(stats::Summary& summary, const char* name, double value,
                           const char* units, const char* description) {
  summary.headlines.push_back(
      {.name = name, .value = value, .units = units, .description = description});
}

void summarize_extinction(stats::Summary& summary, const steady::Flamelet& last,
                          const steady::KolmogorovScaling& scaling) {
  const auto add = [&](auto... headline) { add_flamelet_headline(summary, headline...); };
  const double epsilon_over_nu = steady::dissipation_from_strain(last.strain_rate, 1.0, scaling);
  const steady::LayerWidths widths = steady::layer_widths(last.Z, last.heat_release);
  const double time = steady::flamelet_time(widths.widest(), last.chi_st);
  add("extinction_strain_rate", last.strain_rate, "s-1", "strain rate S* at extinction");
  add("extinction_epsilon_over_nu", epsilon_over_nu, "s-2", "epsilon/nu at extinction");
  add("extinction_T_max", last.T_max, "K", "peak temperature at extinction");
  add("extinction_chi_st", last.chi_st, "s-1", "stoichiometric scalar dissipation at extinction");
  add("extinction_burning_rate", last.heat_release_over_Z, "W m-3",
      "heat release integrated over Z at extinction");
  add("extinction_flamelet_time", time, "s", "flamelet time scale at extinction");
  add("extinction_time_ratio",
      time / steady::turbulent_time(steady::kolmogorov_time(epsilon_over_nu)), "1",
      "flamelet time over 4 Kolmogorov times at extinction");
}

void summarize_curve(stats::Summary& summary, const steady::FlameletResults& results) {
  const steady::SCurve& curve = results.curve;
  if (curve.extinction) {
    summarize_extinction(summary, curve.flamelets[*curve.extinction], results.study.scaling());
  } else {
    summary.notes.emplace_back(
        "The flame weakens with no turning point, as it does between hot streams, so there is no "
        "extinction point.");
  }
  add_flamelet_headline(summary, "T_max", curve.flamelets.front().T_max, "K",
                        "peak temperature at the lowest strain rate");
  add_flamelet_headline(summary, "Z_st", curve.flamelets.front().Z_st, "1",
                        "stoichiometric mixture fraction");
  if (results.study.lagrangian_time) {
    add_flamelet_headline(summary, "lagrangian_time", *results.study.lagrangian_time, "s",
                          "age of a flamelet at the end of the velocity history");
  }
  if (curve.radiative_extinction) {
    add_flamelet_headline(summary, "radiative_extinction_strain_rate",
                          curve.flamelets.front().strain_rate, "s-1",
                          "strain rate S* below which radiation puts the flame out");
    summary.notes.emplace_back(
        "Radiation puts the flame out below the first flamelet. A look-up in the table holds that "
        "flamelet there.");
  }
  if (!curve.cool.empty()) {
    add_flamelet_headline(summary, "cool_extinction_strain_rate", curve.cool.back().strain_rate,
                          "s-1", "strain rate S* of the last cool flame");
    add_flamelet_headline(summary, "cool_extinction_T_max", curve.cool.back().T_max, "K",
                          "peak temperature of the last cool flame");
  }
  if (curve.cool_stalled) {
    summary.warnings.emplace_back(
        "The cool flames could not be followed to their extinction, so the table ends them too "
        "early.");
  }
  if (curve.end == steady::CurveEnd::stalled) {
    summary.warnings.push_back(
        fmt::format("The unstable branch could not be followed below S* = {:.3g} 1/s. The "
                    "flamelets found, and the table, are valid.",
                    curve.flamelets.back().strain_rate));
  }
}

void summarize_operating_point(stats::Summary& summary, const steady::FlameletResults& results,
                               const steady::OperatingPoint& point) {
  const auto add = [&](auto... headline) { add_flamelet_headline(summary, headline...); };
  const steady::KolmogorovScaling scaling = results.study.scaling();
  const double epsilon =
      steady::dissipation_from_strain(point.strain_rate, point.viscosity, scaling);
  const auto inflow = steady::inflow_from_dissipation(epsilon, point.viscosity, scaling);
  add("operating_epsilon", epsilon, "m2 s-3", "epsilon at the operating point");
  add("operating_strain_rate", point.strain_rate, "s-1", "strain rate S* at the operating point");
  add("operating_vorticity", inflow.vorticity, "s-1", "vorticity at the operating point");
  add("operating_pressure_laplacian", inflow.pressure_laplacian, "s-2",
      "pressure Laplacian over density at the operating point");
  add("operating_viscous_dissipation", inflow.viscous_dissipation, "s-2",
      "dissipation over viscosity at the operating point");
  const auto& flamelet = results.operating_flamelet;
  if (!flamelet) {
    summary.notes.emplace_back("The operating point is past extinction: no flamelet burns there.");
    return;
  }
  add("operating_T_max", flamelet->T_max, "K", "peak temperature at the operating point");
  add("operating_chi_st", flamelet->chi_st, "s-1",
      "stoichiometric scalar dissipation at the operating point");
  add("operating_burning_rate", flamelet->heat_release_over_Z, "W m-3",
      "heat release integrated over Z at the operating point");
}

/// How far Z falls back along the stable flamelets, at the most.
double largest_fall_in_Z(const steady::SCurve& curve) {
  double fall = 0.0;
  for (const steady::Flamelet& flamelet : curve.flamelets) {
    if (!flamelet.stable) break;
    double highest = 0.0;
    for (const double Z : flamelet.Z) {
      highest = std::max(highest, Z);
      fall = std::max(fall, highest - Z);
    }
  }
  return fall;
}

void summarize_unsteady(stats::Summary& summary, const steady::UnsteadyFlamelet& flamelet,
                        const steady::UnsteadyOptions& options) {
  const auto add = [&](auto... headline) { add_flamelet_headline(summary, headline...); };
  const std::vector<steady::UnsteadySample>& samples = flamelet.samples;
  if (flamelet.relaxation_time) {
    add("relaxation_time", *flamelet.relaxation_time, "s", "measured time of relaxation");
  } else {
    summary.notes.emplace_back(
        "The unsteady flamelet shows no relaxation time: chi_st changes too little, or "
        "unsteady.duration is too short.");
  }
  if (flamelet.decay_rate) {
    add("decay_rate", *flamelet.decay_rate, "s-1", "measured rate of the final decay");
  }

  const steady::UnsteadySample& first = samples.front();
  add("flamelet_time", steady::flamelet_time(first.widths.widest(), first.chi_st), "s",
      "time of relaxation that Hu and Rutland predict, at t = 0");
  add("pitsch_time", steady::pitsch_time(first.widths.reaction, first.chi_st), "s",
      "Pitsch's time, at t = 0");
  const double forcing_time = steady::shortest_external_time(options.history);
  if (forcing_time > 0.0 && std::isfinite(forcing_time)) {
    add("forcing_time", forcing_time, "s", "least chi/|dchi/dt| of the forcing");
  }

  double largest = 0.0;
  double largest_if_strong = 0.0;
  double strong = 0.0;
  double weak = 0.0;
  for (const steady::UnsteadySample& s : samples) {
    largest = std::max(largest, s.departure);
    if (steady::meets_weak_criterion(s.chi_st, s.external_time)) ++weak;
    if (!steady::meets_strong_criterion(s.widths.widest(), s.chi_st, s.external_time)) continue;
    ++strong;
    largest_if_strong = std::max(largest_if_strong, s.departure);
  }
  add("max_departure", largest, "K", "largest RMS departure from the steady flamelet");
  if (strong > 0.0) {
    add("max_departure_quasi_steady", largest_if_strong, "K",
        "largest RMS departure while the strong criterion is met");
  }
  const auto count = static_cast<double>(samples.size());
  add("strong_criterion_fraction", strong / count, "1",
      "share of the time that meets the strong criterion");
  add("weak_criterion_fraction", weak / count, "1",
      "share of the time that meets the weak criterion");
  if (options.reacting && samples.back().burning_rate < 1e-6 * first.burning_rate) {
    summary.notes.emplace_back("The unsteady flamelet has gone out.");
  }
}

}  // namespace

stats::Summary summarize(const steady::FlameletResults& results) {
  stats::Summary summary;
  summarize_curve(summary, results);
  if (const auto& point = results.study.operating_point) {
    summarize_operating_point(summary, results, *point);
  }
  if (const double fall = largest_fall_in_Z(results.curve); fall > 0.01) {
    summary.warnings.push_back(fmt::format(
        "Differential diffusion makes Z double back by up to {:.2g}. The table keeps the part of "
        "each flamelet nearer the flame; the profiles are whole.",
        fall));
  }

  const steady::FlameletProblem& problem = results.study.problem;
  const bool classical = problem.model == steady::FlameletModel::classical;
  if (classical && problem.gas->transport_model() != gas::TransportModel::unity_lewis) {
    summary.notes.emplace_back("The classical flamelet is always at unity Lewis number.");
  }
  if (classical && (problem.vorticity != 0.0 || problem.S1 != 0.5)) {
    summary.notes.emplace_back("The classical flamelet takes no account of S1 or the vorticity.");
  }
  if (results.unsteady && results.study.unsteady) {
    summarize_unsteady(summary, *results.unsteady, *results.study.unsteady);
    if (!classical) {
      summary.notes.emplace_back(
          "The unsteady flamelet, and the steady ones beside it, are classical: in Z, at unity "
          "Lewis number.");
    }
  }
  return summary;
}

}  // namespace eddyline::io
