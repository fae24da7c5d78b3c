#include "cli/commands.hpp"

namespace eddyline::cli {

std::vector<Command> all_commands() {
  return {
      // Cases
      new_command(),
      check_command(),

      // ODT ensembles
      run_command(),
      sweep_command(),
      merge_command(),

      // Steady flames
      laminar_command(),

      // Flamelets
      flamelet_command(),
      table_command(),

      // Mechanisms
      gas_command(),
      reduce_command(),

      // Results
      info_command(),

      // Figures
      report_command(),
  };
}

}  // namespace eddyline::cli
