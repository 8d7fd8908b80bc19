# A whole run takes milliseconds, and loading shared libraries would take most of them. So archives come first.
find_package(PkgConfig REQUIRED)
find_package(LibXml2 REQUIRED)
pkg_check_modules(IGRAPH REQUIRED igraph>=0.10 igraph<0.11)
find_library(IGRAPH_LIB NAMES libigraph.a igraph REQUIRED)
find_library(PICOSAT_LIB NAMES libpicosat.a picosat REQUIRED)
find_library(BDD_LIB NAMES libbdd.a bdd REQUIRED)
find_library(JANSSON_LIB NAMES libjansson.a jansson REQUIRED)
find_library(CSV_LIB NAMES libcsv.a csv REQUIRED)
find_library(UTF8PROC_LIB NAMES libutf8proc.a utf8proc REQUIRED)
set(EPSYNTH_LIBRARIES ${IGRAPH_LIB} ${PICOSAT_LIB} ${BDD_LIB} ${JANSSON_LIB} ${CSV_LIB} ${UTF8PROC_LIB} m)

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
