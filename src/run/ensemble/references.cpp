#include "run/ensemble/references.hpp"

#include <fmt/format.h>

#include <optional>

#include "eddyline/io/flamelet_file.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

struct SteadyFlames {
  std::optional<steady::OpposedJetFlame> laminar;
  std::optional<steady::FlameletResults> flamelets;
  std::vector<std::string> warnings;
};

SteadyFlames solve_steady_flames(const io::Case& flame) {
  SteadyFlames solved;
  const auto attempt = [&](std::string_view loss, const auto& solve) {
    try {
      solve();
    } catch (const std::runtime_error& error) {
      solved.warnings.push_back(fmt::format("{}: {}", loss, error.what()));
    }
  };
  if (flame.run.laminar_reference) {
    attempt("the laminar flame could not be solved, so there is no fraction extinguished", [&] {
      solved.laminar = steady::solve_opposed_jets(io::opposed_jets(flame.setup), flame.laminar);
    });
  }
  if (flame.run.flamelet_reference) {
    attempt("the flamelets could not be solved, so there is no table or strong criterion", [&] {
      if (const auto study = io::flamelet_study(flame.setup)) {
        solved.flamelets = steady::solve(*study);
      }
    });
  }
  return solved;
}

void write_steady_flames(const io::hdf5::Group& root, const io::Case& flame,
                         const SteadyFlames& solved) {
  std::vector<std::string> warnings = flame.warnings;
  warnings.insert(warnings.end(), flame.line_warnings.begin(), flame.line_warnings.end());
  io::hdf5::NamedArrays for_statistics;
  if (solved.laminar) {
    io::write_laminar_flame(root.create_group("laminar"), flame, *solved.laminar);
    // A laminar flame that is out sets no scale for the heat release.
    if (solved.laminar->state == steady::FlameState::burning) {
      for_statistics["laminar_peak_heat_release"] = {solved.laminar->peak_heat_release};
    }
  }
  if (solved.flamelets) {
    io::write_flamelets(root.create_group("flamelet"), *solved.flamelets);
    const auto widths = io::flamelet_widths(solved.flamelets->curve);
    for_statistics["chi_st"] = widths.chi_st;
    for_statistics["layer_width"] = widths.layer_width;
    for_statistics["extinction_T"] = {widths.extinction_T};
  }
  root.write_arrays("state/references", for_statistics);
  warnings.insert(warnings.end(), solved.warnings.begin(), solved.warnings.end());
  root.write_axis("state/references/warnings", warnings);
}

}  // namespace

io::hdf5::File create_odt_result(const std::filesystem::path& path, const io::Case& flame) {
  auto file = io::create_result(path, {io::ResultKind::odt, flame.record.yaml, false},
                                flame.setup.gas->mechanism());
  io::write_case_tables(file, flame.record);
  return file;
}

std::vector<std::string> prepare_references(const io::Case& flame,
                                            const std::filesystem::path& result,
                                            const std::filesystem::path& target) {
  Hdf5Lock lock;
  std::optional<SteadyFlames> solved;
  if (!has_references(io::open_result(result))) {
    solved = lock.released([&] { return solve_steady_flames(flame); });
  }
  io::write_atomically(target, [&](const std::filesystem::path& temporary) {
    const auto file = create_odt_result(temporary, flame);
    if (solved) {
      write_steady_flames(file, flame, *solved);
    } else {
      copy_references(io::open_result(result), file);
    }
    file.close();
  });
  return solved ? solved->warnings : std::vector<std::string>{};
}

bool has_references(const io::hdf5::Group& root) { return root.contains("state/references"); }

void copy_references(const io::hdf5::Group& from, const io::hdf5::Group& to) {
  for (const char* group : {"laminar", "flamelet"}) {
    if (from.contains(group)) to.copy(from.open(group), group);
  }
  to.write_arrays("state/references", from.read_arrays("state/references"));
  to.write_axis("state/references/warnings", reference_warnings(from));
}

std::vector<std::string> reference_warnings(const io::hdf5::Group& root) {
  return root.read_texts("state/references/warnings");
}

stats::Plan plan_with_references(const io::Case& flame, const io::hdf5::Group& root) {
  stats::Context context = io::statistics_context(flame);
  if (root.contains("state/references/laminar_peak_heat_release")) {
    context.laminar_peak_heat_release =
        root.read_scalar("state/references/laminar_peak_heat_release");
  }
  if (root.contains("state/references/chi_st")) {
    context.flamelet = {root.read("state/references/chi_st"),
                        root.read("state/references/layer_width"),
                        root.read_scalar("state/references/extinction_T")};
  }
  return {flame.statistics, context};
}

}  // namespace eddyline::run
