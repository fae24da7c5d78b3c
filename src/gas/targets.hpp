#pragma once

// Include this before any Highway header: all files must agree on the instruction sets.
// A Pack is a struct, so the sets whose vectors have no fixed size are left out.
#define EDDYLINE_SIZELESS_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
// The later kinds of AVX-512, whose bits are lower, add nothing that the formulas use. Without them
// every such processor runs the same code, and gives the same bits.
#define EDDYLINE_UNUSED_TARGETS (EDDYLINE_SIZELESS_TARGETS | HWY_SSSE3 | (HWY_AVX3 - 1))
#ifdef __SANITIZE_ADDRESS__
// All targets share their source, and are slow to instrument: the plainest and AVX2 stand for all.
#define HWY_DISABLED_TARGETS (EDDYLINE_UNUSED_TARGETS | HWY_SSE4 | HWY_AVX3)
#else
#define HWY_DISABLED_TARGETS EDDYLINE_UNUSED_TARGETS
#endif

// What the formulas use. These must come before the first target-specific code.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <span>
#include <stdexcept>
#include <type_traits>

#include "eddyline/gas/table.hpp"
#include "gas/flush_to_zero.hpp"
#include "gas/plain_reactions.hpp"
#include "gas/scratch.hpp"
#include "gas/tables.hpp"
