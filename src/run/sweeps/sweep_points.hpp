#pragma once

#include <string>
#include <variant>
#include <vector>

#include "eddyline/io/case_file.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/sweep_file.hpp"
#include "eddyline/run/sweep.hpp"
#include "run/flows/flow.hpp"

namespace eddyline::run {

/// Of a steady flame, of flamelets, or of an ODT run.
using AnyCase = std::variant<io::Case, io::FlameletCase, std::shared_ptr<const Flow>>;

[[nodiscard]] const io::CaseRecord& record_of(const AnyCase& any);

struct SweepPoints {
  io::SweepIndex index;
  std::vector<AnyCase> cases;         ///< one for each point
  std::vector<std::string> warnings;  ///< of all the cases, each once
  std::vector<std::string> skipped;   ///< the names of points that are the case itself
};

/// Names the points and reads the case of each. Throws InputError, naming the point at fault.
[[nodiscard]] SweepPoints list_points(const Sweep& sweep);

}  // namespace eddyline::run
