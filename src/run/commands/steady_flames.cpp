#include "eddyline/run/steady_flames.hpp"

#include <fmt/format.h>

#include "eddyline/io/output_file.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {

SolvedLaminar solve_laminar(const io::CaseSource& source, const io::LaminarRequest& request,
                            const std::filesystem::path& output, bool may_replace,
                            Console& console) {
  SolvedLaminar solved{.flame = io::read_case(source, request.use())};
  const io::Case& flame = solved.flame;
  console.warn_of(flame.warnings);
  Hdf5Lock lock;
  const steady::LaminarTask task = io::laminar_task(request, *flame.setup.gas);
  io::refuse_to_overwrite_input(output, source.origin);
  const io::OutputFile file(output, may_replace);

  solved.results = lock.released([&] {
    return steady::solve(io::opposed_jets(flame.setup), task, console.watch(flame.laminar));
  });
  console.erase_bar();
  file.write([&](const std::filesystem::path& temporary) {
    solved.summary = io::write_laminar_result(temporary, flame, request, solved.results);
  });
  return solved;
}

steady::FlameletResults solve_flamelets(const io::CaseSource& source,
                                        const std::filesystem::path& output, bool may_replace,
                                        Console& console) {
  const io::FlameletCase flame = io::read_flamelet_case(source);
  console.warn_of(flame.warnings);
  io::refuse_to_overwrite_input(output, source.origin);
  const io::OutputFile file(output, may_replace);

  steady::FlameletStudy study = flame.study;
  console.say(fmt::format("Solving the S-curve{} with {} species on {} points",
                          study.unsteady ? " and the unsteady flamelet" : "",
                          study.problem.gas->species_count(), study.curve.solver.points));
  study.curve.solver = console.watch(study.curve.solver);
  steady::FlameletResults results = steady::solve(study);
  results.study.curve.solver.progress = nullptr;
  console.erase_bar();
  const Hdf5Lock lock;
  file.write([&](const auto& temporary) { io::write_flamelet_result(temporary, flame, results); });
  return results;
}

}  // namespace eddyline::run
