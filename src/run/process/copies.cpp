#include "eddyline/run/copies.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <thread>

#include "eddyline/gas/errors.hpp"
#include "run/process/environment.hpp"
#include "run/process/stopwatch.hpp"

namespace eddyline::run {
namespace {

#ifdef EDDYLINE_WITH_MPI
constexpr const char* way_to_join =
    "Give srun --mpi=pmix (for MPICH and Intel MPI, --mpi=pmi2), or use the mpirun of the MPI that "
    "eddyline was built with";
#else
constexpr const char* way_to_join =
    "This build has no MPI, so use a job array with --only and merge, or build it with MPI";
#endif

/// The copies meet at a file beside their output: the first creates it, and each of the others adds
/// a byte. Creating and opening a file are what NFS keeps coherent between nodes.
bool meets_another_copy(const std::filesystem::path& roll, int copies) {
  const int created = ::open(roll.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (created < 0) {
    if (errno != EEXIST) return false;  // claiming the output will say what is wrong
    std::ofstream(roll, std::ios::app) << '+';
    return true;
  }
  ::close(created);

  constexpr double wait_for_any = 3.0, wait_for_all = 30.0;  // s
  std::streamoff others = 0;
  for (const Stopwatch waited;
       others < copies - 1 && waited.seconds() < (others > 0 ? wait_for_all : wait_for_any);) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    others = std::ifstream(roll, std::ios::ate).tellg();
  }
  ::unlink(roll.c_str());
  return others > 0;
}

}  // namespace

void refuse_unjoined_copies(const Cluster& cluster, const std::filesystem::path& output) {
  const int copies =
      std::max({count_in_environment("SLURM_STEP_NUM_TASKS"), count_in_environment("PMI_SIZE"),
                count_in_environment("OMPI_COMM_WORLD_SIZE")});
  if (cluster.size() > 1 || copies <= 1) return;
  const auto named = output.has_filename() ? output : output.parent_path();  // "study/"
  // A job that is killed during the wait leaves the file, and must not meet it when it is requeued.
  const auto roll =
      named.parent_path() / fmt::format(".{}.{}.{}.{}.copies", named.filename().string(),
                                        count_in_environment("SLURM_JOB_ID"),
                                        count_in_environment("SLURM_RESTART_COUNT"),
                                        count_in_environment("SLURM_STEP_ID"));
  if (!meets_another_copy(roll, copies)) return;
  throw InputError(fmt::format(
      "{} copies of eddyline were started for {}, but MPI has not joined them, so none of them "
      "runs. {}; or start one task, with all the cores of a node (srun --ntasks=1 "
      "--cpus-per-task=N)",
      copies, output.string(), way_to_join));
}

}  // namespace eddyline::run
