#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>

#include "eddyline/gas/errors.hpp"
#include "eddyline/odt/records.hpp"

namespace eddyline::odt {

/// Throws InputError if the array is missing or is not of the expected size.
inline std::span<const double> saved_array(const SavedState& state, const std::string& name,
                                           std::optional<std::size_t> size) {
  const auto found = state.find(name);
  if (found == state.end() && size == 0) return {};
  if (found == state.end() || (size && found->second.size() != *size)) {
    throw InputError("the saved realization does not fit this case: '" + name +
                     "' is missing or has the wrong size");
  }
  return found->second;
}

inline double saved_value(const SavedState& state, const std::string& name) {
  return saved_array(state, name, 1)[0];
}

/// For what release 1.0.0 did not save: zeros, if the array is missing.
inline void copy_saved_or_zeros(const SavedState& state, const std::string& name,
                                std::span<double> values) {
  std::ranges::fill(values, 0.0);
  if (state.contains(name))
    std::ranges::copy(saved_array(state, name, values.size()), values.begin());
}

template <std::size_t Size>
std::array<double, Size> saved_or_zeros(const SavedState& state, const std::string& name) {
  std::array<double, Size> values{};
  copy_saved_or_zeros(state, name, values);
  return values;
}

}  // namespace eddyline::odt
