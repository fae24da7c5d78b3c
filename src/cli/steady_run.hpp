#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eddyline/io/case_source.hpp"
#include "eddyline/io/laminar_file.hpp"

/// What the commands that solve steady flames share.
namespace eddyline::cli {

/// CASE -o OUT.h5 [--set KEY=VALUE] [--force]
struct SteadyArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments;
  bool force = false;

  [[nodiscard]] std::vector<Option> options();
  [[nodiscard]] io::CaseSource open_case() const { return io::open_case(case_file, assignments); }
};

/// --extinction, --free, --sensitivity and --guess
struct LaminarFlags {
  bool extinction = false, free = false, sensitivity = false;
  std::string guess;

  [[nodiscard]] std::vector<Option> after(std::vector<Option> others);
  [[nodiscard]] io::LaminarRequest request() const;
};

}  // namespace eddyline::cli
