#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace eddyline::run {

/// The realizations from `begin` to `end` − 1.
struct IndexRange {
  std::uint64_t begin = 0, end = 0;

  bool operator==(const IndexRange&) const = default;
};

/// Reads the "A:B" of --only for a case of `realizations`. A missing A is 0, and a missing B is
/// `realizations`. Throws InputError if the range is empty or goes beyond the case.
[[nodiscard]] IndexRange parse_range(std::string_view text, std::uint64_t realizations);

/// A set of realizations.
class IndexSet {
 public:
  void add(IndexRange range);
  void add(std::uint64_t index) { add({index, index + 1}); }
  void add(const IndexSet& other);

  /// Ascending, and not touching one another.
  [[nodiscard]] const std::vector<IndexRange>& ranges() const { return ranges_; }
  [[nodiscard]] std::vector<std::uint64_t> indices() const;
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] bool contains(std::uint64_t index) const;
  [[nodiscard]] IndexSet intersection(const IndexSet& other) const;
  [[nodiscard]] IndexSet without(const IndexSet& other) const;
  /// "0:4, 8:9", cut short after a few ranges; "none" if empty.
  [[nodiscard]] std::string text() const;

  bool operator==(const IndexSet&) const = default;

 private:
  std::vector<IndexRange> ranges_;
};

}  // namespace eddyline::run
