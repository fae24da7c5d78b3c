#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/stats/options.hpp"

namespace eddyline::stats {

/// A part of a cell. Its ends are in widths of the cell, from the centre.
struct Piece {
  double from = -0.5, to = 0.5;

  [[nodiscard]] double share() const { return to - from; }
  [[nodiscard]] double middle() const { return 0.5 * (from + to); }
};

/// A quantity that is linear within a cell.
struct Ramp {
  double mean = 0.0;
  double rise = 0.0;  ///< from the left face to the right

  [[nodiscard]] double at(double place) const { return mean + place * rise; }
  /// Where it is from `low` to below `high`, within a piece. That may have no length.
  [[nodiscard]] Piece between(double low, double high, Piece within = {}) const {
    if (rise == 0.0) return mean >= low && mean < high ? within : Piece{0.0, 0.0};
    const auto place = [&](double value) {
      return std::clamp((value - mean) / rise, within.from, within.to);
    };
    return rise > 0.0 ? Piece{place(low), place(high)} : Piece{place(high), place(low)};
  }
};

/// Adjoining intervals, each with its lower edge. The last has its upper edge too.
class Bins {
 public:
  explicit Bins(std::vector<double> edges, bool logarithmic = false);
  [[nodiscard]] static Bins even(double min, double max, std::size_t count, bool logarithmic);
  /// Bins centred on the multiples of `width`, covering at least `min` to `max`.
  [[nodiscard]] static Bins centred(double min, double max, double width);
  /// Logarithmic bins over whole decades, covering at least `min` to `max`.
  [[nodiscard]] static Bins decades(double min, double max, std::size_t per_decade);
  /// `count` bins from −reach to reach, which are narrowest about zero.
  [[nodiscard]] static Bins about_zero(double reach, std::size_t count);
  /// What the case file asks for, with the rest from `usual`. Throws InputError, naming `key`.
  [[nodiscard]] static Bins from(const BinOptions& options, const std::optional<Bins>& usual,
                                 const std::string& key);

  [[nodiscard]] std::size_t size() const { return edges_.size() - 1; }
  [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
  [[nodiscard]] std::vector<double> centres() const;  ///< geometric, if the bins are logarithmic
  [[nodiscard]] std::vector<double> widths() const;

  /// Those that reach into the range of a flamelet, from 0 to 1.
  [[nodiscard]] Bins within_unit_range() const;

  /// The same, but the bins at the ends also take what lies beyond them.
  [[nodiscard]] Bins with_open_ends() const;

  /// A slot is a bin, or one of the two places for values outside them all.
  [[nodiscard]] std::size_t slots() const { return size() + 2; }
  [[nodiscard]] std::size_t below() const { return size(); }
  [[nodiscard]] std::size_t above() const { return size() + 1; }
  /// The bin of a value, or the one at the end that it lies beyond.
  [[nodiscard]] std::size_t nearest(double value) const {
    // Bisection without branches, which a turbulent field would defeat.
    std::size_t first = 0;
    for (std::size_t count = size(); count > 1; count -= count / 2) {
      first += edges_[first + count / 2] <= value ? count / 2 : 0;
    }
    return first;
  }
  [[nodiscard]] std::size_t slot(double value) const {
    if (open_ends_ || (value >= edges_.front() && value <= edges_.back())) return nearest(value);
    return value < edges_.front() ? below() : above();
  }

  /// Cuts a piece of a cell at each edge that the quantity passes, and calls take(slot, part).
  template <class Take>
  void share(Ramp quantity, Piece whole, const Take& take) const {
    const auto [low, high] = std::minmax({quantity.at(whole.from), quantity.at(whole.to)});
    std::size_t here = slot(low);
    const std::size_t last = here < size() && high <= edges_[here + 1] ? here : slot(high);
    for (Piece rest = whole;; here = here == below()      ? 0
                                     : here + 1 == size() ? above()
                                                          : here + 1) {
      if (here == last) return take(here, rest);
      const double edge = edges_[here == below() ? 0 : here + 1];
      const double cut = std::clamp((edge - quantity.mean) / quantity.rise, rest.from, rest.to);
      take(here, quantity.rise > 0.0 ? Piece{rest.from, cut} : Piece{cut, rest.to});
      (quantity.rise > 0.0 ? rest.from : rest.to) = cut;
    }
  }

 private:
  std::vector<double> edges_;
  bool logarithmic_;
  bool open_ends_ = false;
};

}  // namespace eddyline::stats
