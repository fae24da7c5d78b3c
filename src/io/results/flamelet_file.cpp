#include "eddyline/io/flamelet_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/statistics_file.hpp"
#include "io/results/flamelet_names.hpp"
#include "io/results/item_datasets.hpp"
#include "steady/flamelets/resampling.hpp"

namespace eddyline::io {
namespace {

using steady::Flamelet;
using steady::UnsteadySample;

steady::LayerWidths widths_of_flamelet(const Flamelet& flamelet) {
  return steady::layer_widths(flamelet.Z, flamelet.heat_release);
}

void write_curve_attributes(const hdf5::Group& group, const steady::FlameletResults& results) {
  const steady::FlameletProblem& problem = results.study.problem;
  const steady::KolmogorovScaling scaling = results.study.scaling();
  const steady::ReferenceProperties reference = steady::reference_properties(problem);
  const bool unity_lewis = problem.model == steady::FlameletModel::classical ||
                           problem.gas->transport_model() == gas::TransportModel::unity_lewis;
  group.set_text("model", flamelet_model_names.at(static_cast<std::size_t>(problem.model)));
  const bool multicomponent = problem.gas->transport_model() == gas::TransportModel::multicomponent;
  group.set_text("transport", unity_lewis      ? "unity-lewis"
                              : multicomponent ? "multicomponent"
                                               : "mixture-averaged");
  group.set_text("reference_stream",
                 flamelet_stream_names.at(static_cast<std::size_t>(problem.reference_stream)));
  group.set_number("S1", scaling.S1);
  group.set_number("vorticity_ratio",
                   problem.model == steady::FlameletModel::classical ? 0.0 : problem.vorticity);
  group.set_number("C_vd", scaling.C_vd);
  group.set_number("C_ke", scaling.C_ke);
  group.set_number("Z_st", results.curve.flamelets.front().Z_st);
  group.set_number("reference_density", reference.density);
  group.set_number("reference_kinematic_viscosity", reference.kinematic_viscosity);

  if (results.curve.radiative_extinction) {
    group.set_number("radiative_extinction_strain_rate",
                     results.curve.flamelets.front().strain_rate);
  }
  if (!results.curve.extinction) return;
  const Flamelet& last = results.curve.flamelets[*results.curve.extinction];
  group.set_integer("extinction_point", static_cast<std::int64_t>(*results.curve.extinction));
  group.set_number("extinction_strain_rate", last.strain_rate);
  group.set_number("extinction_epsilon_over_nu",
                   steady::dissipation_from_strain(last.strain_rate, 1.0, scaling));
  group.set_number("extinction_T_max", last.T_max);
  group.set_number("extinction_chi_st", last.chi_st);
}

void write_curve_inflow(const ItemDatasets<Flamelet>& curve, const steady::FlameletStudy& study) {
  const steady::KolmogorovScaling scaling = study.scaling();
  const double nu = steady::reference_properties(study.problem).kinematic_viscosity;
  const auto epsilon = [&](const Flamelet& f) {
    return steady::dissipation_from_strain(f.strain_rate, nu, scaling);
  };
  const auto inflow = [&](double steady::FlameletInflow::*member) {
    return [&, member](const Flamelet& f) {
      return steady::inflow_from_dissipation(epsilon(f), nu, scaling).*member;
    };
  };
  curve.number("strain_rate", "s-1", &Flamelet::strain_rate);
  curve.number("epsilon", "m2 s-3", epsilon);
  curve.number("epsilon_over_nu", "s-2", [&](const Flamelet& f) { return epsilon(f) / nu; });
  curve.number("vorticity", "s-1", inflow(&steady::FlameletInflow::vorticity));
  curve.number("pressure_laplacian", "s-2", inflow(&steady::FlameletInflow::pressure_laplacian));
  curve.number("viscous_dissipation", "s-2", inflow(&steady::FlameletInflow::viscous_dissipation));
}

void write_curve_criteria(const ItemDatasets<Flamelet>& curve, const steady::FlameletStudy& study) {
  curve.number("reaction_width", "1",
               [](const Flamelet& f) { return widths_of_flamelet(f).reaction; });
  curve.number("diffusion_width", "1",
               [](const Flamelet& f) { return widths_of_flamelet(f).diffusion; });
  curve.number("flamelet_time", "s", [](const Flamelet& f) {
    return steady::flamelet_time(widths_of_flamelet(f).widest(), f.chi_st);
  });
  curve.number("pitsch_time", "s", [](const Flamelet& f) {
    return steady::pitsch_time(widths_of_flamelet(f).reaction, f.chi_st);
  });
  const auto tau_eta = [scaling = study.scaling()](const Flamelet& f) {
    return steady::kolmogorov_time(steady::dissipation_from_strain(f.strain_rate, 1.0, scaling));
  };
  curve.number("kolmogorov_time", "s", tau_eta);

  const auto criteria = [&](const std::string& suffix, const auto& external_time) {
    curve.flag("strong_criterion" + suffix, [&](const Flamelet& f) {
      return steady::meets_strong_criterion(widths_of_flamelet(f).widest(), f.chi_st,
                                            external_time(f));
    });
    curve.flag("weak_criterion" + suffix, [&](const Flamelet& f) {
      return steady::meets_weak_criterion(f.chi_st, external_time(f));
    });
  };
  const auto fixed_criteria = [&](const std::string& name, double time) {
    if (time == 0.0 || std::isinf(time)) return;
    curve.group.set_number(name + "_time", time);
    criteria("_" + name, [time](const Flamelet&) { return time; });
  };
  criteria("", [&](const Flamelet& f) { return steady::turbulent_time(tau_eta(f)); });
  if (study.lagrangian_time) fixed_criteria("lagrangian", *study.lagrangian_time);
  if (study.unsteady) {
    fixed_criteria("forcing", steady::shortest_external_time(study.unsteady->history));
  }
}

void write_s_curve(const hdf5::Group& group, const std::vector<Flamelet>& flamelets,
                   const steady::FlameletStudy& study) {
  const ItemDatasets<Flamelet> curve{group, flamelets, "point"};
  group.write_index_axis("point", curve.items.size());
  write_curve_inflow(curve, study);
  curve.number("T_max", "K", &Flamelet::T_max);
  curve.number("chi_st", "s-1", &Flamelet::chi_st);
  curve.number("chi_max", "s-1", &Flamelet::chi_max);
  curve.number("burning_rate", "W m-3", &Flamelet::heat_release_over_Z);
  curve.number("heat_release_integral", "W m-2", &Flamelet::heat_release_over_y);
  curve.flag("stable", &Flamelet::stable);
  write_curve_criteria(curve, study);
}

void write_flamelet_profiles(const hdf5::Group& group, const std::vector<Flamelet>& flamelets) {
  const ItemDatasets<Flamelet> profiles{group, flamelets, "point"};
  group.write_index_axis("point", flamelets.size());
  group.write_index_axis("node", flamelets.front().T.size());
  profiles.profile("y", "m", "node", &Flamelet::y);
  profiles.profile("Z", "1", "node", &Flamelet::Z);
  profiles.profile("T", "K", "node", &Flamelet::T);
  profiles.profile("rho", "kg m-3", "node", &Flamelet::density);
  profiles.profile("heat_release", "W m-3", "node", &Flamelet::heat_release);
  profiles.profile("chi", "s-1", "node", &Flamelet::chi);
  profiles.mass_fractions(&Flamelet::Y, flamelets.front().Y.rows(), "node");
  if (flamelets.front().v.empty()) return;
  profiles.profile("U1", "s-1", "node", &Flamelet::U1);
  profiles.profile("U2", "s-1", "node", &Flamelet::U2);
  profiles.profile("v", "m s-1", "node", &Flamelet::v);
}

void write_flamelet_table(const hdf5::Group& group, const steady::FlameletResults& results) {
  const steady::FlameletTable::Data& table = results.table.data();
  group.write_axis("epsilon_over_nu", table.epsilon_over_nu, "s-2");
  group.write_axis("Z", table.Z, "1");
  const hdf5::Axes axes{"epsilon_over_nu", "Z"};
  group.write("T", table.T, "K", axes);
  group.write("rho", table.density, "kg m-3", axes);
  group.write("heat_release", table.heat_release, "W m-3", axes);
  group.write("Y", table.Y, "1", {"/species", "epsilon_over_nu", "Z"});

  const ItemDatasets<double> rows{group, table.epsilon_over_nu, "epsilon_over_nu"};
  rows.number("strain_rate", "s-1", [&](double epsilon_over_nu) {
    return steady::inflow_from_dissipation(epsilon_over_nu, 1.0, results.study.scaling())
        .strain_rate;
  });
  rows.flag("burning",
            [&](double epsilon_over_nu) { return results.table.is_burning(epsilon_over_nu); });
  group.set_number("Z_st", results.curve.flamelets.front().Z_st);
  group.set_number("pressure", results.study.problem.gas->pressure());
  if (table.extinction) group.set_number("extinction_epsilon_over_nu", *table.extinction);
  if (table.cool_extinction)
    group.set_number("cool_extinction_epsilon_over_nu", *table.cool_extinction);
}

void write_unsteady_flamelet(const hdf5::Group& group, const steady::UnsteadyFlamelet& flamelet) {
  using Sample = UnsteadySample;
  const ItemDatasets<Sample> series{group, flamelet.samples, "t"};
  std::vector<double> times(flamelet.samples.size());
  std::ranges::transform(flamelet.samples, times.begin(), &Sample::t);
  group.write_axis("t", times, "s");
  group.write_axis("Z", flamelet.Z, "1");

  const std::size_t species = flamelet.samples.front().state.rows() - 1;
  series.profile("T", "K", "Z", [&](const Sample& s) { return s.state[species]; });
  series.mass_fractions(&Sample::state, species, "Z");
  series.number("chi_st", "s-1", &Sample::chi_st);
  series.number("T_max", "K", &Sample::T_max);
  series.number("steady_T_max", "K", &Sample::steady_T_max);
  series.number("burning_rate", "W m-3", &Sample::burning_rate);
  series.number("steady_burning_rate", "W m-3", &Sample::steady_burning_rate);
  series.number("departure", "K", &Sample::departure);
  series.number("flamelet_time", "s",
                [](const Sample& s) { return steady::flamelet_time(s.widths.widest(), s.chi_st); });
  series.number("pitsch_time", "s",
                [](const Sample& s) { return steady::pitsch_time(s.widths.reaction, s.chi_st); });
  series.number("external_time", "s", [](const Sample& s) {
    return std::min(s.external_time, 1000.0 * steady::flamelet_time(1.0, s.chi_st));
  });
  series.flag("strong_criterion", [](const Sample& s) {
    return steady::meets_strong_criterion(s.widths.widest(), s.chi_st, s.external_time);
  });
  series.flag("weak_criterion", [](const Sample& s) {
    return steady::meets_weak_criterion(s.chi_st, s.external_time);
  });
  if (flamelet.relaxation_time) group.set_number("relaxation_time", *flamelet.relaxation_time);
  if (flamelet.decay_rate) group.set_number("decay_rate", *flamelet.decay_rate);
}

}  // namespace

void write_flamelets(const hdf5::Group& group, const steady::FlameletResults& results) {
  write_curve_attributes(group.create_group("curve"), results);
  write_s_curve(group.open("curve"), results.curve.flamelets, results.study);
  if (!results.curve.cool.empty()) {
    write_s_curve(group.create_group("cool/curve"), results.curve.cool, results.study);
    write_flamelet_profiles(group.create_group("cool/profiles"), results.curve.cool);
  }
  write_flamelet_profiles(group.create_group("profiles"), results.curve.flamelets);
  write_flamelet_table(group.create_group("table"), results);
  if (results.operating_flamelet) {
    write_flamelet_profiles(group.create_group("operating_point"), {*results.operating_flamelet});
  }
  if (results.unsteady && results.study.unsteady) {
    const hdf5::Group unsteady = group.create_group("unsteady");
    unsteady.set_text("forcing", chi_forcing_names.at(results.study.unsteady->history.index()));
    write_unsteady_flamelet(unsteady, *results.unsteady);
  }
}

void write_flamelet_result(const std::filesystem::path& path, const FlameletCase& flame,
                           const steady::FlameletResults& results) {
  const hdf5::File file = create_result(path, {ResultKind::flamelet, flame.record.yaml},
                                        results.study.problem.gas->mechanism());
  write_case_tables(file, flame.record);
  write_flamelets(file, results);
  write_summary(file, summarize(results));
  file.close();
}

stats::FlameletWidths flamelet_widths(const steady::SCurve& curve) {
  stats::FlameletWidths widths;
  for (const Flamelet& flamelet : curve.flamelets) {
    if (!flamelet.stable) break;
    widths.chi_st.push_back(flamelet.chi_st);
    widths.layer_width.push_back(widths_of_flamelet(flamelet).widest());
  }
  if (curve.extinction) {
    const Flamelet& last = curve.flamelets[*curve.extinction];
    widths.extinction_T = steady::profiles_over_Z(last, std::array{last.Z_st})[last.Y.rows()][0];
  }
  return widths;
}

steady::FlameletTable read_flamelet_table(const std::filesystem::path& path) {
  const hdf5::File file = open_result(path);
  const std::string name = file.contains("table") ? "table" : "flamelet/table";
  if (!file.contains(name)) {
    throw InputError(
        fmt::format("{}: holds no flamelet table; 'eddyline flamelet' writes one", path.string()));
  }
  if (file.contains(name + "/source")) {
    throw InputError(
        fmt::format("{}: a table for CFD, which read_cfd_table() reads", path.string()));
  }
  const hdf5::Group group = file.open(name);
  steady::FlameletTable::Data table{.epsilon_over_nu = group.read("epsilon_over_nu"),
                                    .Z = group.read("Z"),
                                    .species = file.read_texts("species"),
                                    .T = group.read("T"),
                                    .density = group.read("rho"),
                                    .heat_release = group.read("heat_release"),
                                    .Y = group.read("Y")};
  if (group.has_attribute("extinction_epsilon_over_nu")) {
    table.extinction = group.number("extinction_epsilon_over_nu");
  }
  if (group.has_attribute("cool_extinction_epsilon_over_nu")) {
    table.cool_extinction = group.number("cool_extinction_epsilon_over_nu");
  }
  return steady::FlameletTable(std::move(table));
}

}  // namespace eddyline::io
