#pragma once

#include <span>

#include "eddyline/gas/table.hpp"

/// Rows with room at their ends, so that a kernel can take whole packs of SIMD lanes and look one
/// cell to either side, with no test for the end. What it finds there is finite, but means nothing.
namespace eddyline::odt {

/// Like Table::resize, with room after each row.
inline void resize_with_room(gas::Table& table, std::size_t rows, std::size_t columns) {
  constexpr std::size_t room = 32;
  table.resize(rows + 1, columns + room);
  table.resize(rows, columns);
}

/// Kernels may also write whole packs here. Each row has a zero before it.
class PaddedTable {
 public:
  void resize(std::size_t rows, std::size_t columns) {
    resize_with_room(table_, rows, lead + columns);
  }

  [[nodiscard]] gas::Rows view() { return without_lead(table_.view()); }
  [[nodiscard]] gas::ConstRows view() const { return without_lead(table_.view()); }
  operator gas::Rows() { return view(); }
  operator gas::ConstRows() const { return view(); }
  std::span<double> operator[](std::size_t row) { return view()[row]; }
  std::span<const double> operator[](std::size_t row) const { return view()[row]; }

 private:
  static constexpr std::size_t lead = 8;  // a cache line

  template <class Number>
  static gas::RowView<Number> without_lead(gas::RowView<Number> rows) {
    if (rows.data == nullptr) return {};
    return {rows.data + lead, rows.rows, rows.columns - lead, rows.stride};
  }

  gas::Table table_;
};

class PaddedRow {
 public:
  void resize(std::size_t size) { table_.resize(1, size); }

  [[nodiscard]] double* at(std::size_t i) { return table_[0].data() + i; }
  [[nodiscard]] const double* at(std::size_t i) const { return table_[0].data() + i; }
  operator std::span<double>() { return table_[0]; }
  operator std::span<const double>() const { return table_[0]; }
  double& operator[](std::size_t i) { return table_[0][i]; }
  double operator[](std::size_t i) const { return table_[0][i]; }

 private:
  PaddedTable table_;
};

}  // namespace eddyline::odt
