# The program keeps finding libraries that are outside the system's folders, as on a cluster.
set_target_properties(eddyline PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

# A wheel: the module, the program and the inputs in the package, and a launcher on the PATH.
if(SKBUILD)
  if(TARGET _core)
    set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS _core DESTINATION eddyline)
  endif()
  install(TARGETS eddyline DESTINATION eddyline/bin)
  install(PROGRAMS postproc/launcher.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME eddyline)
  install(DIRECTORY inputs DESTINATION eddyline)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/eddyline)

install(TARGETS eddyline)
install(TARGETS eddyline_gas eddyline_odt eddyline_steady eddyline_stats eddyline_io eddyline_run
        EXPORT eddylineTargets)
install(DIRECTORY include/eddyline DESTINATION include)
install(DIRECTORY inputs DESTINATION ${CMAKE_INSTALL_DATADIR}/eddyline)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

configure_file(cmake/eddylineConfig.cmake.in eddylineConfig.cmake @ONLY)
write_basic_package_version_file(eddylineConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT eddylineTargets NAMESPACE eddyline:: DESTINATION ${package_dir})
install(FILES cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/eddylineConfig.cmake
              ${PROJECT_BINARY_DIR}/eddylineConfigVersion.cmake
        DESTINATION ${package_dir})
