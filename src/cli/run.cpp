#include <memory>

#include "cli/commands.hpp"
#include "cli/long_run.hpp"
#include "eddyline/run/overview.hpp"

namespace eddyline::cli {
namespace {

struct RunArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments;
  std::string only = ":";
  LongRun long_run;

  run::Ending work(const run::Options& options, const run::Cluster& cluster,
                   run::Console& console) const {
    io::CaseSource source;
    cluster.together([&] { source = io::open_case(case_file, assignments); });
    return run::run_case(source, only, output, options, cluster, console);
  }
};

}  // namespace

Command run_command() {
  const auto given = std::make_shared<RunArguments>();
  return {.name = "run",
          .summary = "Run an ensemble of ODT realizations",
          .options = given->long_run.with_options(
              {case_argument(given->case_file),
               output_option(given->output),
               set_option(given->assignments),
               {"--only", "A:B", "Run the realizations A to B-1 alone, to merge them later",
                &given->only}}),
          .examples = {"eddyline run flame.yaml -o flame.h5",
                       "eddyline run flame.yaml -o flame.h5 --set eddies.C=10 --threads 8 --force",
                       "eddyline run flame.yaml -o flame.h5 --resume --set run.realizations=64",
                       "mpirun -n 4 eddyline run flame.yaml -o flame.h5 --resume --walltime 12h"},
          .execute = [given] {
            return given->long_run.execute(
                given->output, std::bind_front(&RunArguments::work, given),
                [&] { return run::format_overview(run::read_overview(given->output)); });
          }};
}

}  // namespace eddyline::cli
