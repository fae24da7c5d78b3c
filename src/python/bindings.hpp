#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <string>
#include <vector>

/// eddyline._core: thin and private, under the modules that check arguments and label arrays.
/// postproc/eddyline/_core.pyi declares it. Nothing here calls back into Python.
namespace eddyline::python {

namespace nb = nanobind;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// Each is defined in the file of its name.
void bind_cases(nb::module_& module);
void bind_commands(nb::module_& module);
void bind_gas(nb::module_& module);
void bind_line(nb::module_& module);
void bind_readers(nb::module_& module);

/// A message may quote a file name that is not UTF-8.
inline nb::str as_str(const std::string& text) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

using Vector = nb::ndarray<nb::numpy, double, nb::ndim<1>>;

/// NumPy takes the values over.
inline Vector as_array(std::vector<double> values) {
  auto* const held = new std::vector<double>(std::move(values));
  const nb::capsule owner(
      held, [](void* ended) noexcept { delete static_cast<std::vector<double>*>(ended); });
  return {held->data(), {held->size()}, owner};
}

}  // namespace eddyline::python
