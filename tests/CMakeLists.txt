find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

add_custom_target(unit_tests)

# One test program for each folder of src/.
foreach(folder gas odt steady stats io run)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${folder}_tests ${sources})
  target_include_directories(${folder}_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${folder}_tests PRIVATE EDDYLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${folder}_tests PRIVATE -O0 ${EDDYLINE_CHECKS_AS_CALLS})
  target_link_libraries(${folder}_tests PRIVATE
    eddyline::$<IF:$<STREQUAL:${folder},run>,run,io> GTest::gmock_main rapidcheck fmt::fmt)
  add_dependencies(unit_tests ${folder}_tests)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
  set_tests_properties(${folder} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endforeach()

# For the test that compares the look-ups of C++ and Python.
add_executable(look_up steady/look_up.cpp)
target_link_libraries(look_up PRIVATE eddyline::io)
add_dependencies(unit_tests look_up)
