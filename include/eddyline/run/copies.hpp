#pragma once

#include <filesystem>

#include "eddyline/run/cluster.hpp"

namespace eddyline::run {

/// A launcher may start several copies of a program that MPI does not join, as srun does under
/// Slurm's default MpiDefault. Each of them calls this, and all that were given the same output
/// throw an InputError with the remedy. A copy with an output of its own goes on after a few
/// seconds, and any other process at once.
void refuse_unjoined_copies(const Cluster& cluster, const std::filesystem::path& output);

}  // namespace eddyline::run
