#include "eddyline/run/sweep.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "eddyline/gas/errors.hpp"
#include "eddyline/run/sweep_table.hpp"

namespace eddyline::run {
namespace {

using testing::ElementsAre;

TEST(Variation, SplitsOnlyAtCommasOutsideQuotesAndBrackets) {
  EXPECT_THAT(parse_variation("eddies.max_size = 3 mm, 7 mm").values, ElementsAre("3 mm", "7 mm"));
  EXPECT_THAT(parse_variation(R"(X="O2:1, N2:3.76",{O2: 1, AR: 4},[1, 2])").values,
              ElementsAre(R"("O2:1, N2:3.76")", "{O2: 1, AR: 4}", "[1, 2]"));
  EXPECT_THAT(parse_variation("mechanism=li's.yaml,b.yaml").values,
              ElementsAre("li's.yaml", "b.yaml"));
  for (const char* bad : {"", "eddies.C", "=1,2", "eddies.C=", "C=1,,2", "C=[1,2", "C=\"1,2"}) {
    EXPECT_THROW(static_cast<void>(parse_variation(bad)), InputError) << bad;
  }
}

/// The mean of paired_correlation over many sets of `pairs` normal pairs.
double mean_paired_correlation(double truth, std::uint64_t pairs) {
  constexpr int trials = 100;
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  double sum = 0.0;
  for (int trial = 0; trial < trials; ++trial) {
    ValuesByRealization first, second;
    for (std::uint64_t i = 0; i < pairs; ++i) {
      first[i] = normal(random);
      second[i] = 5.0 + 3.0 * (truth * first[i] + std::sqrt(1.0 - truth * truth) * normal(random));
    }
    sum += paired_correlation(first, second);
  }
  return sum / trials;
}

TEST(PairedCorrelation, ApproachesTheTruthFromBelow) {
  EXPECT_EQ(mean_paired_correlation(0.8, 4), 0.0);
  EXPECT_LT(mean_paired_correlation(0.8, 8), 0.8);
  // One standard error, (1 − ρ²)/√n, below ρ.
  EXPECT_NEAR(mean_paired_correlation(0.8, 256), 0.8 - 0.36 / 16.0, 0.01);
  EXPECT_NEAR(mean_paired_correlation(1.0, 8), 1.0, 1e-12);
  EXPECT_EQ(mean_paired_correlation(-0.8, 64), 0.0);
}

TEST(SweepCsv, TextStaysTextAndNumbersStayNumbers) {
  const SweepTable table{.index = {.keys = {"a", "b"},
                                   .points = {{.name = "=1+1",
                                               .file = "p.h5",
                                               .status = io::SweepPoint::Status::failed,
                                               .message = "said \"no\",\ntwice",
                                               .values = {{"a", "-2.5"}, {"b", "-2+3"}}}}},
                         .summaries = {{.headlines = {{"@peak", -1.5, 0.25, "K"}}}}};
  EXPECT_EQ(points_csv(table),
            "point,file,status,a,b,'@peak [K],'@peak_error [K],message\n"
            "'=1+1,p.h5,failed,-2.5,'-2+3,-1.5,0.25,\"said \"\"no\"\",\ntwice\"\n");
}

}  // namespace
}  // namespace eddyline::run
