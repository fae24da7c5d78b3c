find_package(benchmark REQUIRED)

add_executable(kernel_bench EXCLUDE_FROM_ALL kernels.cpp)
target_link_libraries(kernel_bench PRIVATE eddyline::io benchmark::benchmark)
add_executable(method_bench EXCLUDE_FROM_ALL methods.cpp)
target_link_libraries(method_bench PRIVATE eddyline::io fmt::fmt)
add_custom_target(benchmarks DEPENDS kernel_bench method_bench)
