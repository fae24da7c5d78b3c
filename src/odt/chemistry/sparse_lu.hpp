// LU factors in place, for a matrix in each SIMD lane. Like gas/formulas, this file has no include
// guard, and is compiled once for each instruction set.

template <class V>
class SparseLu {
 public:
  V* entries;  ///< as LuPattern lays them out; after factor(), each pivot is its reciprocal

  SparseLu(const LuPattern& pattern, gas::Scratch& scratch)
      : entries(scratch.take<V>(pattern.columns.size())),
        pattern_(pattern),
        side_(pattern.rows.size() - pattern.first_dense),
        dense_(scratch.take<V*>(side_)) {
    for (std::size_t i = 0; i < side_; ++i)
      dense_[i] = entries + pattern.rows[pattern.first_dense + i].sparse_end;
  }

  void clear() { std::fill_n(entries, pattern_.columns.size(), V(0.0)); }
  [[nodiscard]] V& diagonal(std::size_t row) { return entries[pattern_.rows[row].diagonal]; }

  void factor() {
    eliminate_sparse_columns();
    for (std::size_t i = 0; i < side_; i += tile) {
      for (std::size_t j = 0; j < side_; j += tile) factor_tile(i, j);
    }
  }

  /// x ← matrix⁻¹ x, in the order of the rows. An entry costs little to clear while it is at hand.
  template <bool ThenClear = false>
  void solve(V* x) {
    const LuPattern::Row* const rows = pattern_.rows.data();
    const std::uint16_t* const columns = pattern_.columns.data();
    V* const a = entries;
    const std::size_t first_dense = pattern_.first_dense;
    for (std::size_t i = 0, size = first_dense + side_; i < size; ++i) {
      V sum = x[i];
      for (Index e = rows[i].begin; e < rows[i].sparse_end; ++e)
        sum -= take<ThenClear>(a[e]) * x[columns[e]];
      x[i] = sum;
    }
    solve_dense<ThenClear>(x + first_dense);
    for (std::size_t i = first_dense; i-- > 0;) {
      V sum = x[i];
      for (Index e = rows[i].end - 1; e > rows[i].diagonal; --e)
        sum -= take<ThenClear>(a[e]) * x[columns[e]];
      x[i] = sum * take<ThenClear>(a[rows[i].diagonal]);
    }
  }

 private:
  static constexpr std::size_t tile = LuPattern::tile;
  /// The columns of a tile that fit in the registers together.
  static constexpr std::size_t width = sizeof(V) == 64 && sizeof(Register) == 64 ? 4 : 2;

  void eliminate_sparse_columns() {
    const LuPattern::Row* const rows = pattern_.rows.data();
    const std::uint16_t *const columns = pattern_.columns.data(), *target = pattern_.targets.data();
    V* const a = entries;
    for (const LuPattern::Row row : pattern_.rows) {
      V* const own = a + row.begin;
      for (Index e = row.begin; e < row.sparse_end; ++e) {
        const LuPattern::Row above = rows[columns[e]];
        const V multiplier = a[e] *= a[above.diagonal];
        for (const V *u = a + above.diagonal + 1, *const end = a + above.end; u != end; ++u) {
          own[*target++] -= multiplier * *u;
        }
      }
      if (row.diagonal < dense_start()) a[row.diagonal] = 1.0 / a[row.diagonal];
    }
  }

  [[nodiscard]] Index dense_start() const {
    return side_ > 0 ? pattern_.rows[pattern_.first_dense].begin : pattern_.columns.size();
  }

  /// Doolittle's method for the tile with its corner at (i, j) of the dense block.
  HWY_INLINE void factor_tile(std::size_t i, std::size_t j) {
    V* const* const A = dense_;
    const std::array<V*, tile> row{A[i], A[i + 1], A[i + 2], A[i + 3]};
    V t[tile][tile];
    for (std::size_t first = 0; first < tile; first += width) {
      for (std::size_t r = 0; r < tile; ++r) {
        for (std::size_t c = first; c < first + width; ++c) t[r][c] = row[r][j + c];
      }
      for (std::size_t k = 0, end = std::min(i, j); k < end; ++k) {
        const V* const above = A[k] + j;
        for (std::size_t r = 0; r < tile; ++r) {
          for (std::size_t c = first; c < first + width; ++c) t[r][c] -= row[r][k] * above[c];
        }
      }
    }
    if (j < i) {
      for (std::size_t p = 0; p < tile; ++p) {
        const V* const above = A[j + p] + j;
        for (V* const own : t) {
          own[p] *= above[p];
          for (std::size_t c = p + 1; c < tile; ++c) own[c] -= own[p] * above[c];
        }
      }
    } else if (j == i) {
      for (std::size_t p = 0; p < tile; ++p) {
        t[p][p] = 1.0 / t[p][p];
        for (std::size_t r = p + 1; r < tile; ++r) {
          t[r][p] *= t[p][p];
          for (std::size_t c = p + 1; c < tile; ++c) t[r][c] -= t[r][p] * t[p][c];
        }
      }
    } else {
      for (std::size_t p = 0; p < tile; ++p) {
        for (std::size_t r = p + 1; r < tile; ++r) {
          for (std::size_t c = 0; c < tile; ++c) t[r][c] -= row[r][i + p] * t[p][c];
        }
      }
    }
    for (std::size_t r = 0; r < tile; ++r) {
      for (std::size_t c = 0; c < tile; ++c) row[r][j + c] = t[r][c];
    }
  }

  template <bool ThenClear>
  HWY_INLINE static V take(V& entry) {
    const V value = entry;
    if constexpr (ThenClear) entry = 0.0;
    return value;
  }

  template <bool ThenClear>
  HWY_INLINE void solve_dense(V* x) {
    V* const* const A = dense_;
    const std::size_t side = side_;
    for (std::size_t i = 0; i < side; i += tile) {
      const std::array<V*, tile> row{A[i], A[i + 1], A[i + 2], A[i + 3]};
      V sum[tile] = {x[i], x[i + 1], x[i + 2], x[i + 3]};
      for (std::size_t k = 0; k < i; ++k) {
        for (std::size_t r = 0; r < tile; ++r) sum[r] -= take<ThenClear>(row[r][k]) * x[k];
      }
      for (std::size_t p = 0; p < tile; ++p) {
        x[i + p] = sum[p];
        for (std::size_t r = p + 1; r < tile; ++r)
          sum[r] -= take<ThenClear>(row[r][i + p]) * sum[p];
      }
    }
    for (std::size_t end = side; end > 0; end -= tile) {
      const std::size_t i = end - tile;
      const std::array<V*, tile> row{A[i], A[i + 1], A[i + 2], A[i + 3]};
      V sum[tile] = {x[i], x[i + 1], x[i + 2], x[i + 3]};
      for (std::size_t k = side; k-- > end;) {
        for (std::size_t r = 0; r < tile; ++r) sum[r] -= take<ThenClear>(row[r][k]) * x[k];
      }
      for (std::size_t p = tile; p-- > 0;) {
        x[i + p] = sum[p] *= take<ThenClear>(row[p][i + p]);
        for (std::size_t r = 0; r < p; ++r) sum[r] -= take<ThenClear>(row[r][i + p]) * sum[p];
      }
    }
  }

  const LuPattern& pattern_;
  std::size_t side_;  ///< of the dense block
  V** dense_;         ///< where it starts in each of its rows
};
