find_package(PkgConfig REQUIRED)
find_package(LibXml2 REQUIRED)
pkg_check_modules(IGRAPH REQUIRED igraph>=0.10 igraph<0.11)

# The libraries link shared dependencies, so that they and their host use one copy of each. Besides, Debian's
# archives of igraph, PicoSAT, BuDDy and Jansson are not position-independent.
# The command links archives where they exist: a whole run takes milliseconds, and loading would take most of them.
set(EPSYNTH_DEPENDENCIES igraph picosat bdd jansson csv utf8proc)
foreach(name IN LISTS EPSYNTH_DEPENDENCIES)
  find_library(${name}_LIBRARY NAMES ${name} REQUIRED)
  find_library(${name}_ARCHIVE NAMES lib${name}.a ${name} REQUIRED)
  list(APPEND EPSYNTH_LIBRARIES ${${name}_LIBRARY})
  list(APPEND EPSYNTH_COMMAND_LIBRARIES ${${name}_ARCHIVE})
endforeach()
list(APPEND EPSYNTH_LIBRARIES ${LIBXML2_LIBRARIES} m)
list(APPEND EPSYNTH_COMMAND_LIBRARIES m)

# What libxml2's archive needs differs between systems, so try a link. The C library stays shared: its iconv
# loads the modules for other encodings at run time.
set(EPSYNTH_COMMAND_XML ${LIBXML2_LIBRARIES})
if(EPSYNTH_STATIC_XML AND NOT EPSYNTH_SANITIZE)
  set(archives -l:libxml2.a -l:libicuuc.a -l:libicudata.a -l:liblzma.a -l:libz.a -l:libstdc++.a -static-libgcc m)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${LIBXML2_INCLUDE_DIRS})
  set(CMAKE_REQUIRED_LIBRARIES ${archives})
  check_c_source_compiles("#include <libxml/parser.h>
                           int main(void) { return !xmlReadMemory(\"\", 0, 0, 0, 0); }" EPSYNTH_XML_ARCHIVES_LINK)
  if(EPSYNTH_XML_ARCHIVES_LINK)
    set(EPSYNTH_COMMAND_XML ${archives} -no-pie -Wl,--gc-sections)
  endif()
endif()
