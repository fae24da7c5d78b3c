#include "run/process/cores.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <map>

namespace eddyline::run {
namespace {

/// Of a machine whose /proc/self/cgroup is `memberships`, and whose /sys/fs/cgroup has these files.
std::optional<double> quota_with(const std::string& memberships,
                                 const std::map<std::string, std::string>& groups) {
  const auto root =
      std::filesystem::temp_directory_path() / ("cores-" + std::to_string(::getpid()));
  const auto write = [](const std::filesystem::path& file, const std::string& text) {
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file) << text << '\n';
  };
  write(root / "proc/self/cgroup", memberships);
  for (const auto& [name, text] : groups) write(root / "sys/fs/cgroup" / name, text);
  const auto quota = cpu_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

TEST(CpuQuota, IsTheTightestOnTheWayUp) {
  EXPECT_EQ(quota_with("0::/a/b:c", {{"a/b:c/cpu.max", "400000 100000"},
                                     {"a/cpu.max", "150000 100000"},
                                     {"cpu.max", "max 100000"}}),
            1.5);
  EXPECT_EQ(quota_with("0::/", {{"cpu.max", "200000 100000"}}), 2.0);
}

TEST(CpuQuota, IsFoundInVersionOneWhereAContainerSeesItsGroupAsTheTop) {
  EXPECT_EQ(quota_with("5:cpuset:/other\n4:cpu,cpuacct:/docker/abc",
                       {{"cpu,cpuacct/cpu.cfs_quota_us", "150000"},
                        {"cpu,cpuacct/cpu.cfs_period_us", "50000"}}),
            3.0);
}

TEST(CpuQuota, IsFoundHoweverVersionOneListsItsControllers) {
  for (const std::string listed : {"cpuacct,cpu", "cpu,cpuacct", "cpu", "cpuset,cpuacct,cpu"}) {
    for (const std::string mount : {"cpuacct,cpu", "cpu,cpuacct", "cpu", "cpu,cpuacct,cpuset"}) {
      EXPECT_EQ(quota_with("3:" + listed + ":/job\n2:memory:/other",
                           {{mount + "/job/cpu.cfs_quota_us", "200000"},
                            {mount + "/job/cpu.cfs_period_us", "100000"},
                            {mount + "/other/cpu.cfs_quota_us", "100000"},
                            {mount + "/other/cpu.cfs_period_us", "100000"}}),
                2.0)
          << listed << " mounted as " << mount;
    }
  }
}

TEST(CpuQuota, IsAbsentWithoutALimit) {
  EXPECT_EQ(quota_with("0::/a", {{"a/cpu.max", "max 100000"}}), std::nullopt);
  EXPECT_EQ(
      quota_with("1:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}),
      std::nullopt);
  EXPECT_EQ(quota_with("nonsense", {}), std::nullopt);
}

TEST(SlurmTasks, AreThoseOfTheNodeItself) {
  const std::vector expected{2, 2, 2, 1, 16, 16, 3};
  for (int node = 0; node < std::ssize(expected); ++node) {
    EXPECT_EQ(tasks_on_node("2(x3),1,16(x2),3", node), expected[node]) << node;
  }
}

TEST(SlurmTasks, AreThoseOfTheFullestNodeIfTheNodeIsUnknown) {
  EXPECT_EQ(tasks_on_node("1,4(x2),3", -1), 4);
  EXPECT_EQ(tasks_on_node("1,4(x2),3", 4), 4);
  EXPECT_EQ(tasks_on_node("", 0), 0);
  EXPECT_EQ(tasks_on_node("nonsense(x", 0), 0);
}

}  // namespace
}  // namespace eddyline::run
