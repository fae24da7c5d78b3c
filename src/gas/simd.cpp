#include "eddyline/gas/simd.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "eddyline/gas/errors.hpp"
#include "gas/targets.hpp"
// Highway must see gas/targets.hpp first.
#include <hwy/targets.h>

namespace eddyline::gas {
namespace {

/// Highway's targets that this build and this processor share.
const std::vector<std::int64_t>& runnable_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

std::string simd_name(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX-512";
  if (target == HWY_SCALAR || target == HWY_EMU128) return "scalar";
  return hwy::TargetName(target);
}

void select_simd_target(const std::string& name) {
  for (const std::int64_t target : runnable_targets()) {
    // From Highway 1.0.7 the plainest target is the vector set that every such processor has.
    if (simd_name(target) == name || (name == "scalar" && target == runnable_targets().back())) {
      hwy::GetChosenTarget().Update(target);
      return;
    }
  }
  throw InputError(fmt::format("SIMD target '{}' is not available here; expected one of: {}", name,
                               fmt::join(simd_targets(), ", ")));
}

void apply_simd_environment() {
  [[maybe_unused]] static const bool applied = [] {
    const char* name = std::getenv("EDDYLINE_SIMD");
    select_simd_target(name != nullptr && *name != '\0' ? name : simd_targets().front());
    return true;
  }();
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const std::int64_t target : runnable_targets()) names.push_back(simd_name(target));
  return names;
}

std::string simd_target() {
  apply_simd_environment();
  const std::size_t index = hwy::GetChosenTarget().GetIndex();
  for (const std::int64_t target : runnable_targets()) {
    hwy::ChosenTarget candidate;
    candidate.Update(target);
    if (candidate.GetIndex() == index) return simd_name(target);
  }
  return simd_name(HWY_STATIC_TARGET);
}

void use_simd_target(const std::string& name) {
  apply_simd_environment();
  select_simd_target(name);
}

}  // namespace eddyline::gas
