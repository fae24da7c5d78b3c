#pragma once

#include <string>
#include <vector>

namespace eddyline::gas {

/// The instruction set in use, such as "AVX2": the best one of this processor, unless the
/// environment variable EDDYLINE_SIMD or use_simd_target names another.
[[nodiscard]] std::string simd_target();

/// The instruction sets that both this build and this processor have, best first.
[[nodiscard]] std::vector<std::string> simd_targets();

/// Selects one of simd_targets() for the whole process; "scalar" stands for the last of them.
/// Throws InputError for any other name. Call it while no other thread evaluates a gas.
void use_simd_target(const std::string& name);

}  // namespace eddyline::gas
