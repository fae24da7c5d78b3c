cmake_minimum_required(VERSION 3.22)
project(eddyline VERSION 1.2.0 LANGUAGES C CXX
        DESCRIPTION "Turbulent counterflow and jet flames by one-dimensional turbulence")

option(EDDYLINE_TESTS "Build the unit tests" OFF)
option(EDDYLINE_BENCH "Build the benchmarks" OFF)
option(EDDYLINE_MPI "Spread realizations over MPI ranks, if MPI is found" ON)
option(EDDYLINE_BINDINGS "Build the compiled part of the Python package; pip always does" OFF)
option(EDDYLINE_UNITY "Compile each folder as one unit: quicker from scratch, slower to edit" ON)
option(EDDYLINE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(EDDYLINE_WERROR "Treat warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Folder.cmake)

# Includes point one way: {cli, python} -> run -> io -> {odt, steady, stats} -> gas.
eddyline_folder(gas PRIVATE hwy::hwy Eigen3::Eigen Boost::headers fmt::fmt eddyline_cvode)
eddyline_folder(odt PUBLIC eddyline::gas PRIVATE hwy::hwy Boost::headers fmt::fmt)
eddyline_folder(steady PUBLIC eddyline::gas
                PRIVATE hwy::hwy Eigen3::Eigen Boost::headers fmt::fmt eddyline_cvode)
eddyline_folder(stats PUBLIC eddyline::gas PRIVATE Boost::headers fmt::fmt)
include(cmake/Statistics.cmake)
eddyline_folder(io PUBLIC eddyline::odt eddyline::steady eddyline::stats
                PRIVATE yaml-cpp hdf5::hdf5_hl HDF5::HDF5 Boost::headers fmt::fmt)
eddyline_folder(run PUBLIC eddyline::io PRIVATE OpenMP::OpenMP_CXX Boost::headers fmt::fmt)
if(EDDYLINE_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(EDDYLINE_MPI AND MPI_C_FOUND)
  target_link_libraries(eddyline_run PRIVATE MPI::MPI_C)
  target_compile_definitions(eddyline_run PRIVATE EDDYLINE_WITH_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
add_subdirectory(src/cli)
if(EDDYLINE_BINDINGS OR SKBUILD)
  add_subdirectory(src/python)
endif()
include(cmake/Commit.cmake)
include(cmake/Shipped.cmake)
include(cmake/Install.cmake)

# The channel flow of docs/validation.md.
add_executable(channel_flow EXCLUDE_FROM_ALL scripts/study/channel.cpp)
target_include_directories(channel_flow PRIVATE src)
target_link_libraries(channel_flow PRIVATE eddyline::io fmt::fmt)

if(EDDYLINE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EDDYLINE_BENCH)
  add_subdirectory(bench)
endif()
