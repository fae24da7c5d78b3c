#pragma once

#include <functional>
#include <string>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/json.hpp"
#include "eddyline/run/console.hpp"

/// What `eddyline check` says of a case of either kind. Every fault is an InputError.
namespace eddyline::run {

struct CheckOptions {
  bool quick = false;       ///< solve no flame, and run no trial
  std::string flame_speed;  ///< such as "35 cm/s", in place of solving for it; or empty
};

/// Its streams, scales and cost, in SI units. `show` is given each line for people, in handy units,
/// as soon as it is known.
io::Json check_case(const io::CaseSource& source, const CheckOptions& options, Console& console,
                    const std::function<void(const std::string&)>& show);

}  // namespace eddyline::run
