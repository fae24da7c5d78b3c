#pragma once

#include <cstdlib>

namespace eddyline::run {

/// The count that an environment variable starts with; zero if it is not set.
[[nodiscard]] inline int count_in_environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? 0 : static_cast<int>(std::strtol(value, nullptr, 10));
}

}  // namespace eddyline::run
