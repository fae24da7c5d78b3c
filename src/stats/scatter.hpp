#pragma once

#include <cstdint>
#include <vector>

#include "stats/design.hpp"

namespace eddyline::stats {

/// A bounded sample of full states, uniform in x and in time, and so weighted by cell width.
///
/// Every sample of the line offers the same number of points, each with a random place and a random
/// key hashed from its identity. Those with the smallest keys are kept, which is the same set in
/// whatever order they come.
class Scatter {
 public:
  explicit Scatter(const Design& design);

  void add(const Design& design, const Sample& sample, std::uint64_t realization,
           std::size_t index);
  void merge(const Scatter& other);
  /// Call it on a merged sample only.
  void report(Report& report, bool with_equilibria) const;

  [[nodiscard]] const std::vector<double>& save() const { return rows_; }
  /// False if these cannot be the rows of such a sample.
  [[nodiscard]] bool restore(const std::vector<double>& rows);

 private:
  /// The columns of a row; the fields follow.
  struct Column {
    enum : std::size_t { key, realization, sample, t, x, first_field };
  };

  [[nodiscard]] std::size_t size() const { return rows_.size() / columns_; }
  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return std::span(rows_).subspan(i * columns_, columns_);
  }
  [[nodiscard]] std::vector<double> column(std::size_t first, std::size_t count = 1) const;
  void keep_smallest_keys(std::span<const double> more_rows);
  void report_equilibria(Report& report) const;

  std::size_t capacity_, columns_;
  std::vector<double> rows_;
};

}  // namespace eddyline::stats
