#pragma once

#include <functional>
#include <string>

namespace eddyline::run {

/// The processes that share a run: the ranks of an MPI launcher, or else this process alone.
/// MPI carries only orders and progress; results travel through the file system, which the ranks
/// must share. One thread at a time may call these methods.
class Cluster {
 public:
  /// This process alone.
  Cluster() = default;
  /// Starts MPI if, and only if, a launcher started this process as one of several. Throws
  /// InputError if it did and this build has no MPI.
  [[nodiscard]] static Cluster from_launcher();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster();

  [[nodiscard]] int size() const { return size_; }
  /// The root owns the outputs, hands out the work and talks to the user.
  [[nodiscard]] bool is_root() const { return rank_ == 0; }
  [[nodiscard]] int ranks_on_this_machine() const { return neighbours_; }

  /// Every rank calls this. If `action` throws on any of them, all throw the same error.
  void together(const std::function<void()>& action) const;
  /// Every rank calls this, and gets the root's bytes.
  [[nodiscard]] std::string broadcast(std::string bytes) const;

  /// Sends a question to the root, and waits for its answer.
  [[nodiscard]] std::string ask_root(const std::string& question) const;
  /// On the root: waits for one question, and answers it.
  void answer(const std::function<std::string(const std::string&)>& reply) const;

 private:
  Cluster(int rank, int size, int neighbours) : rank_(rank), size_(size), neighbours_(neighbours) {}

  int rank_ = 0, size_ = 1, neighbours_ = 1;
};

}  // namespace eddyline::run
