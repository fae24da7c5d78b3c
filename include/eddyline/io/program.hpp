#pragma once

#include <string>

#include "eddyline/io/hdf5.hpp"

/// Which program wrote a file. Two that differ may give other bits for the same case.
namespace eddyline::io {

struct Program {
  std::string version;
  /// Git's hash, with "-dirty" if the sources had changes; empty if the build did not know it.
  std::string commit;

  /// "1.2.0 (commit 0123456789ab-dirty)", or the version alone.
  [[nodiscard]] std::string name() const;
};

[[nodiscard]] Program this_program();

/// As the attributes `eddyline_version` and, if it is known, `eddyline_commit`.
void sign(const hdf5::Group& root);
[[nodiscard]] Program read_signature(const hdf5::Group& root);

}  // namespace eddyline::io
