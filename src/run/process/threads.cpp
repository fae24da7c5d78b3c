#include "run/process/threads.hpp"

#include <omp.h>
#include <unistd.h>

#include <thread>
#include <vector>

namespace eddyline::run {
namespace {

const pid_t first_process = ::getpid();

}  // namespace

void on_each_thread(int count, const std::function<void(int)>& work) {
  if (::getpid() == first_process) {
#pragma omp parallel num_threads(count)
    work(omp_get_thread_num());
    return;
  }
  // After a fork, OpenMP would wait for threads that only the parent has. GCC's always does so,
  // and LLVM's once joblib has set KMP_INIT_AT_FORK.
  std::vector<std::thread> others;
  for (int number = 1; number < count; ++number) others.emplace_back(work, number);
  work(0);
  for (std::thread& other : others) other.join();
}

}  // namespace eddyline::run
