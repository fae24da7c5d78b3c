#include "run/process/cores.hpp"

#include <omp.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "eddyline/io/text.hpp"
#include "run/process/environment.hpp"

namespace eddyline::run {
namespace {

/// A group without a quota has "max" or -1 for it.
std::optional<double> quota_of_group(const std::filesystem::path& group) {
  double quota = 0.0, period = 0.0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0.0 && period > 0.0 ? std::optional(quota / period) : std::nullopt;
}

bool lists_cpu(std::string_view controllers) {
  return std::ranges::count(io::split(controllers, ','), "cpu") > 0;
}

/// Where the groups of a line of /proc/self/cgroup are mounted. Version 1 names a folder for its
/// controllers, but need not list the same ones as that line does, nor in the same order.
std::vector<std::filesystem::path> mounts_of(std::string_view controllers,
                                             const std::filesystem::path& top) {
  if (controllers.empty()) return {top};
  std::vector<std::filesystem::path> mounts;
  if (!lists_cpu(controllers)) return mounts;
  std::error_code missing;
  for (const auto& entry : std::filesystem::directory_iterator(top, missing)) {
    if (lists_cpu(entry.path().filename().string())) mounts.push_back(entry.path());
  }
  return mounts;
}

int tasks_on_this_node() {
  const char* const counts = std::getenv("SLURM_STEP_TASKS_PER_NODE");
  const bool knows_node = std::getenv("SLURM_NODEID") != nullptr;
  return tasks_on_node(counts == nullptr ? "" : counts,
                       knows_node ? count_in_environment("SLURM_NODEID") : -1);
}

/// Slurm need not bind a task to its cores, and then only the environment tells of them.
std::optional<int> slurm_share(int ranks_on_this_machine) {
  const int of_task = count_in_environment("SLURM_CPUS_PER_TASK");
  const int of_node = count_in_environment("SLURM_CPUS_ON_NODE");
  if (of_node == 0) return of_task > 0 ? std::optional(of_task) : std::nullopt;
  return of_node / std::max({tasks_on_this_node(), ranks_on_this_machine, 1});
}

}  // namespace

std::optional<double> cpu_quota(const std::filesystem::path& root) {
  std::optional<double> tightest;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    const auto fields = io::split(line, ':');  // "0::/path", or "4:cpu,cpuacct:/path"
    if (fields.size() < 3) continue;
    const std::string_view controllers = fields[1];
    // A container may see its own group as the top one, and none of the path.
    const std::filesystem::path path(line.substr(fields[0].size() + controllers.size() + 2));
    for (const auto& mount : mounts_of(controllers, root / "sys/fs/cgroup")) {
      for (auto group = path.relative_path();; group = group.parent_path()) {
        if (const auto quota = quota_of_group(mount / group)) {
          tightest = std::min(*quota, tightest.value_or(*quota));
        }
        if (group.empty()) break;
      }
    }
  }
  return tightest;
}

int tasks_on_node(std::string_view counts, int node) {
  const auto leading_count = [](std::string_view text) {
    int count = 0;
    std::from_chars(text.data(), text.data() + text.size(), count);
    return std::max(count, 0);
  };
  int most = 0;
  for (const std::string_view item : io::split(counts, ',')) {
    const std::size_t times = item.find("(x");
    const int nodes = times == std::string_view::npos ? 1 : leading_count(item.substr(times + 2));
    if (node >= 0 && node < nodes) return leading_count(item);
    if (node >= 0) node -= nodes;
    most = std::max(most, leading_count(item));
  }
  return most;
}

int thread_count(const Cluster& cluster, int asked) {
  if (asked > 0) return asked;
  int threads = omp_get_max_threads();
  if (count_in_environment("OMP_NUM_THREADS") > 0) return threads;

  const int ranks = cluster.ranks_on_this_machine();
  const double cores = std::thread::hardware_concurrency();
  threads = std::min(
      threads, static_cast<int>(std::ceil(std::min(cores, cpu_quota().value_or(cores)))) / ranks);
  return std::max(std::min(threads, slurm_share(ranks).value_or(threads)), 1);
}

}  // namespace eddyline::run
