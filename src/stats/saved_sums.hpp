#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "eddyline/stats/accumulator.hpp"
#include "stats/design.hpp"
#include "stats/exact_sum.hpp"

/// How sums are kept in a SavedState.
namespace eddyline::stats {

/// What two states must share, beside the names and the sizes of their tables.
[[nodiscard]] std::vector<double> signature_of(const Design& design);

[[nodiscard]] inline std::vector<double> saved_count(std::uint64_t count) {
  return {static_cast<double>(count)};
}

/// Each sum as its place, followed by its digits unless it is empty, as about half of them are.
[[nodiscard]] std::vector<double> packed(std::span<const ExactSum> sums);
/// Each row that is in use, after the number of its bin.
[[nodiscard]] std::vector<double> packed(const SparseRows<double>& rows);
[[nodiscard]] std::vector<double> packed(const SparseRows<ExactSum>& rows);

/// Reads a saved state. Throws InputError if it does not fit.
class StateReader {
 public:
  StateReader(const SavedState& state, const Design& design);

  static void require(bool fits, const std::string& name);

  [[nodiscard]] const std::vector<double>& array(const std::string& name) const;
  [[nodiscard]] const std::vector<double>& array(const std::string& name, std::size_t size) const;
  [[nodiscard]] std::uint64_t count(const std::string& name) const;
  void unpack(const std::string& name, std::span<ExactSum> sums) const;
  /// Leaves the rows empty if the state has no such array.
  template <class Sum>
  void unpack(const std::string& name, SparseRows<Sum>& rows) const;

  /// Whether the state is from before this table was added, which then starts from zero.
  [[nodiscard]] bool predates(const Layout::Block& block) const {
    return block.added_later && !state_.contains("total." + block.name) &&
           !state_.contains("batch." + block.name);
  }

 private:
  const SavedState& state_;
};

}  // namespace eddyline::stats
