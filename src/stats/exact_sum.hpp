#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace eddyline::stats {

/// A sum of doubles that does not depend on the order or the grouping of its terms.
///
/// Every term is cut into integer digits on one fixed grid of binary places. Digits add without
/// carrying, and the three highest places that any term has reached are kept, so each kept digit
/// is an exact integer sum. A term loses less than 2⁻⁵⁶ of the largest one.
struct ExactSum {
  static constexpr int digit_bits = 28;  ///< so that 2²⁵ terms leave a digit exact in a double
  static constexpr int highest_place = 74;

  std::array<std::int64_t, 3> digits{};  ///< the highest first
  int place = 0;                         ///< of the first digit; zero for an empty sum

  ExactSum() = default;
  explicit ExactSum(double term) {
    const auto bits = std::bit_cast<std::uint64_t>(term);
    const auto exponent = static_cast<int>((bits >> 52U) & 0x7FFU);
    if (exponent == 0) return;  // zero, or below 1e-307
    constexpr std::uint64_t leading_one = 1ULL << 52U, digit_mask = (1ULL << digit_bits) - 1;
    const std::uint64_t mantissa = (bits & (leading_one - 1)) | leading_one;
    place = (exponent + 52) / digit_bits;
    const int shift = exponent - digit_bits * (place - 2);
    digits = {static_cast<std::int64_t>(mantissa >> (2 * digit_bits - shift)),
              static_cast<std::int64_t>(((mantissa << shift) >> digit_bits) & digit_mask),
              static_cast<std::int64_t>((mantissa << shift) & digit_mask)};
    if (term < 0.0) digits = {-digits[0], -digits[1], -digits[2]};
  }

  ExactSum& operator+=(ExactSum other) {
    if (other.place > place) std::swap(*this, other);
    for (int gap = place - other.place, i = gap; i < 3; ++i) digits[i] += other.digits[i - gap];
    return *this;
  }

  [[nodiscard]] double value() const {
    double sum = 0.0;
    for (const auto digit : digits) sum = sum * (1 << digit_bits) + static_cast<double>(digit);
    return std::ldexp(sum, digit_bits * (place - 2) - 1075);
  }

  bool operator==(const ExactSum&) const = default;
};

}  // namespace eddyline::stats
