#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/stats/options.hpp"

namespace eddyline::stats {

/// Adjoining intervals, each with its lower edge. The last has its upper edge too.
class Bins {
 public:
  explicit Bins(std::vector<double> edges, bool logarithmic = false);
  [[nodiscard]] static Bins even(double min, double max, std::size_t count, bool logarithmic);
  /// Bins centred on the multiples of `width`, covering at least `min` to `max`.
  [[nodiscard]] static Bins centred(double min, double max, double width);
  /// Logarithmic bins over whole decades, covering at least `min` to `max`.
  [[nodiscard]] static Bins decades(double min, double max, std::size_t per_decade);
  /// What the case file asks for, with the rest from `usual`. Throws InputError, naming `key`.
  [[nodiscard]] static Bins from(const BinOptions& options, const std::optional<Bins>& usual,
                                 const std::string& key);

  [[nodiscard]] std::size_t size() const { return edges_.size() - 1; }
  [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
  [[nodiscard]] std::vector<double> centres() const;  ///< geometric, if the bins are logarithmic
  [[nodiscard]] std::vector<double> widths() const;

  /// Those that reach into the range of a flamelet, from 0 to 1.
  [[nodiscard]] Bins within_unit_range() const;

  /// A slot is a bin, or one of the two places for values outside them all.
  [[nodiscard]] std::size_t slots() const { return size() + 2; }
  [[nodiscard]] std::size_t below() const { return size(); }
  [[nodiscard]] std::size_t above() const { return size() + 1; }
  [[nodiscard]] std::size_t slot(double value) const {
    if (value < edges_.front()) return below();
    if (value > edges_.back()) return above();
    // Bisection without branches, which a turbulent field would defeat.
    std::size_t first = 0;
    for (std::size_t count = size(); count > 1; count -= count / 2) {
      first += edges_[first + count / 2] <= value ? count / 2 : 0;
    }
    return first;
  }
  /// The bin of a value, or the one at the end that it lies beyond.
  [[nodiscard]] std::size_t nearest(double value) const {
    return slot(std::clamp(value, edges_.front(), edges_.back()));
  }

 private:
  std::vector<double> edges_;
  bool logarithmic_;
};

}  // namespace eddyline::stats
