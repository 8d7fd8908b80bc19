cmake_minimum_required(VERSION 3.18)
project(epsynth VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Synthesis of proved contactor logic for aircraft power systems")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(EPSYNTH_TESTS "Build the tests" OFF)
option(EPSYNTH_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(EPSYNTH_WERROR "Treat warnings in the source as errors" OFF)
option(EPSYNTH_STATIC_XML "Link libxml2 and ICU into the command where archives exist, to start sooner" ON)

add_compile_definitions(_XOPEN_SOURCE=700)
set(EPSYNTH_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wformat=2 -Wundef -Wvla -Wwrite-strings $<$<BOOL:${EPSYNTH_WERROR}>:-Werror>)
if(EPSYNTH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)

# Compiled once for both libraries. What the public headers declare is visible, and nothing else.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c eps/*.c)
add_library(objects OBJECT ${library_sources})
set_target_properties(objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_compile_options(objects PRIVATE ${EPSYNTH_WARNINGS} -fno-semantic-interposition)
target_compile_definitions(objects PRIVATE EPSYNTH_VERSION="${PROJECT_VERSION}")
target_include_directories(objects PRIVATE . include)
target_include_directories(objects SYSTEM PRIVATE ${IGRAPH_INCLUDE_DIRS} ${LIBXML2_INCLUDE_DIRS})
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS eps/*.html eps/*.css eps/*.js)
epsynth_embed(objects ${page_files})

add_library(libepsynth STATIC $<TARGET_OBJECTS:objects>)
add_library(libepsynth_shared SHARED $<TARGET_OBJECTS:objects>)
set_target_properties(libepsynth PROPERTIES OUTPUT_NAME epsynth EXPORT_NAME static)
# Public structs may grow with the minor version, so the soname has it.
set_target_properties(libepsynth_shared PROPERTIES OUTPUT_NAME epsynth EXPORT_NAME epsynth
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
foreach(library libepsynth libepsynth_shared)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE ${EPSYNTH_LIBRARIES})
endforeach()

# The commands are shared by the program and by the writer of its manual page.
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS tools/cli/*.c)
list(FILTER command_sources EXCLUDE REGEX "/cli/main\\.c$")
add_library(commands OBJECT ${command_sources})
target_compile_options(commands PUBLIC ${EPSYNTH_WARNINGS})
target_include_directories(commands PUBLIC include tools/cli)
file(GLOB case_study_models models/case-study.xml models/examples/*.xml)
epsynth_embed(commands ${case_study_models})

# The archive is named as a file, so that it does not bring the shared libraries with it.
add_executable(epsynth tools/cli/main.c)
add_dependencies(epsynth libepsynth)
target_link_libraries(epsynth PRIVATE commands $<TARGET_FILE:libepsynth> ${EPSYNTH_COMMAND_LIBRARIES} ${EPSYNTH_COMMAND_XML})

add_executable(epsynth_manual tools/manual/manual.c)
target_link_libraries(epsynth_manual PRIVATE commands libepsynth)
add_custom_command(OUTPUT epsynth.1 epsynth.bash COMMAND epsynth_manual epsynth.1 epsynth.bash DEPENDS epsynth_manual)
add_custom_target(manual ALL DEPENDS epsynth.1 epsynth.bash)

include(cmake/Install.cmake)

if(EPSYNTH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
