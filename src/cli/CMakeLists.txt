find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eddyline ${sources})
set_target_properties(eddyline PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(eddyline PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_options(eddyline PRIVATE -O0) # nothing here is hot, and CLI11 is slow to optimize
target_link_libraries(eddyline PRIVATE eddyline::run CLI11::CLI11 fmt::fmt)
