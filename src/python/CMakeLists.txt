# The compiled part of the Python package, eddyline._core. nanobind comes from PyPI.
add_custom_target(bindings)
find_package(Python 3.10 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_Development.Module_FOUND)
  message(WARNING "Python's headers (python3-dev) are missing: the package will read and draw "
                  "results, but only the program will solve.")
  return()
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS NOMINSIZE NB_DOMAIN eddyline ${sources})
add_dependencies(bindings _core)
get_target_property(nanobind_library _core LINK_LIBRARIES)
list(FILTER nanobind_library INCLUDE REGEX "^nanobind")
# Our warnings and our linter are for our own sources.
target_compile_options(${nanobind_library} PRIVATE -w)
set_target_properties(${nanobind_library} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(_core PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(_core PRIVATE eddyline::run fmt::fmt)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Cantera and h5py bring their own fmt, yaml-cpp, SUNDIALS and HDF5, and must not find ours.
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()
