#pragma once

#include <string>

#include "eddyline/run/reduce.hpp"
#include "run/reduce/condition.hpp"

namespace eddyline::run {

/// The first keys of the file of a skeletal mechanism: what it came from, where it is valid, and
/// its errors there.
[[nodiscard]] std::string header_of(const Reduction& reduction, const ReductionRequest& request,
                                    const Condition& full, const gas::Mechanism& small);

}  // namespace eddyline::run
