#include "run/store/tables.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

static_assert(std::endian::native == std::endian::little, "row logs are little-endian");

constexpr std::size_t numbers_in_a_block = std::size_t{1} << 17;  // 1 MB

std::size_t rows_in_a_block(std::size_t width) { return 1 + numbers_in_a_block / width; }

[[noreturn]] void fail_to_write_rows(const std::filesystem::path& file, int cause) {
  throw ComputationError(
      fmt::format("cannot write {}: {}", file.string(), std::generic_category().message(cause)));
}

bool has_index_axis(const TableLayout& layout) { return layout.columns[0].name != layout.axis; }

}  // namespace

std::size_t TableLayout::width() const {
  std::size_t sum = 0;
  for (const Column& column : columns) sum += column.width;
  return sum;
}

std::string TableLayout::key() const {
  std::string name = group;
  std::ranges::replace(name, '/', '-');
  return name;
}

void RowLog::append(std::span<const double> numbers) {
  tail.insert(tail.end(), numbers.begin(), numbers.end());
  if (tail.size() < numbers_in_a_block / 4) return;

  std::fstream stream(
      file, std::ios::binary | std::ios::out | (in_file > 0 ? std::ios::in : std::ios::trunc));
  stream.seekp(static_cast<std::streamoff>(in_file * sizeof(double)));
  stream.write(reinterpret_cast<const char*>(tail.data()), std::ssize(as_bytes(std::span(tail))));
  stream.close();
  if (!stream) fail_to_write_rows(file, errno);
  in_file += tail.size();
  tail.clear();
}

void RowLog::sync() const {
  if (in_file == 0) return;
  const int descriptor = ::open(file.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_write_rows(file, errno);
  const int cause = ::fsync(descriptor) == 0 ? 0 : errno;
  ::close(descriptor);
  if (cause != 0 && cause != EINVAL) fail_to_write_rows(file, cause);
}

bool RowLog::is_whole() const {
  if (in_file == 0) return true;
  std::error_code error;
  return std::filesystem::file_size(file, error) >= in_file * sizeof(double) && !error;
}

void RowLog::replay(std::size_t width,
                    const std::function<void(std::span<const double>)>& take) const {
  std::ifstream stream;
  if (in_file > 0) stream.open(file, std::ios::binary);
  std::vector<double> block;
  for (std::size_t done = 0; done < in_file; done += block.size()) {
    block.resize(std::min(in_file - done, rows_in_a_block(width) * width));
    stream.read(reinterpret_cast<char*>(block.data()), std::ssize(as_bytes(std::span(block))));
    if (!stream) throw InputError(fmt::format("{} is missing or cut short", file.string()));
    take(block);
  }
  take(tail);
}

TableWriter::TableWriter(const io::hdf5::Group& root, TableLayout layout)
    : layout_(std::move(layout)), group_(root.create_group(layout_.group)) {
  using Type = io::hdf5::Group::Type;
  if (has_index_axis(layout_)) group_.create_growing_axis(layout_.axis, "1", Type::integer);
  for (const Column& column : layout_.columns) {
    if (column.name == layout_.axis) {
      group_.create_growing_axis(column.name, column.units, column.type);
    } else {
      io::hdf5::Axes axes{layout_.axis};
      if (!column.axis.empty()) axes.push_back(column.axis);
      group_.create_growing(column.name, column.units, axes, column.type);
    }
    group_.open(column.name).set_text("long_name", column.description);
  }
}

void TableWriter::append(const RowLog& log) {
  log.replay(layout_.width(), [&](std::span<const double> rows) {
    buffer_.insert(buffer_.end(), rows.begin(), rows.end());
    if (buffer_.size() >= numbers_in_a_block) write_buffered_rows();
  });
}

void TableWriter::append(const io::hdf5::Group& other_root, std::size_t first_row,
                         std::size_t rows) {
  if (rows == 0) return;
  write_buffered_rows();
  const auto source = other_root.open(layout_.group);
  for (const Column& column : layout_.columns) {
    const std::size_t block = rows_in_a_block(column.width);
    for (std::size_t done = 0; done < rows; done += block) {
      const std::size_t count = std::min(block, rows - done);
      const auto values = source.read(column.name, first_row + done, count);
      if (values.size() != count * column.width) {
        throw InputError(fmt::format("/{}/{} is cut short", layout_.group, column.name));
      }
      group_.append(column.name, values);
    }
  }
  rows_ += rows;
}

void TableWriter::finish() {
  write_buffered_rows();
  if (has_index_axis(layout_)) group_.extend_index_axis(layout_.axis, rows_);
}

void TableWriter::write_buffered_rows() {
  if (buffer_.empty()) return;
  const std::size_t width = layout_.width();
  std::size_t offset = 0;
  std::vector<double> values;
  for (const Column& column : layout_.columns) {
    values.clear();
    for (std::size_t start = offset; start < buffer_.size(); start += width) {
      values.insert(values.end(), &buffer_[start], &buffer_[start] + column.width);
    }
    group_.append(column.name, values);
    offset += column.width;
  }
  rows_ += buffer_.size() / width;
  buffer_.clear();
}

}  // namespace eddyline::run
