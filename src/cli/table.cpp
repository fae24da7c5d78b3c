#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "eddyline/run/cfd_table.hpp"

namespace eddyline::cli {

Command table_command() {
  struct Arguments {
    run::TableRequest request;
    std::optional<int> threads;
  };
  const auto given = std::make_shared<Arguments>();
  run::TableRequest& request = given->request;
  return {.name = "table",
          .summary = "Turn flamelets into a table that a CFD code can load",
          .options =
              {{"FLAMELETS", "", "A result of 'eddyline flamelet', or of a non-premixed run",
                &request.flamelets, true},
               output_option(request.output, "OUT"),
               {"--over", "AXES", "Z,Zvar,C by default; or Z,C or Z,Zvar,epsilon or Z,epsilon",
                &request.over},
               {"--format", "NAME",
                "hdf5 by default; pele; or a folder: flamemaster, flamemaster-numbered",
                &request.format},
               {"--size", "N,N,N", "Points along those axes; by default 200,25,100", &request.size},
               {"--weights", "LIST",
                "Of C, as H2O:1,CO2:1; by default, ones that make it monotonic", &request.weights},
               {"--species", "LIST", "Whose mass fractions are kept, as H2O,OH; or all, or none",
                &request.species},
               {"--threads", "N", "By default, one for each core", &given->threads},
               force_option(request.force)},
          .examples = {"eddyline table flamelets.h5 -o table.h5 --over Z,Zvar,C",
                       "eddyline table flamelets.h5 -o table.ctb --format pele --species H2O,OH",
                       "eddyline table flamelets.h5 -o library --format flamemaster"},
          .execute = [given] {
            given->request.threads = checked_threads(given->threads);
            const auto [summary, written] = run::make_cfd_table(given->request);
            fmt::print("{}", stats::format_headlines(summary.headlines));
            for (const std::string& note : summary.notes) fmt::print("{}\n", note);
            warn(summary.warnings);
            fmt::print("Wrote {} to {}\n", written, given->request.output.string());
            return exit_done;
          }};
}

}  // namespace eddyline::cli
