#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eddyline/run/ensemble.hpp"

namespace eddyline::cli {

/// What `run` and `sweep` share: threads and ranks, stopping and resuming, and the exit status.
class LongRun {
 public:
  /// Every rank calls this.
  using Work = std::function<run::Ending(run::Options, const run::Cluster&, run::Console&)>;

  /// `options`, followed by the shared ones, which fill this object.
  [[nodiscard]] std::vector<Option> with_options(std::vector<Option> options);

  /// Does the work, then prints `summary` on the root. Returns the exit status.
  [[nodiscard]] int execute(const std::filesystem::path& output, const Work& work,
                            const std::function<std::string()>& summary) const;

 private:
  [[nodiscard]] run::Options checked_options() const;

  std::optional<int> threads_;
  std::string walltime_, checkpoint_interval_;
  bool resume_ = false, force_ = false, quiet_ = false;
};

}  // namespace eddyline::cli
