#pragma once

#include <stdexcept>

namespace eddyline {

/// The user's input is wrong. The message names the file, line or key, and what was expected.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A computation on valid input failed. The message says where, and in what state.
class ComputationError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace eddyline
