// The lanes of a Pack in single precision: one register, so half the work and half the memory.

#if HWY_TARGET == HWY_SCALAR

using Single = Pack;  // without SIMD there is nothing to gain
HWY_INLINE Single narrow(Pack a) { return a; }

#else

using SingleTag = hn::ScalableTag<float>;

struct Single {
  hn::Vec<SingleTag> all;

  Single() = default;
  HWY_INLINE explicit Single(hn::Vec<SingleTag> values) : all(values) {}
  HWY_INLINE Single(double value) : all(hn::Set(SingleTag(), static_cast<float>(value))) {}
};

template <>
inline constexpr double vanishing<Single> = 1e-30;

HWY_INLINE Single narrow(Pack a) {
  const hn::Half<SingleTag> half;
  return Single(hn::Combine(SingleTag(), hn::DemoteTo(half, a.high), hn::DemoteTo(half, a.low)));
}
HWY_INLINE Pack widen(Single a) {
  const hn::Half<SingleTag> half;
  return {hn::PromoteTo(Tag(), hn::LowerHalf(half, a.all)),
          hn::PromoteTo(Tag(), hn::UpperHalf(half, a.all))};
}

HWY_INLINE Single operator+(Single a, Single b) { return Single(a.all + b.all); }
HWY_INLINE Single operator-(Single a, Single b) { return Single(a.all - b.all); }
HWY_INLINE Single operator*(Single a, Single b) { return Single(a.all * b.all); }
HWY_INLINE Single operator/(Single a, Single b) { return Single(a.all / b.all); }
HWY_INLINE Single operator-(Single a) { return Single(hn::Neg(a.all)); }
HWY_INLINE Single& operator+=(Single& a, Single b) { return a = a + b; }
HWY_INLINE Single& operator-=(Single& a, Single b) { return a = a - b; }
HWY_INLINE Single& operator*=(Single& a, Single b) { return a = a * b; }
HWY_INLINE hn::Mask<SingleTag> operator>(Single a, Single b) { return a.all > b.all; }

HWY_INLINE Single select(hn::Mask<SingleTag> mask, Single yes, Single no) {
  return Single(hn::IfThenElse(mask, yes.all, no.all));
}
HWY_INLINE bool any(hn::Mask<SingleTag> mask) { return !hn::AllFalse(SingleTag(), mask); }
HWY_INLINE Single reciprocal(Single a) { return 1.0 / a; }
HWY_INLINE Single sqrt(Single a) { return Single(hn::Sqrt(a.all)); }
HWY_INLINE Single min(Single a, Single b) { return Single(hn::Min(a.all, b.all)); }
HWY_INLINE Single max(Single a, Single b) { return Single(hn::Max(a.all, b.all)); }
HWY_INLINE Single abs(Single a) { return Single(hn::Abs(a.all)); }
HWY_INLINE Single log(Single a) { return Single(hn::Log(SingleTag(), a.all)); }

/// 2^x to 2e-7; exactly zero below 2^−127, and at most 2^120.
HWY_INLINE Single exp2(Single x) {
  constexpr double rounder = 0x1.8p23 + 127.0;  // leaves the biased exponent in the low bits
  x = min(max(x, -127.0), 120.0);
  const Single rounded = x + rounder;
  const Single r = x - (rounded - rounder);
  // (2^r − 1)/r, interpolated at the Chebyshev nodes of [−1/2, 1/2].
  Single p = 0.00133813025;
  p = p * r + 0.00966636852;
  p = p * r + 0.0555038101;
  p = p * r + 0.24022349;
  p = p * r + 0.693147181;
  const hn::RebindToUnsigned<SingleTag> bits;
  const Single whole(hn::BitCast(SingleTag(), hn::ShiftLeft<23>(hn::BitCast(bits, rounded.all))));
  return (p * r + 1.0) * whole;
}

#endif

HWY_INLINE Pack widen(Pack a) { return a; }

/// V is Pack or Single.
template <class V>
HWY_INLINE V rounded_to(Pack a) {
  if constexpr (std::is_same_v<V, Pack>) {
    return a;
  } else {
    return narrow(a);
  }
}
