#include "eddyline/run/index_set.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <set>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

/// The same random ranges, as an IndexSet and as a std::set.
std::pair<IndexSet, std::set<std::uint64_t>> random_index_sets() {
  std::pair<IndexSet, std::set<std::uint64_t>> sets;
  for (int count = *rc::gen::inRange(0, 8); count > 0; --count) {
    const auto begin = *rc::gen::inRange<std::uint64_t>(0, 40);
    const auto end = begin + *rc::gen::inRange<std::uint64_t>(0, 8);
    sets.first.add({begin, end});
    for (auto index = begin; index < end; ++index) sets.second.insert(index);
  }
  return sets;
}

TEST(IndexSet, ObeysTheAlgebraOfSets) {
  EXPECT_TRUE(rc::check([] {
    const auto [a, plain_a] = random_index_sets();
    const auto [b, plain_b] = random_index_sets();
    std::vector<std::uint64_t> both, either, first_only;
    std::ranges::set_intersection(plain_a, plain_b, std::back_inserter(both));
    std::ranges::set_union(plain_a, plain_b, std::back_inserter(either));
    std::ranges::set_difference(plain_a, plain_b, std::back_inserter(first_only));
    IndexSet joined = a, one_by_one;
    joined.add(b);
    for (const std::uint64_t index : either) one_by_one.add(index);

    RC_ASSERT(a.size() == plain_a.size());
    RC_ASSERT(a.intersection(b).indices() == both);
    RC_ASSERT(a.without(b).indices() == first_only);
    RC_ASSERT(joined.indices() == either);
    RC_ASSERT(joined.ranges() == one_by_one.ranges());
    for (std::uint64_t i = 0; i < 50; ++i) RC_ASSERT(a.contains(i) == plain_a.contains(i));
  }));
}

TEST(IndexRange, IsHalfOpenAndEitherEndMayBeLeftOut) {
  EXPECT_EQ(parse_range("2:5", 8), (IndexRange{2, 5}));
  EXPECT_EQ(parse_range(":5", 8), (IndexRange{0, 5}));
  EXPECT_EQ(parse_range("2:", 8), (IndexRange{2, 8}));
  for (const char* bad : {"", "3", "3:3", "5:2", "-1:2", "0:9", "a:b", "1:2:3", "1.5:3"}) {
    EXPECT_THROW(static_cast<void>(parse_range(bad, 8)), InputError) << bad;
  }
}

}  // namespace
}  // namespace eddyline::run
