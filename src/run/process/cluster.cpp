#include "eddyline/run/cluster.hpp"

#include <cstdlib>
#include <stdexcept>

#include "eddyline/gas/errors.hpp"
#include "run/process/environment.hpp"

#ifdef EDDYLINE_WITH_MPI
#include <mpi.h>

#include <chrono>
#include <thread>
#endif

namespace eddyline::run {
namespace {

/// Open MPI, MPICH and its kin, and srun each say in the environment how many they started.
bool launched_as_one_of_several() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const int size = count_in_environment(name); size > 0) return size > 1;
  }
  return std::getenv("PMIX_RANK") != nullptr && count_in_environment("SLURM_STEP_NUM_TASKS") != 1;
}

}  // namespace

#ifdef EDDYLINE_WITH_MPI

namespace {

/// MPI's own waits spin, which would take a core from the realizations.
void doze_until(const std::function<void(int&)>& test) {
  int ready = 0;
  for (test(ready); ready == 0; test(ready)) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void send_bytes(const std::string& bytes, int rank) {
  MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, 0, MPI_COMM_WORLD);
}

/// `rank` may be MPI_ANY_SOURCE, and becomes the sender.
std::string receive_bytes(int& rank) {
  MPI_Status status;
  doze_until([&](int& ready) { MPI_Iprobe(rank, 0, MPI_COMM_WORLD, &ready, &status); });
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  rank = status.MPI_SOURCE;
  std::string bytes(static_cast<std::size_t>(size), '\0');
  MPI_Recv(bytes.data(), size, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return bytes;
}

void wait_for_all_ranks() {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  doze_until([&](int& ready) { MPI_Test(&request, &ready, MPI_STATUS_IGNORE); });
}

std::string broadcast_from(int rank, std::string bytes) {
  int size = static_cast<int>(bytes.size());
  MPI_Bcast(&size, 1, MPI_INT, rank, MPI_COMM_WORLD);
  bytes.resize(static_cast<std::size_t>(size));
  MPI_Bcast(bytes.data(), size, MPI_BYTE, rank, MPI_COMM_WORLD);
  return bytes;
}

}  // namespace

Cluster Cluster::from_launcher() {
  if (!launched_as_one_of_several()) return {};
  int threading = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  int rank = 0, size = 0, neighbours = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (threading < MPI_THREAD_SERIALIZED || size == 1) {
    MPI_Finalize();
    if (size == 1) return {};
    throw InputError("this MPI library does not support threads (MPI_THREAD_SERIALIZED)");
  }
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours);
  MPI_Comm_free(&machine);
  return {rank, size, neighbours};
}

Cluster::~Cluster() {
  if (size_ == 1) return;
  wait_for_all_ranks();  // a launcher kills the root as soon as another rank exits with an error
  MPI_Finalize();
}

void Cluster::together(const std::function<void()>& action) const {
  if (size_ == 1) return action();
  constexpr char bad_input = 'I', failure = 'F';
  std::string error;
  try {
    action();
  } catch (const InputError& caught) {
    error = bad_input + std::string(caught.what());
  } catch (const std::exception& caught) {
    error = failure + std::string(caught.what());
  }
  wait_for_all_ranks();
  int culprit = error.empty() ? size_ : rank_;
  MPI_Allreduce(MPI_IN_PLACE, &culprit, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (culprit == size_) return;
  error = broadcast_from(culprit, error);
  const auto where = culprit == 0 ? std::string() : "rank " + std::to_string(culprit) + ": ";
  if (error.front() == bad_input) throw InputError(where + error.substr(1));
  throw ComputationError(where + error.substr(1));
}

std::string Cluster::broadcast(std::string bytes) const {
  if (size_ == 1) return bytes;
  wait_for_all_ranks();
  return broadcast_from(0, std::move(bytes));
}

std::string Cluster::ask_root(const std::string& question) const {
  int root = 0;
  send_bytes(question, root);
  return receive_bytes(root);
}

void Cluster::answer(const std::function<std::string(const std::string&)>& reply) const {
  int asker = MPI_ANY_SOURCE;
  const std::string question = receive_bytes(asker);
  send_bytes(reply(question), asker);
}

#else

Cluster Cluster::from_launcher() {
  if (launched_as_one_of_several()) {
    throw InputError(
        "an MPI launcher started this program, but it was built without MPI; rebuild it where "
        "CMake finds MPI, or split the run with --only and merge");
  }
  return {};
}

Cluster::~Cluster() = default;

void Cluster::together(const std::function<void()>& action) const { action(); }

std::string Cluster::broadcast(std::string bytes) const { return bytes; }

std::string Cluster::ask_root(const std::string& /*question*/) const {
  throw std::logic_error("the root has nobody to ask");
}

void Cluster::answer(const std::function<std::string(const std::string&)>& /*reply*/) const {
  throw std::logic_error("the root has nobody to answer");
}

#endif

}  // namespace eddyline::run
