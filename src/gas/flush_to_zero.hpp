#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace eddyline::gas {

/// While one lives, its thread takes subnormal numbers for zero. Traces of species underflow all
/// the time, and an x86 processor would spend a hundred cycles on each.
class FlushToZero {
#ifdef __SSE2__
 public:
  FlushToZero() : saved_(_mm_getcsr()) { _mm_setcsr(saved_ | results_and_operands); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  ~FlushToZero() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned results_and_operands = 0x8040;
  unsigned saved_;
#endif
};

}  // namespace eddyline::gas
