# An installed tree names no prefix, so it can be moved.
set(data ${CMAKE_INSTALL_DATADIR})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/epsynth)

install(TARGETS epsynth)
install(TARGETS libepsynth libepsynth_shared EXPORT epsynth)
install(DIRECTORY include/epsynth TYPE INCLUDE)
install(DIRECTORY models schemas DESTINATION ${data}/epsynth)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/epsynth.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/epsynth.bash DESTINATION ${data}/bash-completion/completions RENAME epsynth)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(epsynthConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT epsynth NAMESPACE epsynth:: FILE epsynthConfig.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/epsynthConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(install_pkg_config pc_name pc_libs)
  configure_file(cmake/epsynth.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
# With the run path, a program starts whatever the prefix.
install_pkg_config(epsynth "-Wl,-rpath,\${libdir} -lepsynth")
# A module of its own, since `pkg-config --static` cannot make the linker prefer an archive.
list(JOIN EPSYNTH_DEPENDENCIES " -l" dependencies)
install_pkg_config(epsynth-static "-l:libepsynth.a -l${dependencies} -lxml2 -lm")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The epsynth project")
set(CPACK_PACKAGE_DESCRIPTION "From a single-line diagram and a contract, epsynth synthesises distributed
controllers and proves them, or says why there are none. This package holds
the command, the models, the XML Schemas and the library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, parallel")
# Only programs that link libepsynth.a need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libxml2-dev, libigraph-dev, picosat, libbdd-dev, libjansson-dev, libcsv-dev, libutf8proc-dev")
include(CPack)
