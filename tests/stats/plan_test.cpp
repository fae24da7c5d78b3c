#include <gmock/gmock.h>

#include "eddyline/gas/errors.hpp"
#include "stats/synthetic_lines.hpp"

namespace eddyline::stats::synthetic {
namespace {

TEST(Plan, NamesTheKeyAtFault) {
  const std::vector<std::pair<Options, std::string>> cases{
      {{.grid_points = 2}, "statistics.grid_points"},
      {{.conditional = {{"Y_XY", {}}}}, "statistics.conditional.Y_XY: this case has no such"},
      {{.conditional = {{"u", {.min = 0.0}}}}, "statistics.conditional.u: this variable has no"},
      {{.conditional = {{"T", {.bins = 0}}}}, "statistics.conditional.T: expected 1 to"},
      {{.conditional = {{"T", {.min = 9e3}}}}, "statistics.conditional.T: min (9000)"},
      {{.conditional = {{"Z", {.logarithmic = true}}}}, "statistics.conditional.Z: logarithmic"},
      {{.fuel = "CH4"}, "statistics.fuel"},
      {{.progress_windows = {{0.6, 0.5}}}, "statistics.progress_windows"},
      {{.heat_release_pdf = {.min = 0.0}}, "statistics.heat_release_pdf"},
      {{.extinction_threshold = 2.0}, "statistics.extinction_threshold"},
      {{.scatter_points = 10'000'000}, "statistics.scatter_points"},
      {{.probe_temperatures = {-1.0}}, "statistics.probe_temperatures"},
      {{.peak_species = {"CO"}}, "statistics.peak_species"},
      {{.batches = 3}, "statistics.batches"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { return Plan(bad.first, premixed(10)); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(bad.second)));
  }
}

TEST(Plan, LeavesOutWhatTwinStreamsDoNotDefine) {
  const Context context = between(premixed(2).left, premixed(2).left, 2);
  const auto results = gather({}, context, Line(context, faces(5)));
  for (const char* path : {"/spatial/mean/Z", "/spatial/mean/chi", "/conditional/Z/bins"}) {
    EXPECT_EQ(results.find(path), nullptr) << path;
  }
  EXPECT_NE(results.find("/conditional/progress/bins"), nullptr);
  EXPECT_THAT(results.summary.notes, testing::Contains(testing::HasSubstr("chi are left out")));
}

TEST(Plan, TellsPremixedFromNonPremixed) {
  EXPECT_FALSE(Plan({}, premixed(2)).is_nonpremixed());
  const Plan plan({}, nonpremixed(2));
  EXPECT_TRUE(plan.is_nonpremixed());
  EXPECT_THAT(plan.notes(), testing::Contains(testing::HasSubstr("progress variable")));
}

TEST(Accumulator, RefusesALineThatIsNotFinite) {
  const Context context = premixed(2);
  Line line(context, faces(5));
  line.T[2] = std::nan("");
  EXPECT_THAT([&] { return gather({}, context, line); },
              testing::ThrowsMessage<ComputationError>(testing::HasSubstr("at x = 0.005 m")));
}

}  // namespace
}  // namespace eddyline::stats::synthetic
