#include <fmt/format.h>
#include <hdf5_hl.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "io/hdf5/handle.hpp"

namespace eddyline::io::hdf5 {
namespace {

using Extent = std::vector<hsize_t>;

constexpr hsize_t values_per_chunk = 512;
/// A damaged file can claim any size; no dataset of ours is read whole beyond this.
constexpr double most_values_read = 1U << 30U;

hsize_t count_values(std::span<const hsize_t> extent) {
  return std::accumulate(extent.begin(), extent.end(), hsize_t{1}, std::multiplies<>());
}

hsize_t values_per_row(const Extent& extent) { return count_values(std::span(extent).subspan(1)); }

void require_finite(const Access& access, std::span<const double> values) {
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    access.fail("it holds a value that is not finite");
  }
}

enum class Size { fixed, growing, compressed };

/// As a joint PDF is, of which a flame visits only a strip.
bool is_large_and_mostly_empty(std::span<const double> values) {
  constexpr std::size_t large = 50'000;
  return values.size() > large && std::ranges::count(values, 0.0) > std::ssize(values) / 2;
}

Handle create_dataset(const Access& access, hid_t type, const Extent& extent,
                      Size size = Size::fixed) {
  const Handle link = access.own(H5Pcreate(H5P_LINK_CREATE));
  const Handle layout = access.own(H5Pcreate(H5P_DATASET_CREATE));
  access.check(H5Pset_create_intermediate_group(link, 1));
  access.check(H5Pset_obj_track_times(layout, false));
  const int rank = static_cast<int>(extent.size());
  Extent limit = extent;
  if (size == Size::growing) {
    Extent chunk = extent;
    for (auto& length : chunk) length = std::max<hsize_t>(length, 1);
    chunk.at(0) = std::max<hsize_t>(values_per_chunk / values_per_row(chunk), 1);
    limit[0] = H5S_UNLIMITED;
    access.check(H5Pset_chunk(layout, rank, chunk.data()));
  }
  if (size == Size::compressed && rank > 1 && H5Zfilter_avail(H5Z_FILTER_DEFLATE) > 0) {
    Extent chunk = extent;
    chunk.at(0) = std::clamp<hsize_t>(32 * values_per_chunk / values_per_row(chunk), 1, extent[0]);
    access.check(H5Pset_chunk(layout, rank, chunk.data()));
    access.check(H5Pset_deflate(layout, 1));
  }
  const Handle space = access.own(H5Screate_simple(rank, extent.data(), limit.data()));
  return access.remember(
      access.own(H5Dcreate2(access.file(), access.path(), type, space, link, layout, H5P_DEFAULT)));
}

void fill_dataset(const Access& access, hid_t dataset, hid_t type, const void* values) {
  if (count_values(access.extent(dataset)) == 0) return;
  access.check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
}

void make_axis(const Access& access, hid_t dataset) {
  const std::string path = access.path();
  access.check(H5DSset_scale(dataset, path.substr(path.rfind('/') + 1).c_str()));
}

/// The axes of a new dataset, opened.
struct Coordinates {
  std::vector<Handle> scales;
  Extent extent;

  Coordinates(const Access& access, const Axes& names) {
    const std::string path = access.path();
    for (const auto& name : names) {
      const auto axis = name.starts_with('/') ? name : path.substr(0, path.rfind('/') + 1) + name;
      if (!access.exists(axis)) access.fail(fmt::format("its axis {} does not exist", axis));
      scales.push_back(access.to(axis).dataset());
      if (access.check(H5DSis_scale(scales.back())) == 0) {
        access.fail(fmt::format("{} is not an axis", axis));
      }
      extent.push_back(access.extent(scales.back()).at(0));
    }
  }

  void attach(const Access& access, hid_t dataset) const {
    for (unsigned axis = 0; axis < scales.size(); ++axis) {
      access.check(H5DSattach_scale(dataset, scales[axis], axis));
    }
  }
};

void write_along(const Access& access, const Axes& axes, hid_t type, const void* values,
                 std::size_t count, Size size = Size::fixed) {
  const Coordinates coordinates(access, axes);
  if (count != count_values(coordinates.extent)) {
    access.fail(fmt::format("it has {} values, and its axes need {}", count,
                            count_values(coordinates.extent)));
  }
  const Handle dataset = create_dataset(access, type, coordinates.extent, size);
  fill_dataset(access, dataset, type, values);
  coordinates.attach(access, dataset);
}

void write_as_axis(const Access& access, hid_t type, const void* values, std::size_t count) {
  const Handle dataset = create_dataset(access, type, {count});
  fill_dataset(access, dataset, type, values);
  make_axis(access, dataset);
}

std::vector<const char*> characters_of(const std::vector<std::string>& texts) {
  std::vector<const char*> pointers(texts.size());
  std::ranges::transform(texts, pointers.begin(), &std::string::c_str);
  return pointers;
}

hid_t stored_type(Group::Type type) {
  return type == Group::Type::real ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT64;
}

/// Some whole rows of a dataset, as HDF5 wants them for a transfer.
struct RowSelection {
  Handle in_file, in_memory;

  RowSelection(const Access& access, hid_t dataset, hsize_t first, hsize_t rows) {
    Extent count = access.extent(dataset), start(count.size(), 0);
    start[0] = first;
    count[0] = rows;
    in_file = access.own(H5Dget_space(dataset));
    in_memory = access.own(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
    access.check(
        H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  }
};

std::size_t readable_count(const Access& access, const Extent& extent) {
  if (std::accumulate(extent.begin(), extent.end(), 1.0, std::multiplies<>()) > most_values_read) {
    access.fail("it is too large to hold in memory");
  }
  return count_values(extent);
}

}  // namespace

void Group::write_axis(const std::string& name, std::span<const double> values,
                       const std::string& units) const {
  const Access access(file(), resolve(name), Access::writing);
  require_finite(access, values);
  write_as_axis(access, H5T_NATIVE_DOUBLE, values.data(), values.size());
  open(name).set_text("units", units);
}

void Group::write_axis(const std::string& name, const std::vector<std::string>& labels) const {
  const Access access(file(), resolve(name), Access::writing);
  write_as_axis(access, access.text_type(), characters_of(labels).data(), labels.size());
  open(name).set_text("units", "1");
}

void Group::write_index_axis(const std::string& name, std::size_t size) const {
  std::vector<std::int64_t> indices(size);
  std::iota(indices.begin(), indices.end(), 0);
  const Access access(file(), resolve(name), Access::writing);
  write_as_axis(access, H5T_NATIVE_INT64, indices.data(), size);
  open(name).set_text("units", "1");
}

void Group::write(const std::string& name, std::span<const double> values, const std::string& units,
                  const Axes& axes) const {
  const Access access(file(), resolve(name), Access::writing);
  require_finite(access, values);
  write_along(access, axes, H5T_NATIVE_DOUBLE, values.data(), values.size(),
              is_large_and_mostly_empty(values) ? Size::compressed : Size::fixed);
  open(name).set_text("units", units);
}

void Group::write(const std::string& name, std::span<const std::int64_t> values,
                  const std::string& units, const Axes& axes) const {
  const Access access(file(), resolve(name), Access::writing);
  write_along(access, axes, H5T_NATIVE_INT64, values.data(), values.size());
  open(name).set_text("units", units);
}

void Group::write(const std::string& name, const std::vector<std::string>& texts,
                  const std::string& axis) const {
  const Access access(file(), resolve(name), Access::writing);
  write_along(access, {axis}, access.text_type(), characters_of(texts).data(), texts.size());
  open(name).set_text("units", "1");
}

void Group::write_scalar(const std::string& name, double value, const std::string& units) const {
  write(name, std::span<const double>(&value, 1), units, {});
}

void Group::write_text(const std::string& name, const std::string& text) const {
  const Access access(file(), resolve(name), Access::writing);
  const char* characters = text.c_str();
  write_along(access, {}, access.text_type(), static_cast<const void*>(&characters), 1);
  open(name).set_text("units", "1");
}

void Group::create_growing_axis(const std::string& name, const std::string& units,
                                Type type) const {
  const Access access(file(), resolve(name), Access::writing);
  make_axis(access, create_dataset(access, stored_type(type), {0}, Size::growing));
  open(name).set_text("units", units);
}

void Group::create_growing(const std::string& name, const std::string& units, const Axes& axes,
                           Type type) const {
  const Access access(file(), resolve(name), Access::writing);
  const Coordinates coordinates(access, axes);
  Extent extent = coordinates.extent;
  extent.at(0) = 0;
  coordinates.attach(access, create_dataset(access, stored_type(type), extent, Size::growing));
  open(name).set_text("units", units);
}

void Group::append(const std::string& name, std::span<const double> rows) const {
  if (rows.empty()) return;
  const Access access(file(), resolve(name), Access::writing);
  require_finite(access, rows);
  const Handle dataset = access.dataset();
  Extent extent = access.extent(dataset);
  const hsize_t width = extent.empty() ? 0 : values_per_row(extent);
  if (width == 0 || rows.size() % width != 0) access.fail("the values do not make whole rows");
  const hsize_t first = extent[0];
  extent[0] += rows.size() / width;
  access.check(H5Dset_extent(dataset, extent.data()));
  const RowSelection selection(access, dataset, first, extent[0] - first);
  access.check(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, selection.in_memory, selection.in_file,
                        H5P_DEFAULT, rows.data()));
}

void Group::extend_index_axis(const std::string& name, std::size_t size) const {
  std::vector<double> indices;
  for (std::size_t next = shape(name).at(0); next < size; next += indices.size()) {
    indices.resize(std::min<std::size_t>(size - next, 32 * values_per_chunk));
    std::iota(indices.begin(), indices.end(), static_cast<double>(next));
    append(name, indices);
  }
}

void Group::truncate(const std::string& name, std::size_t rows) const {
  const Access access(file(), resolve(name), Access::writing);
  const Handle dataset = access.dataset();
  Extent extent = access.extent(dataset);
  extent.at(0) = std::min<hsize_t>(extent.at(0), rows);
  access.check(H5Dset_extent(dataset, extent.data()));
}

std::vector<std::size_t> Group::shape(const std::string& name) const {
  const Access access(file(), resolve(name), Access::reading);
  const Extent extent = access.extent(access.dataset());
  return {extent.begin(), extent.end()};
}

std::vector<double> Group::read(const std::string& name, std::size_t first_row,
                                std::size_t rows) const {
  const Access access(file(), resolve(name), Access::reading);
  const Handle dataset = access.dataset();
  Extent extent = access.extent(dataset);
  if (extent.empty()) {
    double value = 0.0;
    access.check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, &value));
    return {value};
  }
  extent[0] = std::min<hsize_t>(rows, extent[0] - std::min<hsize_t>(first_row, extent[0]));
  std::vector<double> values(readable_count(access, extent));
  if (values.empty()) return values;
  const RowSelection selection(access, dataset, first_row, extent[0]);
  access.check(H5Dread(dataset, H5T_NATIVE_DOUBLE, selection.in_memory, selection.in_file,
                       H5P_DEFAULT, values.data()));
  return values;
}

double Group::read_scalar(const std::string& name) const {
  const auto values = read(name, 0, 2);
  if (values.size() != 1) {
    Access(file(), resolve(name), Access::reading).fail("it is not a single number");
  }
  return values[0];
}

std::vector<std::string> Group::read_texts(const std::string& name) const {
  const Access access(file(), resolve(name), Access::reading);
  const Handle dataset = access.dataset();
  std::vector<char*> texts(readable_count(access, access.extent(dataset)));
  if (texts.empty()) return {};
  access.check(H5Dread(dataset, access.text_type(), H5S_ALL, H5S_ALL, H5P_DEFAULT,
                       static_cast<void*>(texts.data())));
  return adopt_texts(texts);
}

std::string Group::read_text(const std::string& name) const {
  const auto texts = read_texts(name);
  if (texts.size() != 1) {
    Access(file(), resolve(name), Access::reading).fail("it is not a single text");
  }
  return texts[0];
}

void Group::write_arrays(const std::string& name, const NamedArrays& arrays) const {
  const Group group = create_group(name);
  for (const auto& [key, values] : arrays) {
    // netCDF's mark for an axis with a length but no values, which takes no room in the file.
    const std::string axis = key + ".index";
    const auto mark =
        fmt::format("This is a netCDF dimension but not a netCDF variable.{:10}", values.size());
    const Access to_axis(file(), group.resolve(axis), Access::writing);
    to_axis.check(
        H5DSset_scale(create_dataset(to_axis, H5T_NATIVE_FLOAT, {values.size()}), mark.c_str()));
    group.open(axis).set_text("units", "1");

    write_along(Access(file(), group.resolve(key), Access::writing), {axis}, H5T_NATIVE_DOUBLE,
                values.data(), values.size());
    group.open(key).set_text("units", "1");
  }
}

NamedArrays Group::read_arrays(const std::string& name) const {
  const Group group = open(name);
  NamedArrays arrays;
  for (const auto& key : group.datasets()) {
    const Access access(file(), group.resolve(key), Access::reading);
    if (access.check(H5DSis_scale(access.dataset())) == 0) arrays[key] = group.read(key);
  }
  return arrays;
}

}  // namespace eddyline::io::hdf5
