#include "eddyline/io/flamelet_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/io/csv.hpp"
#include "eddyline/io/jet_case.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/defaults.hpp"
#include "io/case/sections.hpp"
#include "io/results/flamelet_names.hpp"

namespace eddyline::io {
namespace {

/// Far above any flame's, and small enough that its square is finite [1/s].
constexpr Range flamelet_rates = between(1e-6, 1e12);

/// `names` spells the enumerators in order.
template <class Enumeration, std::size_t count>
Enumeration flamelet_choice(const Section& section, std::string_view key,
                            const std::array<const char*, count>& names) {
  std::vector<std::pair<std::string_view, Enumeration>> choices;
  choices.reserve(count);
  for (const char* name : names) {
    choices.emplace_back(name, static_cast<Enumeration>(choices.size()));
  }
  return section.choice(key, choices);
}

/// Refuses, before any work, a result that would not fit in memory.
void limit_flamelet_values(const Section& section, std::size_t states, const gas::Gas& gas) {
  constexpr double most_values = 2.5e8;
  const double values = static_cast<double>(states) * static_cast<double>(gas.species_count() + 3);
  if (values > most_values) {
    section.fail("", fmt::format("would hold {:.3g} GB, and the limit is {:g} GB; ask for less",
                                 8e-9 * values, 8e-9 * most_values));
  }
}

/// ω/S*, given as such or through C_ke.
double read_vorticity_ratio(const Section& flamelet, double S1, double C_vd) {
  const double given = flamelet.number("vorticity", non_negative, 0.0);
  if (!flamelet.has("C_ke")) return given;

  const steady::KolmogorovScaling scaling{S1, C_vd, flamelet.number("C_ke", any_number)};
  const double implied = flamelet.blame("C_ke", [&] { return steady::vorticity_ratio(scaling); });
  if (flamelet.has("vorticity") && std::abs(given - implied) > 1e-3) {
    // Zero gives way, so that C_ke can be set or swept on a case that has no rotation.
    if (given != 0.0) {
      flamelet.fail("vorticity", fmt::format("is {:g}, but C_vd and C_ke make it {:.4g}; give "
                                             "either the vorticity or C_ke",
                                             given, implied));
    }
    flamelet.warn("vorticity", fmt::format("C_vd and C_ke make it {:.4g}, in place of 0", implied));
  }
  flamelet.forget("vorticity");
  return implied;
}

void read_flamelet_model(const Section& root, steady::FlameletStudy& study) {
  const Section flamelet =
      root.section("flamelet", {"model", "S1", "vorticity", "C_vd", "C_ke", "reference_stream"});
  steady::FlameletProblem& problem = study.problem;
  problem.model = flamelet_choice<steady::FlameletModel>(flamelet, "model", flamelet_model_names);
  problem.S1 = flamelet.number("S1", any_number, problem.S1);
  study.C_vd = flamelet.number("C_vd", between(1e-6, 1e6), study.C_vd);
  problem.vorticity = read_vorticity_ratio(flamelet, problem.S1, study.C_vd);
  problem.reference_stream =
      flamelet_choice<steady::Stream>(flamelet, "reference_stream", flamelet_stream_names);
  flamelet.blame("", [&] {
    static_cast<void>(study.scaling());
    steady::validate(problem);
  });
}

void read_flamelet_streams(const Section& root, steady::FlameletProblem& problem) {
  const auto read = [&](std::string_view key) {
    return read_stream(root.section(key, {"temperature", "mixture"}), *problem.gas);
  };
  problem.fuel = read("fuel");
  problem.oxidizer = read("oxidizer");
  const gas::Mechanism& mechanism = problem.gas->mechanism();
  if (gas::oxygen_demand(mechanism, problem.fuel.Y) <= 0.0) {
    root.fail("fuel", "expected a rich stream, but this one needs no more oxygen to burn");
  }
  if (gas::oxygen_demand(mechanism, problem.oxidizer.Y) >= 0.0) {
    root.fail("oxidizer", "expected a lean stream, but this one has no oxygen to spare");
  }
}

steady::SCurveOptions read_s_curve_options(const Section& root) {
  steady::SCurveOptions options;
  options.solver = read_steady_options(root.section("solver", {"points", "tolerance"}));
  const Section curve = root.section("curve", {"min_strain_rate", "unstable_extent", "step"});
  options.min_strain_rate =
      curve.quantity_or_auto("min_strain_rate", "1/s", flamelet_rates).value_or(0.0);
  options.unstable_extent =
      curve.number("unstable_extent", between(1e-12, 1.0), options.unstable_extent);
  options.step = curve.number("step", between(0.01, 1.0), options.step);
  return options;
}

steady::TableOptions read_flamelet_table_options(const Section& root, const gas::Gas& gas) {
  using Options = steady::TableOptions;
  const Section table = root.section("table", {"epsilon_points", "Z_points"});
  const auto points = [&](std::string_view key, std::size_t fallback) {
    return table.integer(key, Options::min_points, Options::max_points, fallback);
  };
  const Options options{.epsilon_points = points("epsilon_points", Options{}.epsilon_points),
                        .Z_points = points("Z_points", Options{}.Z_points)};
  limit_flamelet_values(table, options.epsilon_points * options.Z_points, gas);
  return options;
}

std::optional<steady::OperatingPoint> read_operating_point(const Section& root,
                                                           const steady::FlameletStudy& study) {
  if (!root.has("operating_point")) return std::nullopt;
  const Section point = root.section("operating_point", {"epsilon", "strain_rate", "viscosity"});
  if (point.has("epsilon") == point.has("strain_rate")) {
    point.fail("", "expected either epsilon or strain_rate");
  }
  const double nu = point.has("viscosity")
                        ? point.quantity("viscosity", "m2/s", between(1e-12, 1e3))
                        : steady::reference_properties(study.problem).kinematic_viscosity;
  if (point.has("strain_rate")) {
    return {{.strain_rate = point.quantity("strain_rate", "1/s", flamelet_rates), .viscosity = nu}};
  }
  const double epsilon = point.quantity("epsilon", "m2/s3", between(1e-12, 1e20));
  return {{.strain_rate = steady::inflow_from_dissipation(epsilon, nu, study.scaling()).strain_rate,
           .viscosity = nu}};
}

std::optional<double> read_lagrangian_time(const Section& root) {
  const Section criteria = root.section("quasi_steadiness", {"velocity_history"});
  if (!criteria.has("velocity_history")) return std::nullopt;
  const NamedText file = criteria.table("velocity_history");
  const CsvTable table = parse_csv(file.text, file.origin);
  const std::vector<double> x = table.values({"x", "position", "distance"}, 0, "m");
  const std::vector<double> u = table.values({"u", "velocity"}, 1, "m/s");
  return criteria.blame("velocity_history", [&] { return steady::lagrangian_time(x, u); });
}

steady::ChiHistory read_chi_history(const Section& unsteady) {
  const auto is_given = [&](const char* key) { return unsteady.has(key); };
  if (std::ranges::count_if(chi_forcing_names, is_given) != 1) {
    unsteady.fail("", "expected exactly one of step, sine and series");
  }
  if (unsteady.has("step")) {
    const Section step = unsteady.section("step", {"from", "to"});
    return steady::ChiStep{.before = step.quantity("from", "1/s", flamelet_rates),
                           .after = step.quantity("to", "1/s", flamelet_rates)};
  }
  if (unsteady.has("sine")) {
    const Section sine = unsteady.section("sine", {"mean", "amplitude", "frequency"});
    return steady::ChiSine{.mean = sine.quantity("mean", "1/s", flamelet_rates),
                           .amplitude = sine.number("amplitude", strictly_between(0.0, 1.0)),
                           .frequency = sine.quantity("frequency", "1/s", flamelet_rates)};
  }
  const NamedText file = unsteady.table("series");
  const CsvTable table = parse_csv(file.text, file.origin);
  steady::ChiHistory series =
      steady::ChiSeries{.t = table.values({"t", "time"}, 0, "s"),
                        .chi = table.values({"chi", "chi_st", "χ", "χ_st"}, 1, "1/s")};
  unsteady.blame("series", [&] { steady::validate(series); });
  return series;
}

std::optional<steady::UnsteadyOptions> read_unsteady_options(const Section& root,
                                                             const steady::FlameletStudy& study) {
  using Options = steady::UnsteadyOptions;
  if (!root.has("unsteady")) return std::nullopt;
  const Section unsteady = root.section(
      "unsteady", {"step", "sine", "series", "duration", "samples", "reacting", "chi_profile"});
  Options options{.history = read_chi_history(unsteady)};
  options.duration = unsteady.quantity_or_auto("duration", "s", between(1e-15, 1e6)).value_or(0.0);
  options.samples =
      unsteady.integer("samples", Options::min_samples, Options::max_samples, options.samples);
  options.reacting = unsteady.flag("reacting", options.reacting);
  options.chi_profile =
      flamelet_choice<steady::ChiProfile>(unsteady, "chi_profile", chi_profile_names);
  unsteady.blame("", [&] { steady::validate(options); });
  limit_flamelet_values(unsteady, options.samples * study.curve.solver.points, *study.problem.gas);
  return options;
}

/// Of the two streams of a counterflow or a jet.
template <class FlowCase>
FlameletCase flamelets_of(FlowCase flow, const CaseSource& source, std::string_view kind) {
  std::optional<steady::FlameletStudy> study = flamelet_study(flow.setup);
  if (!study) {
    throw InputError(fmt::format(
        "{}: this {} has no flamelets, which need chemistry, a fuel in one nozzle and an "
        "oxidizer in the other; 'eddyline new h2_flamelet' writes a flamelet case",
        source.origin, kind));
  }
  return {std::move(*study), std::move(flow.record), std::move(flow.warnings)};
}

}  // namespace

FlameletCase read_flamelet_case(const CaseSource& source) {
  const CaseKind kind = case_kind(source);
  if (kind == CaseKind::jet) return flamelets_of(read_jet_case(source), source, "jet");
  if (kind == CaseKind::counterflow) {
    return flamelets_of(read_case(source, CaseUse::steady_flame), source, "counterflow");
  }

  CaseReader reader(source);
  const Section root =
      reader.root({"mechanism", "transport", "soret", "radiation", "surroundings_temperature",
                   "pressure", "fuel", "oxidizer", "flamelet", "solver", "curve", "table",
                   "operating_point", "quasi_steadiness", "unsteady", "defaults"});
  static_cast<void>(read_default_set(root));  // the sets agree on every key of a flamelet
  steady::FlameletStudy study;
  study.problem.gas = reader.read_gas(root);
  read_flamelet_streams(root, study.problem);
  read_flamelet_model(root, study);
  study.curve = read_s_curve_options(root);
  study.table = read_flamelet_table_options(root, *study.problem.gas);
  study.operating_point = read_operating_point(root, study);
  study.lagrangian_time = read_lagrangian_time(root);
  study.unsteady = read_unsteady_options(root, study);
  return {std::move(study), reader.record(), reader.warnings()};
}

std::optional<steady::FlameletStudy> flamelet_study(const odt::Setup& setup) {
  const gas::Mechanism& mechanism = setup.gas->mechanism();
  const gas::State& left = setup.left.state;
  const gas::State& right = setup.right.state;
  if (!setup.reacting || !gas::stoichiometric_mixture_fraction(mechanism, left.Y, right.Y)) {
    return std::nullopt;
  }
  const bool fuel_is_left = gas::oxygen_demand(mechanism, left.Y) > 0.0;
  return steady::FlameletStudy{.problem = {.gas = setup.gas,
                                           .fuel = fuel_is_left ? left : right,
                                           .oxidizer = fuel_is_left ? right : left}};
}

std::optional<steady::FlameletStudy> flamelet_study(const odt::JetSetup& setup) {
  return flamelet_study(streams_of(setup));
}

}  // namespace eddyline::io
