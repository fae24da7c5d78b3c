#include "run/process/cores.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <thread>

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

/// Slurm need not bind a task to its cores, and then only the environment tells of them.
std::optional<int> slurm_share(int ranks_on_this_machine) {
  const int of_task = count_in_environment("SLURM_CPUS_PER_TASK");
  const int of_node = count_in_environment("SLURM_CPUS_ON_NODE");
  if (of_node == 0) return of_task > 0 ? std::optional(of_task) : std::nullopt;
  const int tasks = count_in_environment("SLURM_STEP_TASKS_PER_NODE");  // as in "4(x2),3"
  return of_node / std::max({tasks, ranks_on_this_machine, 1});
}

}  // namespace

std::optional<double> cpu_quota(const std::filesystem::path& root) {
  std::optional<double> tightest;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    const auto fields = io::split(line, ':');  // "0::/path", or "4:cpu,cpuacct:/path"
    if (fields.size() < 3) continue;
    const std::string_view controllers = fields[1];
    if (!controllers.empty() && std::ranges::count(io::split(controllers, ','), "cpu") == 0)
      continue;
    // A container may see its own group as the top one, and none of the path.
    const std::filesystem::path path(line.substr(fields[0].size() + controllers.size() + 2));
    for (auto group = path.relative_path();; group = group.parent_path()) {
      if (const auto quota = quota_of_group(root / "sys/fs/cgroup" / controllers / group)) {
        tightest = std::min(*quota, tightest.value_or(*quota));
      }
      if (group.empty()) break;
    }
  }
  return tightest;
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
