#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/output_file.hpp"

namespace eddyline::cli {
namespace {

struct LaminarArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments;
  bool force = false;
};

int solve_laminar(const LaminarArguments& given) {
  const io::Case flame_case = io::read_case(io::open_case(given.case_file, given.assignments));
  warn(flame_case.warnings);
  io::refuse_to_overwrite_input(given.output, given.case_file);
  const io::OutputFile output(given.output, given.force);

  const steady::OpposedJetFlame flame =
      steady::solve_opposed_jets(io::opposed_jets(flame_case.setup), flame_case.laminar);
  stats::Summary summary;
  output.write([&](const std::filesystem::path& temporary) {
    summary = io::write_laminar_result(temporary, flame_case, flame);
  });

  fmt::print("Steady opposed jets on {} points: {}\n{}Wrote {}\n", flame.x.size(),
             steady::name(flame.state), stats::format_headlines(summary.headlines),
             given.output.string());
  warn(summary.warnings);
  return exit_done;
}

}  // namespace

Command laminar_command() {
  const auto given = std::make_shared<LaminarArguments>();
  return {
      .name = "laminar",
      .summary = "Solve the steady opposed-jet flame of a case",
      .options = {case_argument(given->case_file), output_option(given->output),
                  set_option(given->assignments), force_option(given->force)},
      .examples = {"eddyline laminar flame.yaml -o laminar.h5",
                   "eddyline laminar flame.yaml -o slow.h5 --set flow.bulk_strain_rate=600",
                   "eddyline laminar flame.yaml -o fine.h5 --set laminar.points=800"},
      .execute = [given] { return solve_laminar(*given); },
  };
}

}  // namespace eddyline::cli
