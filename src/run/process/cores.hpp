#pragma once

#include <filesystem>
#include <optional>

#include "eddyline/run/cluster.hpp"

/// How many cores this process may keep busy.
namespace eddyline::run {

/// The threads that a rank should use: `asked`; or, if that is zero, OMP_NUM_THREADS; or else its
/// share of the cores that its affinity, its container's quota and its Slurm allocation leave it.
[[nodiscard]] int thread_count(const Cluster& cluster, int asked);

/// The tightest quota of processor time, in cores, on this process's control groups of either
/// version and on those above them. `root` stands for "/".
[[nodiscard]] std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace eddyline::run
