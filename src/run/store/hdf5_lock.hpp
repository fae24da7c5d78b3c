#pragma once

#include <pthread.h>

#include <mutex>

namespace eddyline::run {

/// The HDF5 library has global state and serves one thread at a time. Declare one of these before
/// any file, so that it outlives the file.
class Hdf5Lock {
 public:
  Hdf5Lock() : lock_(mutex()) {}

  /// Lets other threads use HDF5 during work that does not need it.
  template <class Work>
  auto released(const Work& work) {
    struct Retake {
      std::unique_lock<std::mutex>& lock;
      ~Retake() { lock.lock(); }
    };
    lock_.unlock();
    const Retake retake{lock_};
    return work();
  }

 private:
  /// A fork waits for its turn, or else the child would inherit a lock that nobody gives back.
  static std::mutex& mutex() {
    static std::mutex one;
    [[maybe_unused]] static const int registered =
        ::pthread_atfork([] { one.lock(); }, [] { one.unlock(); }, [] { one.unlock(); });
    return one;
  }

  std::unique_lock<std::mutex> lock_;
};

}  // namespace eddyline::run
