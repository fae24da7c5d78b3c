#include "run/tables/table_summary.hpp"

#include <fmt/format.h>

#include <cmath>

#include "eddyline/io/cfd_table_file.hpp"
#include "steady/tables/flamelet_states.hpp"

namespace eddyline::run {

void describe_progress_variable(const steady::FlameletLibrary& library,
                                const steady::ProgressVariable& C, bool picks_the_flamelet,
                                stats::Summary& summary) {
  std::string weights =
      "C has the weights " + io::format_weights(C.weights, library.gas->mechanism()) + ".";
  if (C.usual_rise)
    weights += fmt::format(" With the usual ones it rises along the curve by {:.2g} %.",
                           100.0 * *C.usual_rise);
  summary.notes.push_back(weights);
  const std::vector<double> unburnt =
      steady::FlameletStates::weighted(C.weights, library.unburnt.Y);
  if (std::max(std::abs(unburnt.front()), std::abs(unburnt.back())) > 1e-9) {
    summary.notes.push_back(
        fmt::format("At the inlets, C is {:.6f} in the oxidizer and {:.6f} in the fuel.",
                    unburnt.front(), unburnt.back()));
  }
  if (!picks_the_flamelet) return;

  summary.headlines.push_back(
      {"C_rise", C.rise, 0.0, "1",
       "most that C rises along the S-curve, over its fall; zero if it is monotonic"});
  if (C.rise > steady::ProgressVariable::harmless_rise) {
    summary.warnings.push_back(
        fmt::format("C is not monotonic: at Z = {:.3g} it rises along the S-curve by {:.2g} % of "
                    "its largest fall. "
                    "Where two flamelets share a C, a table holds the less burnt one.",
                    C.Z_of_rise, 100.0 * C.rise));
  }
  if (library.curve.extinction && library.curve.flamelets.back().stable) {
    summary.warnings.emplace_back(
        "The flamelets have no unstable branch, so below the C of extinction the table only "
        "blends that flamelet with unburnt gas. Trace them with curve.unstable_extent: 0.01.");
  }
  if (library.by_progress().front() != &library.curve.flamelets.front()) {
    summary.notes.emplace_back(
        "The slow flamelets that radiation cools are left out: C cannot tell them from quick "
        "ones.");
  }
}

void describe_unburnt_gas(const steady::FlameletLibrary& library, std::span<const double> weights,
                          const steady::CfdTable& table, stats::Summary& summary) {
  constexpr double harmless = 20.0;  // K
  const std::vector<double> inlets = steady::FlameletStates::weighted(weights, library.unburnt.Y);
  double excess = 0.0;
  for (const double Z : table.data().Z) {
    const auto T = [&](double C) {
      return table.value(table.locate(Z, 0.0, C), steady::CfdTable::T);
    };
    excess = std::max(
        excess, T(std::lerp(inlets.front(), inlets.back(), Z)) - T(table.data().controls.front()));
  }
  if (excess <= harmless) return;
  summary.warnings.push_back(fmt::format(
      "Unburnt gas lies between the rows of C, where the table has it up to {:.0f} K too warm. "
      "That does not light it. Give C more points, or weights without the species of the streams.",
      excess));
}

void describe_errors(const std::optional<steady::InterpolationErrors>& errors,
                     stats::Summary& summary) {
  if (!errors) {
    summary.warnings.emplace_back(
        "There are too few flamelets to measure the error of interpolation.");
    return;
  }
  const auto add = [&](const std::string& name, const steady::InterpolationErrors::Error& error,
                       const char* units, const char* what) {
    summary.headlines.push_back(
        {"error_" + name + "_rms", error.rms, 0.0, units, fmt::format("RMS error of {}", what)});
    summary.headlines.push_back({"error_" + name + "_max", error.largest, 0.0, units,
                                 fmt::format("largest error of {}", what)});
  };
  add("T", errors->T, "K", "the temperature");
  add("rho", errors->rho, "1", "the density, over the density");
  add("source", errors->source, "1", "the source of C, over its peak");
  add("heat_release", errors->heat_release, "1", "the heat release, over its peak");
  summary.notes.emplace_back(
      "The errors are those of a table with every other flamelet, against the ones left out.");
}

}  // namespace eddyline::run
