// Packs from padded rows. Like gas/formulas, this file has no include guard, and is compiled once
// for each instruction set.

/// In a row of the line or of a PaddedTable.
template <class Number>
HWY_INLINE Number* at(gas::RowView<Number> rows, std::size_t row, std::size_t i) {
  return rows.data + row * rows.stride + i;
}

/// Face i is the right face of cell i. This is a row of cells on both sides of some faces; or, from
/// one place earlier, a row of faces on both sides of some cells.
struct Sides {
  Pack left, right;

  HWY_INLINE explicit Sides(const double* first) : left(load(first)), right(load(first + 1)) {}
  HWY_INLINE Sides(Pack on_left, Pack on_right) : left(on_left), right(on_right) {}
  [[nodiscard]] HWY_INLINE Pack sum() const { return left + right; }
  [[nodiscard]] HWY_INLINE Pack mean() const { return 0.5 * sum(); }
  [[nodiscard]] HWY_INLINE Pack jump() const { return right - left; }
};

/// The lanes whose cells, counted from `first`, lie before `end`.
HWY_INLINE PackMask lanes_before(std::size_t end, std::size_t first) {
  const Pack lane(hn::Iota(Tag(), 0), hn::Iota(Tag(), register_lanes));
  return lane < static_cast<double>(end - first);
}

/// The faces of the cells from i on. Past the end of the line they have no width.
HWY_INLINE Sides faces_of(std::span<const double> faces, std::size_t i) {
  return {load(faces, i), load(faces, i + 1)};
}
