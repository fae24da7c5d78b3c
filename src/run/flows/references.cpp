#include "run/flows/references.hpp"

#include <fmt/format.h>

#include <optional>

#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/run/healing.hpp"
#include "eddyline/stats/yields.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

struct SteadyFlames {
  std::optional<steady::OpposedJetFlame> laminar;
  std::optional<steady::FlameletResults> flamelets;
  std::optional<steady::CfdTable> progress_table;
  std::vector<double> progress_weights;
  FoundHealing healing;
  std::vector<std::string> warnings;
};

SteadyFlames solve_steady_flames(const Flow& flow, const Console& console) {
  SteadyFlames solved;
  const auto attempt = [&](std::string_view loss, const auto& solve) {
    try {
      solve();
    } catch (const std::runtime_error& error) {
      solved.warnings.push_back(fmt::format("{}: {}", loss, error.what()));
    }
  };
  if (const io::Case* flame = flow.laminar_case()) {
    attempt("the laminar flame could not be solved, so there is no fraction extinguished", [&] {
      steady::LaminarResults results =
          steady::solve(io::opposed_jets(flame->setup), {.explains_extinction = false},
                        console.interruptible(flame->laminar));
      for (const std::string& warning : results.warnings) {
        solved.warnings.push_back("the laminar flame: " + warning);
      }
      solved.laminar = std::move(results.flame);
    });
  }
  auto streams = flow.flamelets();
  if (!streams) return solved;
  streams->curve.solver = console.interruptible(streams->curve.solver);
  if (flow.run.flamelet_reference) {
    attempt("the flamelets could not be solved, so there is no table or strong criterion",
            [&] { solved.flamelets = steady::solve(*streams); });
  }
  if (flow.healing) {
    solved.healing = find_healing(*flow.healing, *streams,
                                  solved.flamelets ? &solved.flamelets->curve : nullptr);
    std::ranges::copy(solved.healing.warnings, std::back_inserter(solved.warnings));
  }
  if (solved.flamelets && !flow.context.jet) {  // only a counterflow judges it
    attempt("there is no table in the progress variable", [&] {
      const steady::FlameletStudy& study = solved.flamelets->study;
      const steady::FlameletLibrary library(study.problem, solved.flamelets->curve,
                                            study.scaling());
      solved.progress_weights = steady::choose_progress_variable(library).weights;
      solved.progress_table =
          steady::tabulate_for_cfd(library, solved.progress_weights, {.Zvar_points = 1});
    });
  }
  return solved;
}

void write_steady_flames(const io::hdf5::Group& root, const Flow& flow,
                         const SteadyFlames& solved) {
  std::vector<std::string> warnings = flow.warnings;
  io::hdf5::NamedArrays for_statistics;
  if (solved.laminar) {
    io::write_laminar_flame(root.create_group("laminar"), *flow.laminar_case(), *solved.laminar);
    // A laminar flame that is out sets no scale for the heat release.
    if (solved.laminar->state == steady::FlameState::burning) {
      for_statistics["laminar_peak_heat_release"] = {solved.laminar->peak_heat_release};
      const stats::Yields yields(stats::Plan(flow.statistics, flow.context));
      if (const auto speed = yields.consumption_speed(solved.laminar->produced); speed > 0.0)
        for_statistics["laminar_consumption_speed"] = {speed.value_or(0.0)};
    }
  }
  if (solved.flamelets) {
    io::write_flamelets(root.create_group("flamelet"), *solved.flamelets);
    const auto widths = io::flamelet_widths(solved.flamelets->curve);
    for_statistics["chi_st"] = widths.chi_st;
    for_statistics["layer_width"] = widths.layer_width;
    for_statistics["extinction_T"] = {widths.extinction_T};
  }
  if (solved.progress_table) {
    io::write_cfd_table(root.create_group("flamelet/progress_table"), *solved.progress_table,
                        solved.progress_weights, flow.gas->mechanism());
  }
  if (const auto& scales = solved.healing.scales) {
    const io::hdf5::Group group = root.create_group("healing");
    group.write_scalar("time", scales->time, "s");
    group.write_scalar("temperature", scales->temperature, "K");
    if (solved.healing.flame_speed > 0.0) {
      group.write_scalar("flame_speed", solved.healing.flame_speed, "m s-1");
      group.write_scalar("flame_thickness", solved.healing.flame_thickness, "m");
    }
  }
  root.write_arrays("state/references", for_statistics);
  warnings.insert(warnings.end(), solved.warnings.begin(), solved.warnings.end());
  root.write_axis("state/references/warnings", warnings);
}

}  // namespace

io::hdf5::File create_odt_result(const std::filesystem::path& path, const Flow& flow) {
  auto file = io::create_result(path, {io::ResultKind::odt, flow.record.yaml, false},
                                flow.gas->mechanism());
  io::write_case_tables(file, flow.record);
  return file;
}

std::vector<std::string> prepare_references(const Flow& flow, const std::filesystem::path& result,
                                            const std::filesystem::path& target,
                                            const Console& console) {
  Hdf5Lock lock;
  std::optional<SteadyFlames> solved;
  if (!has_references(io::open_result(result))) {
    solved = lock.released([&] { return solve_steady_flames(flow, console); });
  }
  io::write_atomically(target, [&](const std::filesystem::path& temporary) {
    const auto file = create_odt_result(temporary, flow);
    if (solved) {
      write_steady_flames(file, flow, *solved);
    } else {
      copy_references(io::open_result(result), file);
    }
    file.close();
  });
  return solved ? solved->warnings : std::vector<std::string>{};
}

bool has_references(const io::hdf5::Group& root) { return root.contains("state/references"); }

void copy_references(const io::hdf5::Group& from, const io::hdf5::Group& to) {
  for (const char* group : {"laminar", "flamelet", "healing"}) {
    if (from.contains(group)) to.copy(from.open(group), group);
  }
  to.write_arrays("state/references", from.read_arrays("state/references"));
  to.write_axis("state/references/warnings", reference_warnings(from));
}

std::vector<std::string> reference_warnings(const io::hdf5::Group& root) {
  return root.read_texts("state/references/warnings");
}

stats::Plan plan_with_references(const Flow& flow, const io::hdf5::Group& root) {
  stats::Context context = flow.context;
  if (root.contains("state/references/laminar_peak_heat_release")) {
    context.laminar_peak_heat_release =
        root.read_scalar("state/references/laminar_peak_heat_release");
  }
  if (const char* speed = "state/references/laminar_consumption_speed"; root.contains(speed))
    context.laminar_consumption_speed = root.read_scalar(speed);
  if (root.contains("state/references/chi_st")) {
    context.flamelet = {root.read("state/references/chi_st"),
                        root.read("state/references/layer_width"),
                        root.read_scalar("state/references/extinction_T")};
  }
  if (root.contains("healing")) {
    context.healing = {root.read_scalar("healing/time"), root.read_scalar("healing/temperature")};
  }
  if (root.contains("flamelet/progress_table")) {
    const io::hdf5::Group group = root.open("flamelet/progress_table");
    context.progress_table =
        [table = std::make_shared<const steady::CfdTable>(io::read_cfd_table(group)),
         C = gas::LinearScalar{io::read_weights(group, flow.gas->mechanism())}](
            double Z, std::span<const double> Y) {
          const auto place = table->locate(Z, 0.0, C(Y));
          return std::array{table->value(place, steady::CfdTable::T),
                            table->value(place, steady::CfdTable::heat_release)};
        };
  }
  return {flow.statistics, context};
}

}  // namespace eddyline::run
