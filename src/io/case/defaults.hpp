#pragma once

#include "eddyline/odt/setup.hpp"
#include "io/case/case_reader.hpp"

/// The key `defaults`. A resolved case holds the values that it led to, and not the key itself, so
/// a result keeps its meaning whatever joins a set later.
namespace eddyline::io {

enum class DefaultSet { paper, general };

[[nodiscard]] DefaultSet read_default_set(const Section& root);

/// The values of the keys on which the sets differ, for a case that leaves those keys out. As they
/// stand here, they are the paper's.
struct Defaults {
  odt::ClosureKind closure = odt::FlowParameters{}.closure;
  double min_cell = odt::MeshParameters{}.min_cell;  ///< [m]; zero is `auto`
  bool automatic_points = false;
  bool relight = false, healing = false;
};

/// The setup must have its gas and its nozzles.
[[nodiscard]] Defaults defaults_for(DefaultSet set, const odt::Setup& setup);

}  // namespace eddyline::io
