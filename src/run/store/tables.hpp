#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "eddyline/io/hdf5.hpp"

/// Whatever grows with a run is a table. Each realization streams its rows to disk, and the result
/// holds them in the order of the realizations, with a dataset for each column.
namespace eddyline::run {

struct Column {
  std::string name, units, description;
  io::hdf5::Group::Type type = io::hdf5::Group::Type::real;
  std::string axis;       ///< the absolute path of a second axis, if the column has one
  std::size_t width = 1;  ///< the length of that axis
};

struct TableLayout {
  std::string group;  ///< "snapshots/cells"
  /// The axis along the rows: the first column if it has this name, or else an index.
  std::string axis;
  std::vector<Column> columns;
  bool one_realization_only = false;  ///< the lowest that has any rows

  [[nodiscard]] std::size_t width() const;  ///< numbers in a row
  /// A name for files and arrays: "snapshots-cells".
  [[nodiscard]] std::string key() const;
};

/// The numbers that one realization has added to one table: the first of them in a file that only
/// grows, as little-endian doubles, and the latest in memory. A checkpoint records the length of
/// the first and a copy of the second, so whatever a crash leaves at the end of the file is
/// ignored.
struct RowLog {
  std::filesystem::path file;
  std::size_t in_file = 0;
  std::vector<double> tail;

  [[nodiscard]] std::size_t size() const { return in_file + tail.size(); }
  /// Moves the tail to the file when it grows long.
  void append(std::span<const double> numbers);
  /// Makes the file's part last through a power cut.
  void sync() const;
  /// Whether the file is as long as it should be.
  [[nodiscard]] bool is_whole() const;
  /// Passes on everything, in blocks of whole rows.
  void replay(std::size_t width, const std::function<void(std::span<const double>)>& take) const;
};

/// Fills one table of a new result, in bounded memory.
class TableWriter {
 public:
  TableWriter(const io::hdf5::Group& root, TableLayout layout);

  void append(const RowLog& log);
  /// Appends rows of the same table in another result.
  void append(const io::hdf5::Group& other_root, std::size_t first_row, std::size_t rows);
  void finish();

 private:
  void write_buffered_rows();

  TableLayout layout_;
  io::hdf5::Group group_;
  std::vector<double> buffer_;
  std::size_t rows_ = 0;
};

}  // namespace eddyline::run
