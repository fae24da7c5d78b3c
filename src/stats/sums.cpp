#include "stats/sums.hpp"

#include <algorithm>
#include <stdexcept>

namespace eddyline::stats {

std::size_t Layout::add(Block block, std::vector<Block>& to) {
  block.name.insert(0, prefix);
  std::ranges::replace(block.name, '/', '_');
  if (std::ranges::count(to, block.name, &Block::name) != 0) {
    throw std::logic_error("two statistics have a table named " + block.name);
  }
  to.push_back(std::move(block));
  return to.size() - 1;
}

Moments Layout::moments(const std::string& name, std::size_t bins, std::size_t quantities) {
  const std::size_t size = bins * (BinSums::size + QuantitySums::size * quantities);
  return {add({name, size, false, bins, quantities}, blocks_), bins, quantities};
}

Histogram Layout::histogram(const std::string& name, std::size_t slots) {
  return {moments(name, 1, slots)};
}

SparseMeans Layout::sparse_means(const std::string& name, std::size_t bins,
                                 std::size_t quantities) {
  const std::size_t width = SparseBinSums::size + SparseQuantitySums::size * quantities;
  return {add({name, width, false, bins + 1, quantities}, sparse_blocks_), bins, quantities};
}

Tally Layout::sums(const std::string& name, std::size_t size) {
  return {add({name, group_count * size, false}, blocks_), size};
}

Tally Layout::maxima(const std::string& name, std::size_t size) {
  return {add({name, group_count * size, true}, blocks_), size};
}

Sums::Sums(const Layout& layout, bool single_batch) {
  for (const auto& block : layout.blocks()) {
    batch.emplace_back(block.bins * (1 + 2 * block.quantities));
    total.emplace_back(single_batch && block.bins > 0 ? 0 : block.size);
  }
  for (const auto& block : layout.sparse_blocks()) {
    sparse_batch.emplace_back(block.bins, 1 + block.quantities);
    sparse_total.emplace_back(block.bins, block.size);
  }
}

// In a batch, a bin holds W, then A for each quantity, then B for each.
void Sums::add(const Moments& table, std::size_t bin, double weight,
               std::span<const double> values) {
  const std::size_t n = table.quantities;
  double* __restrict sums = batch[table.id].data() + bin * (1 + 2 * n);
  sums[0] += weight;
  for (std::size_t q = 0; q < n; ++q) {
    const double weighted = weight * values[q];
    sums[1 + q] += weighted;
    sums[1 + n + q] += weighted * values[q];
  }
}

void Sums::add(const Moments& table, std::size_t bin, double weight, std::span<const double> values,
               std::span<const double> rises, Piece piece) {
  const std::size_t n = table.quantities;
  const double w = weight * piece.share(), middle = piece.middle();
  const double spread = w * piece.share() * piece.share() / 12.0;  // of a unit rise, squared
  double* __restrict sums = batch[table.id].data() + bin * (1 + 2 * n);
  sums[0] += w;
  for (std::size_t q = 0; q < n; ++q) {
    const double value = values[q] + middle * rises[q], weighted = w * value;
    sums[1 + q] += weighted;
    sums[1 + n + q] += weighted * value + spread * rises[q] * rises[q];
  }
}

void Sums::add(const SparseMeans& table, std::size_t bin, double weight,
               std::span<const double> values, std::span<const double> rises, Piece piece) {
  const double w = weight * piece.share(), tilt = w * piece.middle();
  if (w == 0.0) return;
  double* __restrict sums = sparse_batch[table.id][bin].data();
  sums[0] += w;
  for (std::size_t q = 0; q < values.size(); ++q) sums[1 + q] += w * values[q] + tilt * rises[q];
}

void Sums::add(const Histogram& histogram, std::size_t slot, double weight) {
  auto& sums = batch[histogram.indicators.id];
  sums[0] += weight;
  sums[1 + slot] += weight;
}

void Sums::finish_batch(const Layout& layout) {
  using Q = QuantitySums;
  for (std::size_t id = 0; id < batch.size(); ++id) {
    const std::size_t n = layout.blocks()[id].quantities;
    total[id].resize(layout.blocks()[id].size);
    for (std::size_t bin = 0; bin < layout.blocks()[id].bins; ++bin) {
      const auto from = std::span(batch[id]).subspan(bin * (1 + 2 * n), 1 + 2 * n);
      const double W = from[0];
      if (W == 0.0) continue;
      double* to = total[id].data() + bin * (BinSums::size + Q::size * n);
      to[BinSums::visits] += 1.0;
      to[BinSums::W] += W;
      to[BinSums::WW] += W * W;
      to += BinSums::size;
      for (std::size_t q = 0; q < n; ++q, to += Q::size) {
        const double A = from[1 + q], B = from[1 + n + q];
        to[Q::A] += A;
        to[Q::B] += B;
        to[Q::AW] += A * W;
        to[Q::BW] += B * W;
        to[Q::AA] += A * A;
        to[Q::AB] += A * B;
        to[Q::BB] += B * B;
      }
      std::ranges::fill(from, 0.0);
    }
  }
  finish_sparse_batch();
}

void Sums::finish_sparse_batch() {
  using Bin = SparseBinSums;
  using Q = SparseQuantitySums;
  for (std::size_t id = 0; id < sparse_batch.size(); ++id) {
    SparseRows<double>& rows = sparse_batch[id];
    const auto whole = rows.find(rows.bins() - 1);
    if (whole.empty()) continue;
    rows.for_each([&](std::size_t bin, std::span<const double> from) {
      const double W = from[0];
      double* to = sparse_total[id][bin].data();
      to[Bin::visits] += 1.0;
      to[Bin::W] += W;
      to[Bin::WW] += W * W;
      to[Bin::WS] += W * whole[0];
      to += Bin::size;
      for (const double A : from.subspan(1)) {
        to[Q::A] += A;
        to[Q::AW] += A * W;
        to[Q::AA] += A * A;
        to += Q::size;
      }
    });
    rows.clear();
  }
}

}  // namespace eddyline::stats
