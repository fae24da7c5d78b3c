// Tridiagonal systems side by side in SIMD lanes. Like gas/formulas, this file has no include
// guard, and is compiled once for each instruction set.

/// to[4 i + j] is lane i of the j-th argument.
HWY_INLINE void store_interleaved(Pack a, Pack b, Pack c, Pack d, double* to) {
  hn::StoreInterleaved4(a.low, b.low, c.low, d.low, Tag(), to);
  hn::StoreInterleaved4(a.high, b.high, c.high, d.high, Tag(), to + 4 * register_lanes);
}

HWY_INLINE std::array<Pack, 4> load_interleaved(const double* from) {
  std::array<Pack, 4> p;
  hn::LoadInterleaved4(Tag(), from, p[0].low, p[1].low, p[2].low, p[3].low);
  hn::LoadInterleaved4(Tag(), from + 4 * register_lanes, p[0].high, p[1].high, p[2].high,
                       p[3].high);
  return p;
}

/// For each of several fields: d_i x_i − G_i x_i−1 − G_i+1 x_i+1 = b_i, with G on the faces and
/// zero at both ends. The matrix is diagonally dominant, so the Thomas algorithm needs no pivots.
class DiffusionSystems {
 public:
  static constexpr std::size_t group = 4;  ///< systems that are interleaved

  /// A run of cells of one system.
  struct Coefficients {
    Pack diagonal, G_right, b;
  };

  DiffusionSystems(std::size_t systems, std::size_t cells, gas::Scratch& scratch)
      : groups_((systems + group - 1) / group),
        cells_(cells),
        stride_(group * (cells + lanes<Pack>)),
        pivot_(scratch.take<double>(groups_ * stride_)),
        G_(scratch.take<double>(groups_ * stride_)),
        x_(scratch.take<double>(groups_ * stride_)) {}

  /// Sets the group of systems from `first` on, in the cells from i on.
  HWY_INLINE void set(std::size_t first, std::size_t i, const std::array<Coefficients, group>& c) {
    const std::size_t at = first / group * stride_ + group * i;
    store_interleaved(c[0].diagonal, c[1].diagonal, c[2].diagonal, c[3].diagonal, pivot_ + at);
    store_interleaved(c[0].G_right, c[1].G_right, c[2].G_right, c[3].G_right, G_ + at);
    store_interleaved(c[0].b, c[1].b, c[2].b, c[3].b, x_ + at);
  }

  /// Leaves reciprocal pivots in place of the diagonal, and G over its pivot in place of G.
  void solve() {
    // Each sweep waits on its own divisions, so several go together.
    constexpr std::size_t together = 4;
    const std::size_t sweeps = groups_ * group / hn::MaxLanes(Narrow());
    std::size_t s = 0;
    for (; s + together <= sweeps; s += together) sweep<together>(s);
    if (sweeps - s == 3) sweep<3>(s);
    if (sweeps - s == 2) sweep<2>(s);
    if (sweeps - s == 1) sweep<1>(s);
  }

  /// A row for each system.
  void get(gas::Rows solutions) const {
    for (std::size_t first = 0; first < solutions.rows; first += group) {
      const double* const x = x_ + first / group * stride_;
      for (std::size_t i = 0; i < solutions.columns; i += lanes<Pack>) {
        const std::array<Pack, group> values = load_interleaved(x + group * i);
        for (std::size_t j = 0; j < group; ++j) {
          if (first + j < solutions.rows) store(values[j], solutions[first + j], i);
        }
      }
    }
  }

  /// Solves one system again, for the right-hand side in `b`.
  void solve_again(std::size_t system, std::span<double> b) const {
    const std::size_t at = system / group * stride_ + system % group;
    const double *const ratio = G_ + at, *const inverse_pivot = pivot_ + at;
    double y = b[0], x = 0.0;
    for (std::size_t i = 1; i < cells_; ++i) b[i] = y = b[i] + ratio[group * (i - 1)] * y;
    for (std::size_t i = cells_; i-- > 0;) {
      b[i] = x = b[i] * inverse_pivot[group * i] + ratio[group * i] * x;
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
        const std::size_t at = start[s] + group * i;
        const auto inverse_pivot = hn::Set(d, 1.0) / (hn::LoadU(d, pivots + at) - G[s] * ratio[s]);
        y[s] = hn::LoadU(d, xs + at) + ratio[s] * y[s];
        G[s] = hn::LoadU(d, Gs + at);
        ratio[s] = G[s] * inverse_pivot;
        hn::StoreU(inverse_pivot, d, pivots + at);
        hn::StoreU(ratio[s], d, Gs + at);
        hn::StoreU(y[s] * inverse_pivot, d, xs + at);
      }
    }
    for (std::size_t i = cells_; i-- > 0;) {
#pragma GCC unroll 4
      for (std::size_t s = 0; s < N; ++s) {
        const std::size_t at = start[s] + group * i;
        y[s] = hn::LoadU(d, xs + at) + hn::LoadU(d, Gs + at) * y[s];  // the last G is zero
        hn::StoreU(y[s], d, xs + at);
      }
    }
  }

  std::size_t groups_, cells_, stride_;
  double *pivot_, *G_, *x_;  ///< [group][cell][system in the group]
};
