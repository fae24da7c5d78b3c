#include <fmt/format.h>

#include "io/hdf5/handle.hpp"

namespace eddyline::io::hdf5 {
namespace {

void write_attribute(const Access& access, const std::string& name, hid_t type, const void* value) {
  const Handle object = access.object();
  if (access.check(H5Aexists(object, name.c_str())) > 0) {
    access.check(H5Adelete(object, name.c_str()));
  }
  const Handle space = access.own(H5Screate(H5S_SCALAR));
  const Handle attribute =
      access.own(H5Acreate2(object, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT));
  access.check(H5Awrite(attribute, type, value));
}

void read_attribute(const Access& access, const std::string& name, hid_t type, void* value) {
  const Handle object = access.object();
  if (access.check(H5Aexists(object, name.c_str())) == 0) {
    access.fail(fmt::format("it has no attribute '{}'", name));
  }
  const Handle attribute = access.own(H5Aopen(object, name.c_str(), H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(access.own(H5Aget_space(attribute))) != 1 ||
      H5Aread(attribute, type, value) < 0) {
    access.fail(fmt::format("its attribute '{}' is not a single {}", name,
                            H5Tget_class(type) == H5T_STRING ? "text" : "number"));
  }
}

}  // namespace

void Group::set_text(const std::string& attribute, const std::string& value) const {
  const Access access(file(), path_, Access::writing);
  const char* characters = value.c_str();
  write_attribute(access, attribute, access.text_type(), static_cast<const void*>(&characters));
}

void Group::set_number(const std::string& attribute, double value) const {
  write_attribute(Access(file(), path_, Access::writing), attribute, H5T_NATIVE_DOUBLE, &value);
}

void Group::set_integer(const std::string& attribute, std::int64_t value) const {
  write_attribute(Access(file(), path_, Access::writing), attribute, H5T_NATIVE_INT64, &value);
}

bool Group::has_attribute(const std::string& attribute) const {
  const Access access(file(), path_, Access::reading);
  return access.check(H5Aexists(access.object(), attribute.c_str())) > 0;
}

std::string Group::text(const std::string& attribute) const {
  const Access access(file(), path_, Access::reading);
  char* characters = nullptr;
  read_attribute(access, attribute, access.text_type(), static_cast<void*>(&characters));
  return adopt_texts({&characters, 1}).front();
}

double Group::number(const std::string& attribute) const {
  double value = 0.0;
  read_attribute(Access(file(), path_, Access::reading), attribute, H5T_NATIVE_DOUBLE, &value);
  return value;
}

std::int64_t Group::integer(const std::string& attribute) const {
  std::int64_t value = 0;
  read_attribute(Access(file(), path_, Access::reading), attribute, H5T_NATIVE_INT64, &value);
  return value;
}

}  // namespace eddyline::io::hdf5
