#include <hdf5_hl.h>

#include <array>

#include "io/hdf5/handle.hpp"

namespace eddyline::io::hdf5 {
namespace {

std::vector<std::string> members_of_kind(const Access& access, H5I_type_t kind) {
  const Handle group = access.object();
  std::vector<std::string> names, found;
  const auto note = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  access.check(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, note, &names));
  for (const auto& name : names) {
    if (H5Iget_type(access.own(H5Oopen(group, name.c_str(), H5P_DEFAULT))) == kind) {
      found.push_back(name);
    }
  }
  return found;
}

/// All but the two that tie datasets to their axes: they hold addresses within the source file.
void copy_plain_attributes(const Access& from, const Access& to) {
  const Handle source = from.object(), target = to.object();
  std::vector<std::string> names;
  const auto note = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  from.check(H5Aiterate2(source, H5_INDEX_NAME, H5_ITER_INC, nullptr, note, &names));
  for (const auto& name : names) {
    if (name == "DIMENSION_LIST" || name == "REFERENCE_LIST") continue;
    const Handle original = from.own(H5Aopen(source, name.c_str(), H5P_DEFAULT));
    const Handle type = from.own(H5Aget_type(original)), space = from.own(H5Aget_space(original));
    std::vector<char> bytes(H5Tget_size(type) * H5Sget_simple_extent_npoints(space));
    from.check(H5Aread(original, type, bytes.data()));
    if (to.check(H5Aexists(target, name.c_str())) > 0) to.check(H5Adelete(target, name.c_str()));
    const Handle copy =
        to.own(H5Acreate2(target, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT));
    to.check(H5Awrite(copy, type, bytes.data()));
#if H5_VERSION_GE(1, 12, 0)
    H5Treclaim(type, space, H5P_DEFAULT, bytes.data());
#else
    H5Dvlen_reclaim(type, space, H5P_DEFAULT, bytes.data());
#endif
  }
}

/// The path of the coordinate along each axis of a dataset; empty where there is none.
std::vector<std::string> axis_paths(const Access& access) {
  const Handle dataset = access.dataset();
  std::vector<std::string> paths(access.extent(dataset).size());
  if (access.check(H5Aexists(dataset, "DIMENSION_LIST")) == 0) return paths;
  const auto note = [](hid_t, unsigned, hid_t scale, void* path) -> herr_t {
    std::array<char, 1024> name{};
    if (H5Iget_name(scale, name.data(), name.size()) < 0) return -1;
    *static_cast<std::string*>(path) = name.data();
    return 0;
  };
  for (unsigned axis = 0; axis < paths.size(); ++axis) {
    access.check(H5DSiterate_scales(dataset, axis, nullptr, note, &paths[axis]));
  }
  return paths;
}

/// Adds the paths of everything at and below `place`, parents first.
void list_tree(const Group& place, std::vector<std::string>& groups,
               std::vector<std::string>& datasets) {
  groups.push_back(place.path());
  for (const auto& name : place.datasets()) datasets.push_back(place.open(name).path());
  for (const auto& name : place.groups()) list_tree(place.open(name), groups, datasets);
}

/// An axis that still lists a removed dataset would point into freed space.
void detach_axes(const Access& access) {
  const auto axes = axis_paths(access);
  for (unsigned axis = 0; axis < axes.size(); ++axis) {
    if (axes[axis].empty()) continue;
    const Handle scale = access.own(H5Oopen(access.file(), axes[axis].c_str(), H5P_DEFAULT));
    access.check(H5DSdetach_scale(access.dataset(), scale, axis));
  }
}

}  // namespace

Group::Group(std::shared_ptr<OpenFile> file, std::string path)
    : file_(std::move(file)), path_(std::move(path)) {}

std::string Group::resolve(const std::string& name) const {
  if (name.empty() || name == ".") return path_;
  if (name.front() == '/') return name;
  return path_ == "/" ? "/" + name : path_ + "/" + name;
}

bool Group::contains(const std::string& name) const {
  return Access(file(), resolve(name), Access::reading).exists(resolve(name));
}

std::vector<std::string> Group::groups() const {
  return members_of_kind(Access(file(), path_, Access::reading), H5I_GROUP);
}

std::vector<std::string> Group::datasets() const {
  return members_of_kind(Access(file(), path_, Access::reading), H5I_DATASET);
}

Group Group::open(const std::string& name) const {
  const Handle proof = Access(file(), resolve(name), Access::reading).object();
  return {file_, resolve(name)};
}

Group Group::create_group(const std::string& name) const {
  const std::string path = resolve(name);
  const Access access(file(), path, Access::writing);
  if (!access.exists(path)) {
    const Handle link = access.own(H5Pcreate(H5P_LINK_CREATE));
    access.check(H5Pset_create_intermediate_group(link, 1));
    const Handle group =
        access.own(H5Gcreate2(access.file(), access.path(), link, H5P_DEFAULT, H5P_DEFAULT));
  }
  return {file_, path};
}

void Group::remove(const std::string& name) const {
  const Access access(file(), resolve(name), Access::writing);
  std::vector<std::string> inner_groups, inner_datasets;
  if (H5Iget_type(access.object()) == H5I_GROUP) {
    list_tree(open(name), inner_groups, inner_datasets);
  } else {
    inner_datasets.push_back(resolve(name));
  }
  for (const auto& path : inner_datasets) detach_axes(Access(file(), path, Access::writing));
  file().recent.clear();
  access.check(H5Ldelete(access.file(), access.path(), H5P_DEFAULT));
}

void Group::copy(const Group& source, const std::string& name) const {
  std::vector<std::string> source_groups, source_datasets;
  if (H5Iget_type(Access(source.file(), source.path_, Access::reading).object()) == H5I_GROUP) {
    list_tree(source, source_groups, source_datasets);
  } else {
    source_datasets.push_back(source.path_);
  }
  const Group target(file_, resolve(name));
  const std::string inside = source.path_ == "/" ? "/" : source.path_ + "/";
  const auto moved = [&](const std::string& path) {
    if (path == source.path_) return target.path_;
    return path.starts_with(inside) ? target.resolve(path.substr(inside.size())) : path;
  };

  for (const auto& path : source_groups) {
    create_group(moved(path));
    copy_plain_attributes(Access(source.file(), path, Access::reading),
                          Access(file(), moved(path), Access::writing));
  }
  for (const auto& path : source_datasets) {
    const Access from(source.file(), path, Access::reading);
    const Access to(file(), moved(path), Access::writing);
    const Handle options = to.own(H5Pcreate(H5P_OBJECT_COPY));
    const Handle link = to.own(H5Pcreate(H5P_LINK_CREATE));
    to.check(H5Pset_copy_object(options, H5O_COPY_WITHOUT_ATTR_FLAG));
    to.check(H5Pset_create_intermediate_group(link, 1));
    to.check(H5Ocopy(from.file(), from.path(), to.file(), to.path(), options, link));
    copy_plain_attributes(from, to);
  }
  for (const auto& path : source_datasets) {
    const Access to(file(), moved(path), Access::writing);
    const auto axes = axis_paths(Access(source.file(), path, Access::reading));
    for (unsigned axis = 0; axis < axes.size(); ++axis) {
      if (axes[axis].empty()) continue;
      const Handle scale = Access(file(), moved(axes[axis]), Access::writing).dataset();
      to.check(H5DSattach_scale(to.dataset(), scale, axis));
    }
  }
}

}  // namespace eddyline::io::hdf5
