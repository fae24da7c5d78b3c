#include "eddyline/gas/errors.hpp"
#include "eddyline/io/program.hpp"
#include "eddyline/run/console.hpp"
#include "python/bindings.hpp"

namespace eddyline::python {
namespace {

void raise_in_python(const char* kind, const std::exception& error) {
  const nb::module_ errors = nb::module_::import_("eddyline.errors");
  const nb::object message = errors.attr("in_python_terms")(as_str(error.what()));
  PyErr_SetObject(errors.attr(kind).ptr(), message.ptr());
}

/// The classes are Python's, so that the package has them without its compiled part.
void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_in_python("InputError", error);
  } catch (const ComputationError& error) {
    raise_in_python("ComputationError", error);
  } catch (const run::Interrupted& error) {
    PyErr_SetString(PyExc_InterruptedError, error.what());
  }
}

}  // namespace
}  // namespace eddyline::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace eddyline::python;
  nb::set_leak_warnings(false);  // a notebook keeps its objects to the end
  nb::register_exception_translator(translate_error);
  module.def("program", [] {
    const eddyline::io::Program program = eddyline::io::this_program();
    return std::pair(program.version, program.commit);
  });
  bind_cases(module);
  bind_commands(module);
  bind_gas(module);
  bind_line(module);
  bind_readers(module);
}
