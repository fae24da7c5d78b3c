#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "stats/bins.hpp"
#include "stats/sparse_rows.hpp"

/// The running sums behind every statistic.
///
/// Each realization is cut into batches of consecutive samples, long enough to be independent of
/// one another. The scatter between the batches gives the standard errors.
namespace eddyline::stats {

/// Weighted means and RMS of some quantities in each of some bins.
struct Moments {
  std::size_t id = 0, bins = 0, quantities = 0;
};

/// The share of a total weight that falls in each of some slots.
struct Histogram {
  Moments indicators;
};

/// The share of a total weight and the means of some quantities, in each of very many bins. Only
/// those that a sample reaches take memory. A state that was saved without such a table still
/// loads.
struct SparseMeans {
  std::size_t id = 0, bins = 0, quantities = 0;

  /// One more bin, in which the statistic sums all the weight, whether it falls in a bin or not.
  [[nodiscard]] std::size_t whole() const { return bins; }
};

/// A few sums, or maxima of positive numbers, from which any estimate may be made. A copy is kept
/// for each group of batches, so that the jackknife can find its error.
struct Tally {
  std::size_t id = 0, size = 0;
};

/// Batches are dealt to the groups in turn: the first half of a realization's to the first half of
/// the groups, and the rest to the others.
inline constexpr std::size_t group_count = 32;

/// One bin of a Moments table sums w, w q and w q² over a batch: call them W, A and B. Over the
/// batches it sums those and their products, which gives their covariances.
struct BinSums {
  enum { visits, W, WW, size };
};
struct QuantitySums {
  enum { A, B, AW, BW, AA, AB, BB, size };
};

/// The same for SparseMeans, in which S is the whole weight of a batch.
struct SparseBinSums {
  enum { visits, W, WW, WS, size };
};
struct SparseQuantitySums {
  enum { A, AW, AA, size };
};

/// The tables that the statistics of a plan have asked for. Saved states go by their names.
class Layout {
 public:
  struct Block {
    std::string name;
    std::size_t size = 0;  ///< of the sums over batches
    bool maxima = false;
    std::size_t bins = 0, quantities = 0;  ///< zero for a tally
    bool added_later = false;
  };

  Moments moments(const std::string& name, std::size_t bins, std::size_t quantities);
  Histogram histogram(const std::string& name, std::size_t slots);
  SparseMeans sparse_means(const std::string& name, std::size_t bins, std::size_t quantities);
  Tally sums(const std::string& name, std::size_t size);
  Tally maxima(const std::string& name, std::size_t size);

  /// Marks a table that an earlier release did not have. Its saved states then still load, and the
  /// table holds only the samples taken since.
  template <class Table>
  Table added_later(Table table) {
    blocks_[table.id].added_later = true;
    return table;
  }

  /// Goes before the name of each new table.
  std::string prefix;

  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  /// Their `size` is that of one row of the sums over batches.
  [[nodiscard]] const std::vector<Block>& sparse_blocks() const { return sparse_blocks_; }

 private:
  std::size_t add(Block block, std::vector<Block>& to);

  std::vector<Block> blocks_, sparse_blocks_;
};

/// An array for each block of a layout.
using Blocks = std::vector<std::vector<double>>;
using SparseBlocks = std::vector<SparseRows<double>>;

/// The sums of one realization.
struct Sums {
  Blocks batch;  ///< of the Moments, over the batch in hand
  /// Of the Moments over finished batches, and of the tallies. With `single_batch` the first are
  /// empty until it is finished, since they follow from it and are over three times as large.
  Blocks total;
  SparseBlocks sparse_batch, sparse_total;
  std::size_t group = 0;  ///< of the batch in hand

  explicit Sums(const Layout& layout, bool single_batch = false);

  void add(const Moments& table, std::size_t bin, double weight, std::span<const double> values);
  /// For a piece of a cell across which the quantities rise by `rises`. `weight` is the whole
  /// cell's.
  void add(const Moments& table, std::size_t bin, double weight, std::span<const double> values,
           std::span<const double> rises, Piece piece);
  void add(const SparseMeans& table, std::size_t bin, double weight, std::span<const double> values,
           std::span<const double> rises, Piece piece);
  void add(const Histogram& histogram, std::size_t slot, double weight);
  /// Adds to the first sums of a tally.
  void add(const Tally& tally, std::initializer_list<double> terms) {
    double* sum = (*this)[tally].data();
    for (const double term : terms) *sum++ += term;
  }
  std::span<double> operator[](const Tally& tally) {
    return {total[tally.id].data() + group * tally.size, tally.size};
  }

  void finish_batch(const Layout& layout);

 private:
  void finish_sparse_batch();
};

}  // namespace eddyline::stats
