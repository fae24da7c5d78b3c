#include "eddyline/run/index_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

std::optional<std::uint64_t> parse_range_end(std::string_view text, std::uint64_t fallback) {
  if (text.empty()) return fallback;
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

IndexRange parse_range(std::string_view text, std::uint64_t realizations) {
  const auto colon = text.find(':');
  const auto begin = parse_range_end(text.substr(0, colon), 0);
  const auto end = parse_range_end(text.substr(colon + 1), realizations);
  if (colon == std::string_view::npos || !begin || !end || *begin >= *end) {
    throw InputError(fmt::format(
        "--only '{}': expected A:B with 0 <= A < B, for the realizations A to B-1", text));
  }
  if (*end > realizations) {
    throw InputError(fmt::format(
        "--only {} goes beyond the case's run.realizations of {}; add --set run.realizations={}",
        text, realizations, *end));
  }
  return {*begin, *end};
}

void IndexSet::add(IndexRange range) {
  if (range.begin >= range.end) return;
  const auto first = std::ranges::lower_bound(ranges_, range.begin, {}, &IndexRange::end);
  const auto last = std::ranges::upper_bound(ranges_, range.end, {}, &IndexRange::begin);
  if (first != last) {
    range = {std::min(range.begin, first->begin), std::max(range.end, std::prev(last)->end)};
  }
  ranges_.insert(ranges_.erase(first, last), range);
}

void IndexSet::add(const IndexSet& other) {
  for (const IndexRange& range : other.ranges_) add(range);
}

std::vector<std::uint64_t> IndexSet::indices() const {
  std::vector<std::uint64_t> all;
  for (const auto& [begin, end] : ranges_) {
    for (std::uint64_t index = begin; index < end; ++index) all.push_back(index);
  }
  return all;
}

std::uint64_t IndexSet::size() const {
  std::uint64_t count = 0;
  for (const auto& [begin, end] : ranges_) count += end - begin;
  return count;
}

bool IndexSet::contains(std::uint64_t index) const {
  const auto range = std::ranges::upper_bound(ranges_, index, {}, &IndexRange::end);
  return range != ranges_.end() && range->begin <= index;
}

IndexSet IndexSet::intersection(const IndexSet& other) const { return without(without(other)); }

IndexSet IndexSet::without(const IndexSet& other) const {
  IndexSet rest;
  for (IndexRange range : ranges_) {
    auto cut = std::ranges::upper_bound(other.ranges_, range.begin, {}, &IndexRange::end);
    for (; cut != other.ranges_.end() && cut->begin < range.end; ++cut) {
      rest.add({range.begin, cut->begin});
      range.begin = cut->end;
    }
    rest.add(range);
  }
  return rest;
}

std::string IndexSet::text() const {
  constexpr std::size_t most_shown = 8;
  std::string list;
  for (std::size_t i = 0; i < std::min(ranges_.size(), most_shown); ++i) {
    list += fmt::format("{}{}:{}", i > 0 ? ", " : "", ranges_[i].begin, ranges_[i].end);
  }
  if (ranges_.size() > most_shown) list += ", ...";
  return empty() ? "none" : list;
}

}  // namespace eddyline::run
