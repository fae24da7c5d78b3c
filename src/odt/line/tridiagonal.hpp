// Tridiagonal systems side by side in SIMD lanes. Like gas/formulas, this file has no include
// guard, and is compiled once for each instruction set.

/// to[4 i + j] is lane i of the j-th pack.
HWY_INLINE void store_interleaved(const std::array<Pack, 4>& p, double* to) {
  hn::StoreInterleaved4(p[0].low, p[1].low, p[2].low, p[3].low, Tag(), to);
  hn::StoreInterleaved4(p[0].high, p[1].high, p[2].high, p[3].high, Tag(), to + 4 * register_lanes);
}

HWY_INLINE std::array<Pack, 4> load_interleaved(const double* from) {
  std::array<Pack, 4> p;
  hn::LoadInterleaved4(Tag(), from, p[0].low, p[1].low, p[2].low, p[3].low);
  hn::LoadInterleaved4(Tag(), from + 4 * register_lanes, p[0].high, p[1].high, p[2].high,
                       p[3].high);
  return p;
}

// Both solvers are for d_i x_i − G_i−1 x_i−1 − G_i x_i+1 = b_i, with G on the faces and zero at
// both ends. The matrix is diagonally dominant, so the Thomas algorithm needs no pivots.

/// For N systems that share their matrix, side by side in b and in place. The diagonal is used up.
template <std::size_t N>
void solve_alike(std::span<double> diagonal, std::span<const double> G, double* b) {
  // Each pivot is the ratio of two leading minors. Their recurrence has no division to wait for,
  // and is scaled afresh before it can overflow.
  constexpr std::size_t run = 8;
  const std::size_t n = diagonal.size();
  const hn::CappedTag<double, N> d;
  constexpr std::size_t width = hn::MaxLanes(d), vectors = N / width;
  hn::Vec<decltype(d)> x[vectors];
  for (auto& value : x) value = hn::Zero(d);
  double inverse_pivot = 0.0, G_left = 0.0;
  for (std::size_t first = 0; first < n; first += run) {
    double minor = 1.0, last_minor = inverse_pivot;
    for (std::size_t i = first; i < std::min(first + run, n); ++i) {
      const double ratio = G_left * inverse_pivot;
      for (std::size_t s = 0; s < vectors; ++s) {
        double* const own = b + N * i + width * s;
        hn::StoreU(x[s] = hn::LoadU(d, own) + hn::Set(d, ratio) * x[s], d, own);
      }
      const double next = diagonal[i] * minor - G_left * G_left * last_minor;
      diagonal[i] = inverse_pivot = minor / next;
      last_minor = minor;
      minor = next;
      G_left = G[i];
    }
  }
  for (std::size_t i = n; i-- > 0;) {
    const double inverse = diagonal[i], ratio = G[i] * inverse;
    for (std::size_t s = 0; s < vectors; ++s) {
      double* const own = b + N * i + width * s;
      hn::StoreU(
          x[s] = hn::MulAdd(hn::Set(d, ratio), x[s], hn::LoadU(d, own) * hn::Set(d, inverse)), d,
          own);
    }
  }
}

/// Each with a matrix of its own.
class DiffusionSystems {
 public:
  static constexpr std::size_t group = 4;  ///< systems that are interleaved

  /// Each sweep waits on its own divisions, so several go together; more would crowd the cache.
  static constexpr std::size_t most = 4 * group;

  using Group = std::array<Pack, group>;  ///< a run of cells of each of those

  DiffusionSystems(std::size_t systems, std::size_t cells, gas::Scratch& scratch)
      : groups_((systems + group - 1) / group),
        cells_(cells),
        stride_(group * (cells + lanes<Pack>)),
        pivot_(scratch.take<double>(groups_ * stride_)),
        G_(scratch.take<double>(groups_ * stride_)),
        x_(scratch.take<double>(groups_ * stride_)) {}

  /// Both set the group of systems from `first` on, in the cells from i on.
  HWY_INLINE void set_matrix(std::size_t first, std::size_t i, const Group& diagonal,
                             const Group& G) {
    store_interleaved(diagonal, pivot_ + first / group * stride_ + group * i);
    store_interleaved(G, G_ + first / group * stride_ + group * i);
  }
  HWY_INLINE void set_right_side(std::size_t first, std::size_t i, const Group& b) {
    store_interleaved(b, x_ + first / group * stride_ + group * i);
  }

  /// Leaves reciprocal pivots in place of the diagonal, and G over its pivot in place of G.
  void solve() {
    constexpr std::size_t together = most / group;
    const std::size_t sweeps = groups_ * group / hn::MaxLanes(Narrow());
    std::size_t s = 0;
    for (; s + together <= sweeps; s += together) sweep<together>(s);
    if (sweeps - s == 3) sweep<3>(s);
    if (sweeps - s == 2) sweep<2>(s);
    if (sweeps - s == 1) sweep<1>(s);
  }

  /// Into a padded row for each system.
  void get(gas::Rows solutions) const {
    for (std::size_t first = 0; first < solutions.rows; first += group) {
      const double* const x = x_ + first / group * stride_;
      for (std::size_t i = 0; i < solutions.columns; i += lanes<Pack>) {
        const std::array<Pack, group> values = load_interleaved(x + group * i);
        for (std::size_t j = 0; j < group; ++j) {
          if (first + j < solutions.rows) store(values[j], at(solutions, first + j, i));
        }
      }
    }
  }

 private:
  using Narrow = hn::CappedTag<double, group>;

  template <std::size_t N>
  void sweep(std::size_t first) {
    const Narrow d;
    std::array<std::size_t, N> start{};
    hn::Vec<Narrow> G[N], ratio[N], y[N];
    for (std::size_t s = 0; s < N; ++s) {
      const std::size_t system = (first + s) * hn::MaxLanes(d);
      start[s] = system / group * stride_ + system % group;
      G[s] = ratio[s] = y[s] = hn::Zero(d);
    }
    double *const pivots = pivot_, *const Gs = G_, *const xs = x_;
    for (std::size_t i = 0, n = cells_; i < n; ++i) {
#pragma GCC unroll 4
      for (std::size_t s = 0; s < N; ++s) {
        const std::size_t place = start[s] + group * i;
        const auto inverse_pivot =
            hn::Set(d, 1.0) / (hn::LoadU(d, pivots + place) - G[s] * ratio[s]);
        y[s] = hn::LoadU(d, xs + place) + ratio[s] * y[s];
        G[s] = hn::LoadU(d, Gs + place);
        ratio[s] = G[s] * inverse_pivot;
        hn::StoreU(inverse_pivot, d, pivots + place);
        hn::StoreU(ratio[s], d, Gs + place);
        hn::StoreU(y[s] * inverse_pivot, d, xs + place);
      }
    }
    for (std::size_t i = cells_; i-- > 0;) {
#pragma GCC unroll 4
      for (std::size_t s = 0; s < N; ++s) {
        const std::size_t place = start[s] + group * i;
        y[s] = hn::LoadU(d, xs + place) + hn::LoadU(d, Gs + place) * y[s];  // the last G is zero
        hn::StoreU(y[s], d, xs + place);
      }
    }
  }

  std::size_t groups_, cells_, stride_;
  double *pivot_, *G_, *x_;  ///< [group][cell][system in the group]
};
