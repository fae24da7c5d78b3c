#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "eddyline/odt/records.hpp"
#include "eddyline/stats/accumulator.hpp"
#include "run/store/provenance.hpp"
#include "run/store/tables.hpp"

namespace eddyline::run {

/// One realization at one instant: enough to go on from, and enough to put it in a result.
struct Checkpoint {
  /// Files hold these numbers.
  enum class Stage : std::uint8_t { running = 0, finished = 1, failed = 2 };

  std::uint64_t index = 0;
  Stage stage = Stage::running;
  double time = 0.0;     ///< [s]
  std::string failure;   ///< a failed realization has nothing else
  odt::SavedState line;  ///< only while it is running
  stats::SavedState statistics;
  std::map<std::string, RowLog> logs;       ///< by TableLayout::key()
  std::vector<double> profile;              ///< the cells of the line, as in a snapshot
  std::map<std::string, double> headlines;  ///< of this realization alone, for paired errors
};

/// The folder OUT.h5.checkpoint, with a file for each realization that OUT.h5 does not yet hold as
/// finished. The thread that runs a realization is the only one to write its file, and replaces it
/// atomically; so the cost of a checkpoint does not depend on the size of the ensemble.
class CheckpointFolder {
 public:
  explicit CheckpointFolder(const std::filesystem::path& output);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// The file with the case and the steady flames; see references.hpp.
  [[nodiscard]] std::filesystem::path references() const { return path_ / "references.h5"; }
  [[nodiscard]] std::filesystem::path file(std::uint64_t index) const;
  [[nodiscard]] std::filesystem::path log_file(std::uint64_t index, const std::string& table) const;
  /// The realizations that have a file, ascending.
  [[nodiscard]] std::vector<std::uint64_t> indices() const;

  /// Takes the Hdf5Lock itself, and does not hold it while it waits for the disk.
  void save(const Checkpoint& checkpoint) const;

  /// The caller of these two holds an Hdf5Lock. A damaged checkpoint is an InputError.
  [[nodiscard]] Checkpoint load(std::uint64_t index) const;
  /// Those that wrote the references, which must exist, and the sound checkpoints.
  [[nodiscard]] Programs programs() const;

  void create() const;
  void remove(std::uint64_t index, const std::vector<TableLayout>& tables) const;
  /// Removes our files, and the folder if it held no others.
  void clear() const;

 private:
  std::filesystem::path path_;
};

}  // namespace eddyline::run
