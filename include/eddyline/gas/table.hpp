#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <vector>

namespace eddyline::gas {

/// A view of rows of equal length. A row is a field or a species, and a column is a cell.
template <class Number>
struct RowView {
  Number* data = nullptr;
  std::size_t rows = 0, columns = 0, stride = 0;

  std::span<Number> operator[](std::size_t row) const { return {data + row * stride, columns}; }
  [[nodiscard]] RowView slice(std::size_t first_row, std::size_t count) const {
    return {data + first_row * stride, count, columns, stride};
  }
  [[nodiscard]] std::vector<double> column(std::size_t index) const {
    std::vector<double> values(rows);
    for (std::size_t row = 0; row < rows; ++row) values[row] = (*this)[row][index];
    return values;
  }
  operator RowView<const Number>() const { return {data, rows, columns, stride}; }
};
using Rows = RowView<double>;
using ConstRows = RowView<const double>;

/// Owns rows of equal length: table[species][cell]. It allocates only when it outgrows itself.
class Table {
 public:
  Table() = default;
  Table(std::size_t rows, std::size_t columns) { resize(rows, columns); }

  /// Keeps the values that both shapes hold. Other values are unspecified, or zero at first.
  void resize(std::size_t rows, std::size_t columns) {
    if (columns > stride_) widen(columns);
    if (rows * stride_ > values_.size()) values_.resize(rows * stride_);
    rows_ = rows;
    columns_ = columns;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] Rows view() { return {values_.data(), rows_, columns_, stride_}; }
  [[nodiscard]] ConstRows view() const { return {values_.data(), rows_, columns_, stride_}; }
  [[nodiscard]] std::vector<double> column(std::size_t index) const { return view().column(index); }
  std::span<double> operator[](std::size_t row) { return view()[row]; }
  std::span<const double> operator[](std::size_t row) const { return view()[row]; }
  operator Rows() { return view(); }
  operator ConstRows() const { return view(); }

 private:
  /// Starts the values on a 64-byte line, since a SIMD register that straddles two costs double.
  template <class T>
  struct Aligned {
    using value_type = T;
    static constexpr std::align_val_t line{64};

    Aligned() = default;
    template <class Other>
    Aligned(const Aligned<Other>& /*other*/) {}
    T* allocate(std::size_t count) {
      return static_cast<T*>(::operator new(count * sizeof(T), line));
    }
    void deallocate(T* values, std::size_t /*count*/) { ::operator delete(values, line); }
    bool operator==(const Aligned&) const = default;
  };
  using Values = std::vector<double, Aligned<double>>;

  void widen(std::size_t columns) {
    // An odd number of 64-byte lines, so that the rows of one column fall in different cache sets.
    const std::size_t stride = 8 * (((std::max(columns, stride_ + stride_ / 2) + 7) / 8) | 1U);
    Values wider(rows_ * stride);
    for (std::size_t row = 0; row < rows_; ++row) {
      std::ranges::copy((*this)[row], wider.data() + row * stride);
    }
    values_.swap(wider);
    stride_ = stride;
  }

  Values values_;
  std::size_t rows_ = 0, columns_ = 0, stride_ = 0;
};

}  // namespace eddyline::gas
