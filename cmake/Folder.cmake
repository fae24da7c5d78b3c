# Makes the library eddyline::NAME from every source file under src/NAME.
function(eddyline_folder name)
  cmake_parse_arguments(LINK "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  add_library(eddyline_${name} STATIC ${sources})
  add_library(eddyline::${name} ALIAS eddyline_${name})
  set_target_properties(eddyline_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(eddyline_${name} PUBLIC cxx_std_20)
  target_include_directories(eddyline_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
    PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(eddyline_${name} PUBLIC ${LINK_PUBLIC} PRIVATE ${LINK_PRIVATE})

  if(EDDYLINE_SANITIZE AND name MATCHES "^(io|run|stats)$")
    # They take twice as long to compile with optimization, and their tests are quick without.
    target_compile_options(eddyline_${name} PRIVATE -O0 ${EDDYLINE_CHECKS_AS_CALLS})
  elseif(EDDYLINE_SANITIZE AND name STREQUAL gas)
    # Its time is spent in the kernels, which get their optimization back below.
    target_compile_options(eddyline_${name} PRIVATE -Og)
  endif()

  # A *_simd.cpp file includes itself once for each instruction set, so it stands alone.
  list(FILTER sources INCLUDE REGEX "_simd\\.cpp$")
  set(options -ffp-contract=fast)
  if(EDDYLINE_SANITIZE)
    # Tracking the scope of every temporary register would take minutes to compile.
    list(APPEND options -O1 -fno-sanitize-address-use-after-scope)
  endif()
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              COMPILE_OPTIONS "${options}")
endfunction()
