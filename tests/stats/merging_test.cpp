#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "stats/exact_sum.hpp"
#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

TEST(ExactSum, DoesNotDependOnOrderOrGrouping) {
  EXPECT_TRUE(rc::check([](const std::vector<std::pair<std::int64_t, std::int8_t>>& parts) {
    ExactSum forward, even, odd;
    long double plain = 0.0, size = 0.0;
    const auto term = [&](std::size_t i) {
      return std::ldexp(static_cast<double>(parts[i].first), parts[i].second);
    };
    for (std::size_t i = 0; i < parts.size(); ++i) {
      RC_ASSERT(ExactSum(term(i)).value() == term(i));
      forward += ExactSum(term(i));
      (i % 2 == 0 ? even : odd) += ExactSum(term(parts.size() - 1 - i));
      plain += term(i);
      size += std::abs(term(i));
    }
    RC_ASSERT((odd += even) == forward);
    RC_ASSERT(std::abs(forward.value() - plain) <= 1e-15 * size);
  }));
}

class Merging : public testing::Test {
 protected:
  /// Takes the samples of a rough line up to `end`; each depends on its index alone.
  void sample(Accumulator& accumulator, std::size_t end) const {
    while (accumulator.samples() < end) {
      CorrelatedNoise noise(2.0, 100 * accumulator.realization() + accumulator.samples());
      Line line(context, faces(30, 1.0 + std::abs(noise())));
      line.mix(context, [&](double s) { return s + 0.1 * noise(); });
      line.set(line.T, [&](double) { return 1000.0 + 200.0 * noise(); });
      line.set(line.v, [&](double) { return noise(); });
      line.set(line.heat_release, [&](double) { return 1e8 * std::exp(5.0 * noise()); });
      accumulator.add(view_of(line, 1e-4 * accumulator.samples()));
    }
  }
  [[nodiscard]] Accumulator finished(std::uint64_t index) const {
    Accumulator accumulator(plan, index);
    sample(accumulator, context.samples);
    return accumulator;
  }
  [[nodiscard]] Ensemble sum_of(std::initializer_list<std::uint64_t> indices) const {
    Ensemble ensemble(plan);
    for (const auto index : indices) ensemble.add(finished(index));
    return ensemble;
  }

  const Context context = nonpremixed(10);
  const Plan plan{{.grid_points = 11, .scatter_points = 25}, context};
};

TEST_F(Merging, GivesTheSameBitsInAnyOrderAndGrouping) {
  const Ensemble in_order = sum_of({0, 1, 2, 3, 4});
  Ensemble grouped(plan);
  grouped.restore(sum_of({4, 1}).save());
  grouped.merge(sum_of({3, 0, 2}));
  EXPECT_TRUE(grouped.save() == in_order.save());

  const Results a = grouped.results(), b = in_order.results();
  EXPECT_EQ(a.samples, 50U);
  EXPECT_TRUE(std::ranges::equal(a.arrays, b.arrays, {}, &Array::values, &Array::values));
}

TEST_F(Merging, ARestoredRealizationGoesOnBitForBit) {
  Accumulator stopped(plan, 3), resumed(plan, 3);
  sample(stopped, 7);
  resumed.restore(stopped.save());
  sample(resumed, 10);
  EXPECT_TRUE(resumed.save() == finished(3).save());
}

TEST_F(Merging, TheStateDoesNotGrowWithTheRealizations) {
  Ensemble ensemble = sum_of({0});
  const auto points = ensemble.save().at("scatter").size();
  ensemble.merge(sum_of({1, 2}));
  EXPECT_EQ(ensemble.save().at("scatter").size(), points);
}

TEST_F(Merging, ARunInProgressHasFiniteResultsThatFitTheirAxes) {
  Accumulator accumulator(plan, 0);
  Ensemble ensemble(plan);
  ensemble.add(accumulator);
  EXPECT_TRUE(ensemble.results().arrays.empty());

  sample(accumulator, 1);
  ensemble.add(accumulator);
  const Results results = ensemble.results();
  EXPECT_EQ(results.samples, 1U);
  for (const auto& array : results.arrays) {
    std::size_t size = 1;
    for (const auto& axis : array.axes) {
      size *= axis == "/species" ? hydrogen()->species_count() : values(results, axis).size();
    }
    EXPECT_EQ(array.values.size(), size) << array.path;
    EXPECT_TRUE(std::ranges::all_of(array.values, [](double q) { return std::isfinite(q); }))
        << array.path;
  }
  for (const auto& number : results.summary.headlines) {
    EXPECT_TRUE(std::isfinite(number.value + number.error)) << number.name;
  }
}

TEST_F(Merging, RefusesAStateThatDoesNotFit) {
  EXPECT_THROW(Accumulator(plan, 1).restore(finished(0).save()), InputError);
  SavedState state = sum_of({0}).save();
  EXPECT_THROW(Ensemble(Plan({.grid_points = 12, .scatter_points = 25}, context)).restore(state),
               InputError);
  state.at("total.spatial.favre").pop_back();
  EXPECT_THROW(Ensemble(plan).restore(state), InputError);
}

}  // namespace
}  // namespace eddyline::stats::synthetic
