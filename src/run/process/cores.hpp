#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "eddyline/run/cluster.hpp"

/// How many cores this process may keep busy.
namespace eddyline::run {

/// The threads that a rank should use: `asked`; or, if that is zero, OMP_NUM_THREADS; or else its
/// share of the cores that its affinity, its container's quota and its Slurm allocation leave it.
[[nodiscard]] int thread_count(const Cluster& cluster, int asked);

/// The tightest quota of processor time, in cores, on this process's control groups of either
/// version and on those above them. `root` stands for "/".
[[nodiscard]] std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

/// From Slurm's list of the tasks on each node, where "2(x3),1" means 2, 2, 2 and 1. Nodes count
/// from zero, and one that is not in the list is taken for the fullest.
[[nodiscard]] int tasks_on_node(std::string_view counts, int node);

}  // namespace eddyline::run
