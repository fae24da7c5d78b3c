#pragma once

#include <algorithm>
#include <string_view>

namespace eddyline::io {

/// Keys and choices match in any letter case, with - and _ alike.
inline bool same_key(std::string_view a, std::string_view b) {
  const auto folded = [](char c) {
    if (c == '-') return '_';
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  };
  return std::ranges::equal(a, b, {}, folded, folded);
}

}  // namespace eddyline::io
