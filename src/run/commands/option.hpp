#pragma once

#include <fmt/format.h>

#include <string_view>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {

/// Puts the name of the option before the message of an InputError.
template <class Read>
auto of_option(std::string_view option, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
}

}  // namespace eddyline::run
