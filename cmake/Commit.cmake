# Tells src/io/results/program.cpp the commit. Every build asks git again, and so does CMake when it
# configures, for the tools that only read compile_commands.json.
set(commit_file ${PROJECT_BINARY_DIR}/generated/commit.inc)
set(write_commit ${CMAKE_COMMAND} -DSOURCES=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_file}
                 -P ${CMAKE_CURRENT_LIST_DIR}/WriteCommit.cmake)
execute_process(COMMAND ${write_commit} COMMAND_ERROR_IS_FATAL ANY)
add_custom_target(eddyline_commit COMMAND ${write_commit} BYPRODUCTS ${commit_file}
                  COMMENT "Looking up the commit" VERBATIM)
add_dependencies(eddyline_io eddyline_commit)
target_compile_definitions(eddyline_io PRIVATE EDDYLINE_VERSION="${PROJECT_VERSION}")
set_source_files_properties(${PROJECT_SOURCE_DIR}/src/io/results/program.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
