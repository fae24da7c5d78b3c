find_package(Boost CONFIG QUIET)
if(NOT Boost_FOUND) # bare headers, which only the deprecated module finds
  find_package(Boost MODULE REQUIRED)
endif()
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C HL)
find_package(hwy REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(yaml-cpp REQUIRED)

if(NOT TARGET yaml-cpp)
  add_library(yaml-cpp ALIAS yaml-cpp::yaml-cpp)
endif()

# CVODE is found by its files: Debian's SUNDIALS package configuration demands MPI and PETSc.
if(NOT TARGET eddyline_cvode)
  find_path(CVODE_INCLUDE_DIR cvode/cvode.h REQUIRED)
  find_library(CVODE_LIBRARY sundials_cvode REQUIRED)
  find_library(SUNDIALS_CORE_LIBRARY sundials_core) # SUNDIALS 7 only
  add_library(eddyline_cvode INTERFACE IMPORTED)
  target_include_directories(eddyline_cvode INTERFACE ${CVODE_INCLUDE_DIR})
  target_link_libraries(eddyline_cvode INTERFACE ${CVODE_LIBRARY})
  if(SUNDIALS_CORE_LIBRARY)
    target_link_libraries(eddyline_cvode INTERFACE ${SUNDIALS_CORE_LIBRARY})
    # Built with MPI, its headers include mpi.h and name MPI_COMM_NULL, even for serial vectors.
    file(STRINGS ${CVODE_INCLUDE_DIR}/sundials/sundials_config.h sundials_has_mpi
         REGEX "^#define SUNDIALS_MPI_ENABLED 1")
    if(sundials_has_mpi)
      find_package(MPI REQUIRED COMPONENTS C)
      target_link_libraries(eddyline_cvode INTERFACE MPI::MPI_C)
      target_compile_definitions(eddyline_cvode INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
    endif()
  endif()
endif()
