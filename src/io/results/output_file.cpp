#include "eddyline/io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <fstream>
#include <system_error>
#include <thread>
#include <utility>

#include "eddyline/gas/errors.hpp"

namespace eddyline::io {
namespace {

std::filesystem::path hidden_companion(const std::filesystem::path& path, std::string_view suffix) {
  return path.parent_path() / fmt::format(".{}.{}", path.filename().string(), suffix);
}

std::string last_system_error() { return std::generic_category().message(errno); }

/// A rename would replace a link rather than its target.
std::filesystem::path follow_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && std::filesystem::is_symlink(path, error); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

bool sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = ::open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = ::fsync(descriptor) == 0 || errno == EINVAL;  // EINVAL: nothing to sync to
  const int cause = errno;
  ::close(descriptor);
  errno = cause;
  return synced;
}

bool is_file_at(int descriptor, const std::filesystem::path& path) {
  struct stat held {};
  struct stat named {};
  return ::fstat(descriptor, &held) == 0 && ::stat(path.c_str(), &named) == 0 &&
         held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/// A few tries, because is_being_written() holds the lock for an instant, and because the last
/// owner may remove the lock file between our opening and our locking it.
int lock_output(const std::filesystem::path& output) {
  const auto lock_path = hidden_companion(output, "lock");
  constexpr int tries = 5;
  for (int attempt = 0; attempt < tries; ++attempt) {
    const int descriptor = ::open(lock_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0) {
      throw InputError(fmt::format("cannot write {}: {}", output.string(), last_system_error()));
    }
    // Some parallel file systems have no locks, which is no reason to refuse to run.
    const bool taken = ::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!taken && is_file_at(descriptor, lock_path)) return descriptor;
    ::close(descriptor);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  throw InputError(fmt::format("another process is writing {}", output.string()));
}

void require_writable_folder(const std::filesystem::path& output) {
  const auto probe = hidden_companion(output, "writing");
  const bool written = static_cast<bool>(std::ofstream(probe) << ' ' << std::flush);
  const std::string cause = last_system_error();
  ::unlink(probe.c_str());
  if (!written) throw InputError(fmt::format("cannot write {}: {}", output.string(), cause));
}

}  // namespace

void write_atomically(const std::filesystem::path& path, const FileWriter& write) {
  const auto temporary = hidden_companion(path, "writing");
  ::unlink(temporary.c_str());
  try {
    write(temporary);
    if (!sync_to_disk(temporary) || ::rename(temporary.c_str(), path.c_str()) != 0) {
      throw ComputationError(last_system_error());
    }
  } catch (const std::exception& error) {
    ::unlink(temporary.c_str());
    throw ComputationError(fmt::format("cannot write {}: {}", path.string(), error.what()));
  }
  sync_to_disk(path.parent_path());  // makes the new name last; not every file system can
}

void write_text_atomically(const std::filesystem::path& path, std::string_view text) {
  write_atomically(path, [&](const std::filesystem::path& temporary) {
    std::ofstream file(temporary, std::ios::binary);
    file << text;
    file.close();
    if (!file) throw ComputationError(last_system_error());
  });
}

bool is_being_written(const std::filesystem::path& path) {
  const auto lock_path = hidden_companion(follow_links(path), "lock");
  const int descriptor = ::open(lock_path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool taken = ::flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  ::close(descriptor);
  return taken;
}

void refuse_to_overwrite_input(const std::filesystem::path& output,
                               const std::filesystem::path& input) {
  std::error_code missing;
  if (std::filesystem::equivalent(output, input, missing)) {
    throw InputError(fmt::format("{} is an input of this command; give the output another name",
                                 output.string()));
  }
}

OutputFile::OutputFile(const std::filesystem::path& path, bool may_replace)
    : path_(follow_links(path)) {
  std::error_code error;
  const auto status = std::filesystem::status(path_, error);
  if (!path_.has_filename() || (exists(status) && !is_regular_file(status))) {
    throw InputError(fmt::format("cannot write '{}': expected the name of a file", path.string()));
  }
  if (path_.has_parent_path() && !std::filesystem::is_directory(path_.parent_path(), error)) {
    throw InputError(fmt::format("cannot write {}: there is no folder {}", path.string(),
                                 path_.parent_path().string()));
  }
  lock_ = lock_output(path_);
  try {
    if (!may_replace && std::filesystem::exists(path_, error)) {
      throw InputError(fmt::format("{} exists; give --force to replace it", path.string()));
    }
    require_writable_folder(path_);
  } catch (...) {
    release();
    throw;
  }
}

OutputFile::OutputFile(OutputFile&& other) noexcept
    : path_(std::move(other.path_)), lock_(std::exchange(other.lock_, -1)) {}

OutputFile::~OutputFile() { release(); }

void OutputFile::release() noexcept {
  if (lock_ < 0) return;
  ::unlink(hidden_companion(path_, "lock").c_str());
  ::close(std::exchange(lock_, -1));
}

}  // namespace eddyline::io
