#include "eddyline/run/sweep.hpp"

#include <memory>

#include "cli/commands.hpp"
#include "cli/long_run.hpp"
#include "cli/steady_run.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/run/sweep_table.hpp"

namespace eddyline::cli {
namespace {

struct SweepArguments {
  std::filesystem::path case_file, folder;
  std::vector<std::string> assignments, variations;
  bool grid = false, laminar = false, flamelet = false;
  LaminarFlags laminar_flags;
  LongRun long_run;

  [[nodiscard]] run::Sweep read_sweep() const {
    if (laminar && flamelet) throw InputError("give --laminar or --flamelet, not both");
    run::Sweep sweep{.source = io::open_case(case_file, assignments),
                     .grid = grid,
                     .laminar = laminar_flags.request()};
    if (!laminar && !sweep.laminar.options().empty()) {
      throw InputError(sweep.laminar.options() + ": this needs --laminar");
    }
    for (const std::string& text : variations) {
      sweep.variations.push_back(run::parse_variation(text));
    }
    if (laminar) {
      sweep.kind = io::ResultKind::laminar;
    } else if (flamelet || io::case_kind(sweep.source) == io::CaseKind::flamelet) {
      sweep.kind = io::ResultKind::flamelet;
    }
    return sweep;
  }

  run::Ending work(const run::Options& options, const run::Cluster& cluster,
                   run::Console& console) const {
    run::Sweep sweep;
    cluster.together([&] { sweep = read_sweep(); });
    return run::run_sweep(sweep, folder, options, cluster, console);
  }

  [[nodiscard]] std::string summary() const {
    return run::format_sweep(run::tabulate_sweep(folder, io::read_sweep_index(folder)));
  }
};

}  // namespace

Command sweep_command() {
  const auto given = std::make_shared<SweepArguments>();
  return {
      .name = "sweep",
      .summary = "Run a case at several values of its keys, and compare the results",
      .options = given->long_run.with_options(given->laminar_flags.after(
          {case_argument(given->case_file),
           output_option(given->folder, "DIR"),
           {"--vary", "KEY=A,B,C", "A key and its values; repeatable", &given->variations, true},
           {"--grid", "", "Run every combination, not one key at a time", &given->grid},
           {"--laminar", "", "Solve the steady laminar flame at each point", &given->laminar},
           {"--flamelet", "", "Trace the S-curve at each point; a flamelet case needs no flag",
            &given->flamelet},
           set_option(given->assignments)})),
      .examples =
          {"eddyline sweep flame.yaml -o study --vary eddies.C=1,3.5,10",
           "eddyline sweep flame.yaml -o study --grid --vary eddies.C=1,10 --vary eddies.Z=0.1,1",
           "eddyline sweep flame.yaml -o strain --laminar --vary flow.bulk_strain_rate=200,600",
           "eddyline sweep flame.yaml -o speeds --laminar --free --vary pressure=1e5,5e5",
           "eddyline sweep h2_flamelet.yaml -o curves --vary flamelet.vorticity=0.5,1"},
      .execute = [given] {
        return given->long_run.execute(given->folder, std::bind_front(&SweepArguments::work, given),
                                       [&] { return given->summary(); });
      }};
}

}  // namespace eddyline::cli
