# A project of its own, which scripts/check-install builds against an installed eddyline.
cmake_minimum_required(VERSION 3.22)
project(one_realization LANGUAGES CXX)

find_package(eddyline 1.0 REQUIRED)
add_executable(one_realization one_realization.cpp)
target_link_libraries(one_realization PRIVATE eddyline::run)
