// The formulas of the gas for the instruction set being compiled. A *_simd.cpp file includes
// gas/targets.hpp, then Highway's foreach_target.h, then this.

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace eddyline::gas::HWY_NAMESPACE {

// clang-format off
#include "gas/formulas/lanes.hpp"
#include "gas/formulas/single.hpp"
#include "gas/formulas/thermo.hpp"
#include "gas/formulas/transport.hpp"
#include "gas/formulas/rotation.hpp"
#include "gas/formulas/multicomponent.hpp"
#include "eddyline/gas/flux_formulas.hpp"
#include "gas/formulas/rate_coefficients.hpp"
#include "gas/formulas/mixture_rule.hpp"
#include "gas/formulas/kinetics.hpp"
#include "gas/formulas/jacobian.hpp"
#include "gas/formulas/plain_kinetics.hpp"
// clang-format on

}  // namespace eddyline::gas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
