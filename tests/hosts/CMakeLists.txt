# A project of its own, built against an installed epsynth: each library, before and after the host's own.
cmake_minimum_required(VERSION 3.18)
project(epsynth_hosts LANGUAGES C)

find_package(epsynth REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(IGRAPH REQUIRED IMPORTED_TARGET igraph)

add_library(host OBJECT share_libraries.c)
target_link_libraries(host PRIVATE epsynth::epsynth PkgConfig::IGRAPH LibXml2::LibXml2)
foreach(library epsynth static)
  add_executable(${library}_first $<TARGET_OBJECTS:host>)
  target_link_libraries(${library}_first PRIVATE epsynth::${library} PkgConfig::IGRAPH LibXml2::LibXml2)
  add_executable(${library}_last $<TARGET_OBJECTS:host>)
  target_link_libraries(${library}_last PRIVATE PkgConfig::IGRAPH LibXml2::LibXml2 epsynth::${library})
endforeach()
