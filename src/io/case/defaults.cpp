#include "io/case/defaults.hpp"

#include <algorithm>

#include "eddyline/io/case_file.hpp"

namespace eddyline::io {

DefaultSet read_default_set(const Section& root) {
  const auto set = root.choice<DefaultSet>(
      "defaults", {{"paper", DefaultSet::paper}, {"general", DefaultSet::general}});
  root.forget("defaults");
  return set;
}

Defaults defaults_for(DefaultSet set, const odt::Setup& setup) {
  if (set == DefaultSet::paper) return {};
  constexpr double igniting_temperature = 1000.0;  // K: such a stream lights the line by itself
  const bool cold = std::max(setup.left.state.T, setup.right.state.T) < igniting_temperature;
  const FlameKind kind = flame_kind(setup);
  return {.closure = odt::ClosureKind::strained,
          .min_cell = 0.0,
          .automatic_points = true,
          .relight = kind == FlameKind::premixed && cold,
          .healing = true};
}

}  // namespace eddyline::io
