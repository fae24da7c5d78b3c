#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"

namespace eddyline::io {

/// Walks through the lines of decoded text. A copy keeps its own place.
class Lines {
 public:
  Lines(std::string_view text, std::string_view origin) : rest_(text), origin_(origin) {}

  /// Moves to the next line; false at the end. Throws InputError for a line past the limit.
  bool next() {
    line_ = rest_.substr(0, rest_.find('\n'));
    if (rest_.empty()) return false;
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    ++number_;
    if (line_.size() > limits::line_bytes) {
      throw InputError(std::string(origin_) + ":" + std::to_string(number_) +
                       ": the line is longer than the limit of " +
                       std::to_string(limits::line_bytes) + " bytes");
    }
    return true;
  }

  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] int number() const { return number_; }  ///< counted from 1
  [[nodiscard]] std::string_view origin() const { return origin_; }

 private:
  std::string_view rest_, line_, origin_;
  int number_ = 0;
};

}  // namespace eddyline::io
