#pragma once

#include <string>

#include "eddyline/gas/errors.hpp"

namespace eddyline::test {

/// The message of the InputError that a call throws.
template <class Call>
std::string input_error(const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

/// The text with the first `from` in it replaced. Throws if there is none.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace eddyline::test
