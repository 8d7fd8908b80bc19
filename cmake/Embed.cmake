# epsynth_embed(TARGET FILE...) lets TARGET's sources hold real files, named from the repository's root:
#
#     static const char page[] = {
#     #include "eps/report/page.html.inc"
#     };
#
# The bytes end in a NUL. Run as a script, this file makes one such OUTPUT from INPUT.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ "${INPUT}" bytes HEX)
  string(REGEX REPLACE "(................................)" "\\1\n" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "'\\\\x\\1'," bytes "${bytes}")
  file(WRITE "${OUTPUT}" "${bytes}0\n")
  return()
endif()

function(epsynth_embed target)
  set(folder ${PROJECT_BINARY_DIR}/embedded)
  foreach(input IN LISTS ARGN)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${input})
    add_custom_command(
      OUTPUT ${folder}/${name}.inc
      COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${folder}/${name}.inc -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      DEPENDS ${input} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      VERBATIM)
    target_sources(${target} PRIVATE ${folder}/${name}.inc)
  endforeach()
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
