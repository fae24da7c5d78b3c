#pragma once

#include "eddyline/io/json.hpp"

namespace eddyline::cli {

using io::Json;

}  // namespace eddyline::cli
