#include "run/process/pool.hpp"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#include "eddyline/gas/errors.hpp"
#include "eddyline/run/console.hpp"
#include "eddyline/run/signals.hpp"
#include "run/process/threads.hpp"

namespace eddyline::run {
namespace {

TEST(Threads, AllWorkInTheChildOfAParentThatHasUsedThem) {
  const auto numbers_as_bits = [] {
    std::atomic<int> bits = 0;
    on_each_thread(3, [&](int thread) { bits += 1 << thread; });
    return bits.load();
  };
  numbers_as_bits();
  const pid_t child = ::fork();
  if (child == 0) {
    ::alarm(60);  // a hang is a failure
    ::_exit(numbers_as_bits());
  }
  int status = 0;
  ASSERT_EQ(::waitpid(child, &status, 0), child);
  ASSERT_TRUE(WIFEXITED(status));
  EXPECT_EQ(WEXITSTATUS(status), 0b111);
}

TEST(Pool, PerformsEachTaskOnceThoughSomeFail) {
  using Status = TaskOutcome::Status;
  std::vector<std::atomic<int>> performed(100);
  std::vector<std::string> messages(100);
  const Workload workload{
      .tasks = 100,
      .perform =
          [&](std::size_t task, const Heartbeat&) {
            ++performed[task];
            return TaskOutcome{task % 7 == 0 ? Status::failed : Status::finished,
                               std::to_string(task)};
          },
      .on_outcome = [&](std::size_t task,
                        const TaskOutcome& outcome) { messages[task] += outcome.message; },
      .on_tick = [](double) {}};
  EXPECT_EQ(share_out({}, 3, workload, Console()), 0);
  for (std::size_t task = 0; task < 100; ++task) {
    EXPECT_EQ(performed[task], 1);
    EXPECT_EQ(messages[task], std::to_string(task));
  }
}

TEST(Pool, TheLastTasksTakeTurnsButNeverOnMoreCoresThanAsked) {
  // Each task goes on until all four have begun, which two cores allow only if they take turns.
  std::atomic<int> begun = 0, computing = 0, too_many = 0;
  const Workload workload{.tasks = 4,
                          .perform =
                              [&](std::size_t, const Heartbeat& heartbeat) {
                                ++begun;
                                for (int beat = 0; begun < 4; ++beat) {
                                  if (beat == 10'000) throw std::runtime_error("no turns");
                                  if (++computing > 2) ++too_many;
                                  std::this_thread::sleep_for(std::chrono::milliseconds(1));
                                  --computing;
                                  heartbeat(1.0);
                                }
                                return TaskOutcome{};
                              },
                          .on_outcome = [](std::size_t, const TaskOutcome&) {},
                          .on_tick = [](double) {}};
  if (std::getenv("OMP_PROC_BIND") != nullptr || std::getenv("OMP_PLACES") != nullptr) GTEST_SKIP();
  EXPECT_EQ(share_out({}, 2, workload, Console()), 0);
  EXPECT_EQ(too_many, 0);
}

TEST(Pool, AnExceptionStopsTheOtherTasksAndReachesTheCaller) {
  std::atomic<int> begun = 0;
  const auto perform = [&](std::size_t task, const Heartbeat& heartbeat) {
    ++begun;
    if (task == 0) throw ComputationError("the disk is full");
    while (heartbeat(1.0)) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return TaskOutcome{TaskOutcome::Status::interrupted, ""};
  };
  const Workload workload{50, perform, [](std::size_t, const TaskOutcome&) {}, [](double) {}};
  EXPECT_THAT([&] { static_cast<void>(share_out({}, 2, workload, Console())); },
              testing::ThrowsMessage<ComputationError>(testing::StrEq("the disk is full")));
  EXPECT_LE(begun, 2);
}

TEST(Duration, IsReadWithAUnitOrAsSlurmWritesIt) {
  for (const auto& [text, seconds] : {std::pair{"90", 90.0},
                                      {"45 min", 2700.0},
                                      {"2h", 7200.0},
                                      {"1.5 d", 129600.0},
                                      {"10:30", 630.0},
                                      {"1:30:00", 5400.0},
                                      {"2-12", 216000.0},
                                      {"2-12:30", 217800.0},
                                      {"2-12:00:01", 216001.0}}) {
    EXPECT_DOUBLE_EQ(parse_duration(text, "--walltime"), seconds) << text;
  }
  for (const char* bad : {"", "0", "-5", "soon", "5 kg", "1:2:3:4", "1:-2", "inf", "nan"}) {
    EXPECT_THROW(static_cast<void>(parse_duration(bad, "--walltime")), InputError) << bad;
  }
}

TEST(Duration, IsShownInItsTwoLargestUnits) {
  EXPECT_EQ(format_duration(1.23), "1.2 s");
  EXPECT_EQ(format_duration(59.7), "1 min 00 s");
  EXPECT_EQ(format_duration(5 * 3600 + 7 * 60), "5 h 07 min");
  EXPECT_EQ(format_duration(51 * 3600), "2 d 3 h");
}

}  // namespace
}  // namespace eddyline::run
