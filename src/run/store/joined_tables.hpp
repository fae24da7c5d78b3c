#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "run/store/checkpoint.hpp"
#include "run/store/roster.hpp"
#include "run/store/tables.hpp"

namespace eddyline::run {

/// Streams the rows of realizations into the tables of a new result, in the order that they are
/// given, and notes in the roster how many each has.
class JoinedTables {
 public:
  JoinedTables(const io::hdf5::Group& root, std::vector<TableLayout> layouts, Roster& roster);

  /// These finished realizations follow one another in an earlier result. Returns that, open.
  const io::hdf5::File& append(const std::filesystem::path& result, IndexRange realizations);
  void append(Checkpoint& checkpoint);
  void finish();

  [[nodiscard]] const std::vector<TableLayout>& layouts() const { return layouts_; }

 private:
  /// An earlier result, open, with the first row of each listed realization in each table.
  struct Source {
    std::filesystem::path path;
    io::hdf5::File file;
    std::vector<std::uint64_t> listed;
    std::map<std::string, std::vector<double>> first_rows;
  };

  const Source& open(const std::filesystem::path& result);
  void note_rows(std::size_t table, std::size_t rows);

  std::vector<TableLayout> layouts_;
  std::vector<TableWriter> writers_;
  Roster& roster_;
  std::optional<Source> source_;
  bool has_single_record_ = false;  ///< some realization has filled the tables that take only one
};

}  // namespace eddyline::run
