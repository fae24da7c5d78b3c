// Each commit compiles this file again, and no other: see cmake/Commit.cmake.

#include "eddyline/io/program.hpp"

#include <algorithm>

#include "commit.inc"

namespace eddyline::io {

std::string Program::name() const {
  if (commit.empty()) return version;
  constexpr std::size_t digits_shown = 12;
  const std::size_t digits = std::min(commit.find('-'), commit.size());
  return version + " (commit " + commit.substr(0, std::min(digits, digits_shown)) +
         commit.substr(digits) + ")";
}

Program this_program() { return {EDDYLINE_VERSION, EDDYLINE_COMMIT}; }

void sign(const hdf5::Group& root) {
  const Program program = this_program();
  root.set_text("eddyline_version", program.version);
  if (!program.commit.empty()) root.set_text("eddyline_commit", program.commit);
}

Program read_signature(const hdf5::Group& root) {
  return {root.text("eddyline_version"),
          root.has_attribute("eddyline_commit") ? root.text("eddyline_commit") : ""};
}

}  // namespace eddyline::io
