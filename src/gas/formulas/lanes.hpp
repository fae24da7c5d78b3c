// The lane types. Every formula is a template over V, which is double for one state, or Pack for
// as many states as two SIMD registers hold. Files in this folder have no include guard: Highway
// compiles them once for each instruction set (see all.hpp).

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Register = hn::Vec<Tag>;
inline constexpr std::size_t register_lanes = hn::MaxLanes(Tag());

/// Two registers, so that one hides the latency of the other and they share each table look-up.
struct Pack {
  Register low, high;

  Pack() = default;
  HWY_INLINE Pack(Register first, Register second) : low(first), high(second) {}
  HWY_INLINE Pack(double value) : low(hn::Set(Tag(), value)), high(low) {}
};
struct PackMask {
  hn::Mask<Tag> low, high;
};

template <class V>
inline constexpr std::size_t lanes = sizeof(V) / sizeof(double);

HWY_INLINE Pack operator+(Pack a, Pack b) { return {a.low + b.low, a.high + b.high}; }
HWY_INLINE Pack operator-(Pack a, Pack b) { return {a.low - b.low, a.high - b.high}; }
HWY_INLINE Pack operator*(Pack a, Pack b) { return {a.low * b.low, a.high * b.high}; }
HWY_INLINE Pack operator/(Pack a, Pack b) { return {a.low / b.low, a.high / b.high}; }
HWY_INLINE Pack operator-(Pack a) { return {hn::Neg(a.low), hn::Neg(a.high)}; }
HWY_INLINE Pack& operator+=(Pack& a, Pack b) { return a = a + b; }
HWY_INLINE Pack& operator-=(Pack& a, Pack b) { return a = a - b; }
HWY_INLINE Pack& operator*=(Pack& a, Pack b) { return a = a * b; }
HWY_INLINE PackMask operator<(Pack a, Pack b) { return {a.low < b.low, a.high < b.high}; }
HWY_INLINE PackMask operator>(Pack a, Pack b) { return b < a; }

HWY_INLINE Pack select(PackMask mask, Pack yes, Pack no) {
  return {hn::IfThenElse(mask.low, yes.low, no.low), hn::IfThenElse(mask.high, yes.high, no.high)};
}
HWY_INLINE bool any(PackMask mask) { return !hn::AllFalse(Tag(), hn::Or(mask.low, mask.high)); }
/// All of them, if none is set.
HWY_INLINE std::size_t lanes_before_first(PackMask mask) {
  if (!hn::AllFalse(Tag(), mask.low)) return hn::FindFirstTrue(Tag(), mask.low);
  return register_lanes + (any(mask) ? hn::FindFirstTrue(Tag(), mask.high) : register_lanes);
}
HWY_INLINE Pack min(Pack a, Pack b) { return {hn::Min(a.low, b.low), hn::Min(a.high, b.high)}; }
HWY_INLINE Pack max(Pack a, Pack b) { return {hn::Max(a.low, b.low), hn::Max(a.high, b.high)}; }
HWY_INLINE Pack abs(Pack a) { return {hn::Abs(a.low), hn::Abs(a.high)}; }
HWY_INLINE Pack sqrt(Pack a) { return {hn::Sqrt(a.low), hn::Sqrt(a.high)}; }
HWY_INLINE Pack log(Pack a) { return {hn::Log(Tag(), a.low), hn::Log(Tag(), a.high)}; }
HWY_INLINE double lowest(Pack a) {
  return hn::GetLane(hn::MinOfLanes(Tag(), hn::Min(a.low, a.high)));
}
HWY_INLINE double highest(Pack a) {
  return hn::GetLane(hn::MaxOfLanes(Tag(), hn::Max(a.low, a.high)));
}
HWY_INLINE double total(Pack a) { return hn::GetLane(hn::SumOfLanes(Tag(), a.low + a.high)); }

/// To round-off, for a finite a that is not zero.
HWY_INLINE Pack reciprocal(Pack a) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // Two steps of Newton's method take a quarter of the time of a division this wide.
  Pack x(Register{_mm512_rcp14_pd(a.low.raw)}, Register{_mm512_rcp14_pd(a.high.raw)});
  x += x * (1.0 - a * x);
  return x + x * (1.0 - a * x);
#else
  return 1.0 / a;
#endif
}

/// Exponents of two are held within ± this, which leaves room for the factors that follow.
inline constexpr double largest_exponent = 900.0;

/// 2^x to 2e-12. Rates spend most of their time here, and need neither the last digits nor the
/// special cases of Highway's Exp.
HWY_INLINE Pack exp2(Pack x) {
  constexpr double rounder = 0x1.8p52;  // adding it leaves the nearest integer in the low bits
  x = min(max(x, -largest_exponent), largest_exponent);
  const Pack rounded = x + rounder;
  const Pack r = x - (rounded - rounder);
  // (2^r − 1)/r, interpolated at the Chebyshev nodes of [−1/2, 1/2].
  Pack p = 1.3250799061334655e-06;
  p = p * r + 1.5303700620783644e-05;
  p = p * r + 0.00015403475213315052;
  p = p * r + 0.0013333478473944425;
  p = p * r + 0.009618129135203842;
  p = p * r + 0.05550410906325443;
  p = p * r + 0.2402265069588861;
  p = p * r + 0.693147180556833;
  p = p * r + 1.0;
  const hn::RebindToUnsigned<Tag> bits;
  return {hn::BitCast(Tag(),
                      hn::BitCast(bits, p.low) + hn::ShiftLeft<52>(hn::BitCast(bits, rounded.low))),
          hn::BitCast(Tag(), hn::BitCast(bits, p.high) +
                                 hn::ShiftLeft<52>(hn::BitCast(bits, rounded.high)))};
}

HWY_INLINE double select(bool mask, double yes, double no) { return mask ? yes : no; }
HWY_INLINE bool any(bool mask) { return mask; }
HWY_INLINE double min(double a, double b) { return b < a ? b : a; }
HWY_INLINE double max(double a, double b) { return a < b ? b : a; }
HWY_INLINE double abs(double a) { return std::abs(a); }
HWY_INLINE double sqrt(double a) { return std::sqrt(a); }
HWY_INLINE double log(double a) { return std::log(a); }
HWY_INLINE double reciprocal(double a) { return 1.0 / a; }
HWY_INLINE double lowest(double a) { return a; }
HWY_INLINE double highest(double a) { return a; }
HWY_INLINE double exp2(double x) {
  return std::exp2(min(max(x, -largest_exponent), largest_exponent));
}

template <class V>
HWY_INLINE V exp(V x) {
  return exp2(x * std::numbers::log2e);
}

/// Guards logarithms and divisions.
template <class V>
inline constexpr double vanishing = 1e-200;

HWY_INLINE Pack load(const double* from) {
  return {hn::LoadU(Tag(), from), hn::LoadU(Tag(), from + register_lanes)};
}
HWY_INLINE void store(Pack value, double* to) {
  hn::StoreU(value.low, Tag(), to);
  hn::StoreU(value.high, Tag(), to + register_lanes);
}

/// A register of the cells from `first` on, which reach the end of the row or start beyond it.
HWY_INLINE Register load_end(std::span<const double> row, std::size_t first) {
  if (first >= row.size()) return hn::Set(Tag(), row.back());
#if HWY_MEM_OPS_MIGHT_FAULT
  if (first + register_lanes <= row.size()) return hn::LoadU(Tag(), row.data() + first);
  const hn::RebindToSigned<Tag> index;
  return hn::GatherIndex(Tag(), row.data(),
                         hn::Min(hn::Iota(index, first), hn::Set(index, row.size() - 1)));
#else
  const auto inside = hn::FirstN(Tag(), row.size() - first);
  return hn::IfThenElse(inside, hn::MaskedLoad(inside, Tag(), row.data() + first),
                        hn::Set(Tag(), row.back()));
#endif
}

HWY_INLINE void store_end(Register values, std::span<double> row, std::size_t first) {
  if (first >= row.size()) return;
  hn::BlendedStore(values, hn::FirstN(Tag(), row.size() - first), Tag(), row.data() + first);
}

/// The cells from `first` on. Lanes past the end of the row repeat its last cell.
HWY_INLINE Pack load(std::span<const double> row, std::size_t first) {
  if (first + lanes<Pack> <= row.size()) [[likely]] {
    return load(row.data() + first);
  }
  return {load_end(row, first), load_end(row, first + register_lanes)};
}

/// Lanes past the end of the row are dropped.
HWY_INLINE void store(Pack value, std::span<double> row, std::size_t first) {
  if (first + lanes<Pack> <= row.size()) [[likely]] {
    return store(value, row.data() + first);
  }
  store_end(value.low, row, first);
  store_end(value.high, row, first + register_lanes);
}

/// For a loop down the rows, now at row k: asks for the pack at `first` in a row further down. The
/// processor cannot foresee such a walk, and the tables of a large mechanism outgrow its caches.
HWY_INLINE void fetch_ahead(ConstRows rows, std::size_t k, std::size_t first) {
  constexpr std::size_t ahead = 8, line = 64 / sizeof(double);
  if (k + ahead >= rows.rows) return;
  const double* const values = rows.data + (k + ahead) * rows.stride + first;
  for (std::size_t i = 0; i <= lanes<Pack>; i += line) __builtin_prefetch(values + i);
}

HWY_INLINE void load(ConstRows rows, std::size_t first, Pack* values) {
  for (std::size_t k = 0; k < rows.rows; ++k) {
    fetch_ahead(rows, k, first);
    values[k] = load(rows[k], first);
  }
}
HWY_INLINE void store(const Pack* values, Rows rows, std::size_t first) {
  for (std::size_t k = 0; k < rows.rows; ++k) {
    fetch_ahead(rows, k, first);
    store(values[k], rows[k], first);
  }
}

/// y = matrix x
template <class V>
HWY_INLINE void multiply(const SparseMatrix& matrix, const V* x, V* y) {
  const SparseMatrix::Entry* const entries = matrix.entries.data();
  Index entry = 0;
  for (const Index row_end : matrix.row_ends) {
    V sum = 0.0;
    for (; entry < row_end; ++entry) sum += entries[entry].value * x[entries[entry].column];
    *y++ = sum;
  }
}
