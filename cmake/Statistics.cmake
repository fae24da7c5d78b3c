# Lists the files of src/stats/statistics for src/stats/plan.cpp, so that a new statistic is one file.
file(GLOB statistics CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/stats/statistics/*.cpp)
list(TRANSFORM statistics REPLACE ".*/(.*)\\.cpp$" "EDDYLINE_STATISTIC(\\1)")
list(JOIN statistics "\n" statistics)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/statistics_catalogue.inc
     CONTENT "${statistics}\n")
target_include_directories(eddyline_stats PRIVATE ${PROJECT_BINARY_DIR}/generated)
