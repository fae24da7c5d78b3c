#pragma once

#include <hdf5.h>

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "eddyline/io/hdf5.hpp"

/// What the parts of the HDF5 wrapper share: owned identifiers, and failures turned to exceptions.
namespace eddyline::io::hdf5 {

/// Owns an identifier of any kind.
class Handle {
 public:
  explicit Handle(hid_t id = H5I_INVALID_HID) : id_(id) {}
  Handle(Handle&& other) noexcept : id_(other.release()) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  operator hid_t() const { return id_; }
  hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }

 private:
  hid_t id_;
};

struct OpenFile {
  std::string name;
  Handle id;
  bool writable = false;
  /// The objects last used, the latest first. A dataset is followed by its attributes and shares
  /// its axes with the next one, and to open any of them again takes as long as to write it.
  mutable std::vector<std::pair<std::string, Handle>> recent;

  ~OpenFile();
};

/// Stops HDF5 from printing errors on the calling thread, and from tidying up at exit.
void quieten_library();

/// One operation on one object: it checks the calls into HDF5, and words their failure.
class Access {
 public:
  enum Purpose { reading, writing };
  Access(const OpenFile& file, std::string path, Purpose purpose);

  [[noreturn]] void fail(const std::string& reason) const;
  template <class Status>
  Status check(Status status) const {  // NOLINT(modernize-use-nodiscard)
    if (status < 0) fail(library_reason());
    return status;
  }
  [[nodiscard]] Handle own(hid_t id) const { return Handle(check(id)); }

  [[nodiscard]] Access to(std::string path) const { return {file_, std::move(path), purpose_}; }
  [[nodiscard]] hid_t file() const { return file_.id; }
  [[nodiscard]] const char* path() const { return path_.c_str(); }
  [[nodiscard]] bool exists(const std::string& path) const;
  [[nodiscard]] Handle object() const;
  [[nodiscard]] Handle dataset() const;
  /// Of this access's path, for object() to find.
  [[nodiscard]] Handle remember(Handle object) const;
  [[nodiscard]] std::vector<hsize_t> extent(hid_t dataset) const;
  [[nodiscard]] Handle text_type() const;  ///< UTF-8, of any length

  /// The cause of HDF5's last failure; the operating system's, where it gave one.
  [[nodiscard]] static std::string library_reason();

 private:
  const OpenFile& file_;
  std::string path_;
  Purpose purpose_;
};

/// Takes the strings that HDF5 allocated in a read.
[[nodiscard]] std::vector<std::string> adopt_texts(std::span<char*> texts);

}  // namespace eddyline::io::hdf5
