#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eddyline/io/case_source.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/run/console.hpp"

/// What the commands that solve steady flames share.
namespace eddyline::cli {

/// CASE -o OUT.h5 [--set KEY=VALUE] [--force]
struct SteadyArguments {
  std::filesystem::path case_file, output;
  std::vector<std::string> assignments;
  bool force = false;

  [[nodiscard]] std::vector<Option> options();
  [[nodiscard]] io::CaseSource open_case() const { return io::open_case(case_file, assignments); }
  [[nodiscard]] io::OutputFile claim_output() const;
};

/// --extinction, --free, --sensitivity and --guess
struct LaminarFlags {
  bool extinction = false, free = false, sensitivity = false;
  std::string guess;

  [[nodiscard]] std::vector<Option> after(std::vector<Option> others);
  [[nodiscard]] io::LaminarRequest request() const;
};

/// While it lives, a solver with the options that it has watched shows its progress.
class SolverWatch {
 public:
  SolverWatch() : console_(stderr) { console_.start(0.0); }

  [[nodiscard]] steady::SolverOptions watched(steady::SolverOptions options) const;

 private:
  run::Console console_;
  steady::ProgressListener listener_ = [this](const std::string& text) { console_.activity(text); };
};

}  // namespace eddyline::cli
