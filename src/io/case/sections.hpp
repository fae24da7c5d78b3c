#pragma once

#include <functional>

#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/jet.hpp"
#include "eddyline/odt/setup.hpp"
#include "eddyline/stats/plan.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/defaults.hpp"

/// The larger parts of the case of a counterflow or a jet, each read from the root of the case.
namespace eddyline::io {

inline constexpr Range nozzle_speeds = between(1e-4, 2000.0);  ///< [m/s]
inline constexpr std::uint64_t most_realizations = 10'000'000;

void warn_if_compressible(const Section& stream, const gas::State& state, double velocity,
                          const gas::Gas& gas);
/// Why the ODT line cannot use the transport of this gas, if it cannot.
[[nodiscard]] std::optional<std::string> transport_refusal(const gas::Gas& gas);
/// The keys of the section `eddies` that every flow has, over that flow's own defaults.
template <class Eddies>
[[nodiscard]] Eddies read_eddy_constants(const Section& section) {
  Eddies eddies;
  eddies.enabled = section.flag("enabled", eddies.enabled);
  eddies.C = section.number("C", between(0.0, 1e3), eddies.C);
  eddies.Z = section.number("Z", non_negative, eddies.Z);
  return eddies;
}
/// The gas and the two streams of a jet, for what depends on those alone.
[[nodiscard]] odt::Setup streams_of(const odt::JetSetup& setup);
/// The section `solver`.
[[nodiscard]] odt::SolverParameters read_line_solver(const Section& root);
/// The key `healing`. Only a non-premixed flame takes the default.
[[nodiscard]] std::optional<HealingRequest> read_healing(const Section& root, FlameKind kind,
                                                         bool by_default);
/// The keys `start` and `ignition_temperature` of the section `run`: that temperature [K], if the
/// start is unlit. A pilot is not among the two `streams`, so its temperature comes apart.
[[nodiscard]] std::optional<double> read_start(const Section& run, const odt::Setup& streams,
                                               double pilot_T = 0.0);
/// The keys of the section `output` that every flow has.
[[nodiscard]] OutputSettings read_log_keys(const Section& section);
/// Runs a check whose errors start with a key, as in "statistics.batches: expected ...", and puts
/// the place of that key before them.
void with_place_of_key(const Section& root, const std::function<void()>& check);

/// The sections `left` and `right`, at any `flow.bulk_strain_rate`. The setup must have its gas and
/// its length.
[[nodiscard]] Arrangement read_nozzles(const Section& root, CaseUse use, odt::Setup& setup);
/// The rest of the section `flow`. The setup must have its nozzles.
[[nodiscard]] odt::FlowParameters read_closure(const Section& root, const Defaults& defaults,
                                               const odt::Setup& setup);
/// What the ODT line cannot do in this case, with its place in the file; empty if it can run.
[[nodiscard]] std::string line_refusal(const Section& root, const Case& flame);

/// The default of a key that only a free flame may leave out.
inline std::optional<double> unused(CaseUse use, double value) {
  return use == CaseUse::free_flame ? std::optional(value) : std::nullopt;
}

/// The sections `eddies`, `mesh` and `solver`. The setup must have its length and its nozzles.
void read_line(const Section& root, const Defaults& defaults, odt::Setup& setup);
/// What may mislead in an ODT run of this setup, and means nothing to a steady flame.
[[nodiscard]] std::vector<std::string> line_warnings(const Section& root, const odt::Setup& setup);

/// The section `statistics`, checked against the gas and the streams.
[[nodiscard]] stats::Options read_statistics_options(const Section& root,
                                                     const stats::Context& context);

/// A CSV table with the columns t, u, v and w.
[[nodiscard]] odt::VelocitySeries parse_velocity_series(const NamedText& table);

}  // namespace eddyline::io
