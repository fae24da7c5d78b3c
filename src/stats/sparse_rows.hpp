#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace eddyline::stats {

/// A row of sums for each of many bins, of which only those in use take memory.
template <class Sum>
class SparseRows {
 public:
  SparseRows(std::size_t bins, std::size_t width) : width_(width), row_of_(bins, none) {}

  [[nodiscard]] std::size_t bins() const { return row_of_.size(); }
  [[nodiscard]] std::size_t width() const { return width_; }

  /// A new row holds zeros. It is valid until the next call.
  std::span<Sum> operator[](std::size_t bin) {
    if (row_of_[bin] == none) {
      row_of_[bin] = static_cast<std::uint32_t>(sums_.size() / width_);
      sums_.resize(sums_.size() + width_);
    }
    return {sums_.data() + row_of_[bin] * width_, width_};
  }

  /// Empty if the bin is not in use.
  [[nodiscard]] std::span<const Sum> find(std::size_t bin) const {
    if (row_of_[bin] == none) return {};
    return {sums_.data() + row_of_[bin] * width_, width_};
  }

  /// Calls visit(bin, row) for those in use, in the order of the bins.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t bin = 0; bin < bins(); ++bin) {
      if (row_of_[bin] != none) visit(bin, find(bin));
    }
  }

  void clear() {
    row_of_.assign(bins(), none);
    sums_.clear();
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  std::size_t width_;
  std::vector<std::uint32_t> row_of_;
  std::vector<Sum> sums_;
};

}  // namespace eddyline::stats
