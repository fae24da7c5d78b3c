#pragma once

#include <cstdint>
#include <limits>

namespace eddyline::odt {

/// A counter-based random stream: the n-th number is a hash of the key and n, so the whole state is
/// one counter, and any place in a stream can be read at once. The hash is two rounds of the
/// SplitMix64 finalizer (Steele, Lea and Flood 2014).
class Random {
 public:
  using result_type = std::uint64_t;

  explicit Random(std::uint64_t seed) : key_(scramble(seed + golden_ratio)) {}

  /// An independent stream for each label.
  [[nodiscard]] Random branch(std::uint64_t label) const { return Random(~at(label)); }

  result_type operator()() { return at(position++); }
  /// In [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11U) * 0x1p-53; }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  std::uint64_t position = 0;

 private:
  static constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15U;

  static std::uint64_t scramble(std::uint64_t z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }
  [[nodiscard]] std::uint64_t at(std::uint64_t n) const {
    return scramble(key_ ^ scramble(key_ + n * golden_ratio));
  }

  std::uint64_t key_;
};

}  // namespace eddyline::odt
