#pragma once

#include <vector>

#include "cli/command.hpp"

namespace eddyline::cli {

/// Each is defined in the file of its name.
Command new_command();
Command check_command();
Command run_command();
Command sweep_command();
Command merge_command();
Command laminar_command();
Command flamelet_command();
Command table_command();
Command gas_command();
Command reduce_command();
Command info_command();
Command report_command();

/// Every command, in the order of --help.
std::vector<Command> all_commands();

}  // namespace eddyline::cli
