#include "cli/steady_run.hpp"

#include "eddyline/gas/errors.hpp"

namespace eddyline::cli {

std::vector<Option> SteadyArguments::options() {
  return {case_argument(case_file), output_option(output), set_option(assignments),
          force_option(force)};
}

std::vector<Option> LaminarFlags::after(std::vector<Option> others) {
  others.insert(
      others.end(),
      {{"--extinction", "", "Quicken both jets until the flame goes out", &extinction},
       {"--free", "", "Find the laminar flame speed of the left stream", &free},
       {"--sensitivity", "", "Add the sensitivities to every reaction", &sensitivity},
       {"--guess", "FROM", "Start from an earlier result; or hot, cool or cold", &guess}});
  return others;
}

io::LaminarRequest LaminarFlags::request() const {
  if (extinction && free) throw InputError("give --extinction or --free, not both");
  io::LaminarRequest asked{.sensitivity = sensitivity, .guess = guess};
  if (extinction) asked.problem = steady::LaminarProblem::extinction;
  if (free) asked.problem = steady::LaminarProblem::free_flame;
  return asked;
}

}  // namespace eddyline::cli
