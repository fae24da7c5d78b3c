#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

/// The project's one wrapper over HDF5. Every dataset has units, and every axis a dimension scale,
/// so that xarray opens each group as it is.
///
///     auto file = hdf5::File::create("flame.h5");
///     file.write_axis("species", names);
///     const auto profile = file.create_group("profile");
///     profile.write_axis("x", x, "m");
///     profile.write("T", T, "K", {"x"});
///     profile.write("Y", Y, "1", {"/species", "x"});
///     file.close();
///
/// NOT THREAD-SAFE: only one thread at a time may use any of this, even on different files.
/// A failure to open or read throws InputError, and a failure to write throws ComputationError;
/// both name the file and the object. HDF5 itself prints nothing.
namespace eddyline::io::hdf5 {

/// The coordinate along each axis of a dataset, slowest first. Each is the name of an axis in the
/// dataset's group, or the absolute path of one in a group above it.
using Axes = std::vector<std::string>;
using NamedArrays = std::map<std::string, std::vector<double>>;

struct OpenFile;

/// A place in a file: cheap to copy, and usable until the file is closed. A `name` may be a path,
/// relative or absolute; writing creates the groups on the way, and refuses a name that exists.
class Group {
 public:
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool contains(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> groups() const;    ///< names, sorted
  [[nodiscard]] std::vector<std::string> datasets() const;  ///< names, sorted
  /// An existing group; or a dataset, to reach its attributes.
  [[nodiscard]] Group open(const std::string& name) const;
  /// Opens the group if it exists.
  Group create_group(const std::string& name) const;  // NOLINT(modernize-use-nodiscard)
  void remove(const std::string& name) const;

  /// Coordinates. An index axis counts 0, 1, ... for rows that have no natural coordinate.
  void write_axis(const std::string& name, std::span<const double> values,
                  const std::string& units) const;
  void write_axis(const std::string& name, const std::vector<std::string>& labels) const;
  void write_index_axis(const std::string& name, std::size_t size) const;

  /// The shape is that of the axes, and the values are in row-major order. Units are as UDUNITS
  /// writes them ("W m-3", "m s-1"), and "1" for a pure number. Refuses NaN and infinity.
  void write(const std::string& name, std::span<const double> values, const std::string& units,
             const Axes& axes) const;
  void write(const std::string& name, std::span<const std::int64_t> values,
             const std::string& units, const Axes& axes) const;
  void write(const std::string& name, const std::vector<std::string>& texts,
             const std::string& axis) const;
  void write_scalar(const std::string& name, double value, const std::string& units) const;
  void write_text(const std::string& name, const std::string& text) const;  ///< UTF-8

  enum class Type { real, integer };
  /// Datasets that start empty and grow along their first axis, which must be a growing axis.
  /// The caller appends the same number of rows to the axis and to each dataset along it.
  void create_growing_axis(const std::string& name, const std::string& units,
                           Type type = Type::real) const;
  void create_growing(const std::string& name, const std::string& units, const Axes& axes,
                      Type type = Type::real) const;
  void append(const std::string& name, std::span<const double> rows) const;  ///< whole rows
  /// Extends a growing axis to `size` entries, each equal to its index.
  void extend_index_axis(const std::string& name, std::size_t size) const;
  void truncate(const std::string& name, std::size_t rows) const;

  [[nodiscard]] std::vector<std::size_t> shape(const std::string& name) const;
  /// Any numeric dataset, or at most `rows` of its rows from `first_row` on.
  [[nodiscard]] std::vector<double> read(
      const std::string& name, std::size_t first_row = 0,
      std::size_t rows = std::numeric_limits<std::size_t>::max()) const;
  [[nodiscard]] double read_scalar(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> read_texts(const std::string& name) const;
  [[nodiscard]] std::string read_text(const std::string& name) const;

  /// The saved state of a realization or of statistics, bit for bit, as the group `name`.
  void write_arrays(const std::string& name, const NamedArrays& arrays) const;
  [[nodiscard]] NamedArrays read_arrays(const std::string& name) const;

  /// Setting an attribute replaces one of the same name.
  void set_text(const std::string& attribute, const std::string& value) const;
  void set_number(const std::string& attribute, double value) const;
  void set_integer(const std::string& attribute, std::int64_t value) const;
  [[nodiscard]] bool has_attribute(const std::string& attribute) const;
  [[nodiscard]] std::string text(const std::string& attribute) const;
  [[nodiscard]] double number(const std::string& attribute) const;
  [[nodiscard]] std::int64_t integer(const std::string& attribute) const;

  /// Copies a group or a dataset, of this file or another, to `name`, in bounded memory. An axis
  /// that lies outside `source` must already be in this file, at the same absolute path.
  void copy(const Group& source, const std::string& name) const;

 protected:
  Group(std::shared_ptr<OpenFile> file, std::string path);
  [[nodiscard]] OpenFile& file() const { return *file_; }

 private:
  [[nodiscard]] std::string resolve(const std::string& name) const;

  std::shared_ptr<OpenFile> file_;
  std::string path_;
};

/// The root group of a file. It takes no lock. A file is whole only once close() has returned, so
/// write under a temporary name and rename afterwards.
class File : public Group {
 public:
  [[nodiscard]] static File create(const std::filesystem::path& path);  ///< replaces any file there
  [[nodiscard]] static File open_to_read(const std::filesystem::path& path);
  [[nodiscard]] static File open_to_update(const std::filesystem::path& path);

  /// Both put everything on the disk, and throw if they cannot, as when it is full. Without
  /// close(), the file closes silently when its last Group goes.
  void flush() const;
  void close() const;

 private:
  explicit File(std::shared_ptr<OpenFile> file);
};

}  // namespace eddyline::io::hdf5
