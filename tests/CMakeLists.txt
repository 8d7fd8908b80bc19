pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# One program a module: an abort in one cmocka test ends its whole program.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${name} SYSTEM PRIVATE ${LIBXML2_INCLUDE_DIRS})
  target_link_libraries(${name} PRIVATE libepsynth PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source ${command_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli_${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli_${name} PROPERTIES ENVIRONMENT EPSYNTH=$<TARGET_FILE:epsynth>)
endforeach()

# Compiled here for the warnings and clang-tidy; cli/test_install.py builds them against an installed copy.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.c hosts/*.c)
add_library(examples OBJECT ${examples})
target_compile_options(examples PRIVATE ${EPSYNTH_WARNINGS})
target_include_directories(examples SYSTEM PRIVATE ${IGRAPH_INCLUDE_DIRS} ${LIBXML2_INCLUDE_DIRS})
target_link_libraries(examples PRIVATE libepsynth)

# Likewise; cli/test_allocation.py builds it without the sanitizers.
add_library(preload OBJECT preload/fail_allocation.c)
target_compile_options(preload PRIVATE ${EPSYNTH_WARNINGS})
