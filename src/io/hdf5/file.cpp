#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "eddyline/gas/errors.hpp"
#include "io/hdf5/handle.hpp"

namespace eddyline::io::hdf5 {
namespace {

Handle file_access_properties() {
  quieten_library();
  Handle properties(H5Pcreate(H5P_FILE_ACCESS));
  // With no buffer for values, a full disk fails the write itself, not a later destructor.
  H5Pset_sieve_buf_size(properties, 0);
  H5Pset_cache(properties, 0, 0, 0, 1.0);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  // Many cluster file systems have no locks, and a reader must not hold up a run.
  H5Pset_file_locking(properties, false, true);
#endif
  return properties;
}

std::shared_ptr<OpenFile> adopt_file(const std::filesystem::path& path, hid_t id, bool writable) {
  auto file = std::make_shared<OpenFile>();
  file->name = path.string();
  file->id = Handle(id);
  file->writable = writable;
  return file;
}

std::shared_ptr<OpenFile> open_existing_file(const std::filesystem::path& path, bool writable) {
  const Handle properties = file_access_properties();
  const hid_t id = H5Fopen(path.c_str(), writable ? H5F_ACC_RDWR : H5F_ACC_RDONLY, properties);
  if (id < 0) {
    throw InputError(fmt::format("cannot open {}: {}", path.string(), Access::library_reason()));
  }
  return adopt_file(path, id, writable);
}

/// A network file system may report a full disk only here.
void sync_to_disk(const Access& access) {
  void* descriptor = nullptr;
  access.check(H5Fget_vfd_handle(access.file(), H5P_DEFAULT, &descriptor));
  if (::fsync(*static_cast<int*>(descriptor)) != 0 && errno != EINVAL) {
    access.fail(std::generic_category().message(errno));
  }
}

}  // namespace

File::File(std::shared_ptr<OpenFile> file) : Group(std::move(file), "/") {}

File File::create(const std::filesystem::path& path) {
  const Handle properties = file_access_properties();
  const hid_t id = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, properties);
  if (id < 0) {
    throw ComputationError(
        fmt::format("cannot create {}: {}", path.string(), Access::library_reason()));
  }
  return File(adopt_file(path, id, true));
}

File File::open_to_read(const std::filesystem::path& path) {
  return File(open_existing_file(path, false));
}

File File::open_to_update(const std::filesystem::path& path) {
  return File(open_existing_file(path, true));
}

void File::flush() const {
  const Access access(file(), "/", Access::writing);
  access.check(H5Fflush(access.file(), H5F_SCOPE_LOCAL));
  sync_to_disk(access);
}

void File::close() const {
  if (file().id < 0) return;
  const Access access(file(), "/", file().writable ? Access::writing : Access::reading);
  file().recent.clear();
  if (file().writable) flush();
  access.check(H5Fclose(file().id.release()));
}

}  // namespace eddyline::io::hdf5
