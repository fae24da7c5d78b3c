#include "io/hdf5/handle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"

namespace eddyline::io::hdf5 {

void quieten_library() {
  // After a close that failed, HDF5 keeps a half-freed file, and its exit handler crashes on it.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

OpenFile::~OpenFile() { quieten_library(); }

Access::Access(const OpenFile& file, std::string path, Purpose purpose)
    : file_(file), path_(std::move(path)), purpose_(purpose) {
  quieten_library();
  if (file.id < 0) fail("the file is closed");
  if (purpose == writing && !file.writable) fail("the file is open for reading only");
}

void Access::fail(const std::string& reason) const {
  const std::string where = path_ == "/" ? file_.name : fmt::format("{} in {}", path_, file_.name);
  if (purpose_ == reading) throw InputError(fmt::format("cannot read {}: {}", where, reason));
  throw ComputationError(fmt::format("cannot write {}: {}", where, reason));
}

std::string Access::library_reason() {
  std::string reason;
  const auto keep_innermost = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &reason);

  const std::string lead = "error message = '";
  if (const auto found = reason.find(lead); found != std::string::npos) {
    const auto start = found + lead.size();
    return reason.substr(start, reason.find('\'', start) - start);
  }
  if (reason == "file signature not found") return "it is not an HDF5 file";
  return reason.empty() ? "HDF5 gave no reason" : reason;
}

bool Access::exists(const std::string& path) const {
  const auto is_it = [&](const auto& one) { return one.first == path; };
  if (path == "/" || std::ranges::any_of(file_.recent, is_it)) return true;
  // H5Lexists fails, rather than say no, if a group on the way is missing.
  for (auto end = path.find('/', 1);; end = path.find('/', end + 1)) {
    if (check(H5Lexists(file(), path.substr(0, end).c_str(), H5P_DEFAULT)) == 0) return false;
    if (end == std::string::npos) return true;
  }
}

Handle Access::object() const {
  auto& recent = file_.recent;
  const auto known = std::ranges::find(
      recent, path_, [](const auto& one) -> auto& { return one.first; });
  if (known != recent.end()) {
    std::rotate(recent.begin(), known, known + 1);
    check(H5Iinc_ref(recent.front().second));
    return Handle(static_cast<hid_t>(recent.front().second));
  }
  if (const hid_t id = H5Oopen(file(), path(), H5P_DEFAULT); id >= 0) return remember(Handle(id));
  const std::string reason = library_reason();
  fail(exists(path_) ? reason : "the file has no such object");
}

Handle Access::remember(Handle object) const {
  constexpr std::size_t most = 8;
  auto& recent = file_.recent;
  if (recent.size() == most) recent.pop_back();
  check(H5Iinc_ref(object));
  recent.emplace(recent.begin(), path_, static_cast<hid_t>(object));
  return object;
}

Handle Access::dataset() const {
  Handle handle = object();
  if (H5Iget_type(handle) != H5I_DATASET) fail("it is not a dataset");
  return handle;
}

std::vector<hsize_t> Access::extent(hid_t dataset) const {
  const Handle space = own(H5Dget_space(dataset));
  std::vector<hsize_t> sizes(check(H5Sget_simple_extent_ndims(space)));
  check(H5Sget_simple_extent_dims(space, sizes.data(), nullptr));
  return sizes;
}

Handle Access::text_type() const {
  Handle type = own(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, H5T_VARIABLE));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

std::vector<std::string> adopt_texts(std::span<char*> texts) {
  std::vector<std::string> strings;
  strings.reserve(texts.size());
  for (char* text : texts) {
    strings.emplace_back(text != nullptr ? text : "");
    H5free_memory(text);
  }
  return strings;
}

}  // namespace eddyline::io::hdf5
