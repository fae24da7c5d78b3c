#pragma once

#include <set>
#include <string>

#include "eddyline/io/hdf5.hpp"

/// Which programs computed the realizations of an ODT result. After a resume or a merge, they need
/// not be the one that wrote the file.
namespace eddyline::run {

using Programs = std::set<std::string>;  ///< each as io::Program::name() gives it

/// Of a result or a checkpoint.
[[nodiscard]] Programs computed_by(const io::hdf5::Group& root);
/// As the attribute `computed_by`, unless this program is the only one.
void write_computed_by(const io::hdf5::Group& root, const Programs& programs);

/// "eddyline 1.0.0 and 1.2.0"
[[nodiscard]] std::string in_words(const Programs& programs);

}  // namespace eddyline::run
