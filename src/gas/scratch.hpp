#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace eddyline::gas {

/// Aligned working memory for a kernel. The n-th take() after a reset() reuses the n-th block, so
/// a kernel allocates on its first call only.
class Scratch {
 public:
  void reset() { taken_ = 0; }

  template <class V>
  V* take(std::size_t count) {
    if (taken_ == blocks_.size()) blocks_.emplace_back();
    std::vector<CacheLine>& block = blocks_[taken_++];
    // NOLINTNEXTLINE(bugprone-sizeof-expression): V may well be a pointer
    const std::size_t lines = count * sizeof(V) / sizeof(CacheLine) + 1;
    if (block.size() < lines) block.resize(lines);
    return reinterpret_cast<V*>(block.data());
  }

 private:
  struct alignas(64) CacheLine {
    std::array<std::byte, 64> bytes;
  };
  std::vector<std::vector<CacheLine>> blocks_;
  std::size_t taken_ = 0;
};

}  // namespace eddyline::gas
