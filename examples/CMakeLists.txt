# A project of its own, built against an installed epsynth: cmake -S examples -B out -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.18)
project(epsynth_examples LANGUAGES C)

find_package(epsynth REQUIRED)
foreach(name synthesise_diagram build_network)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE epsynth::epsynth)
endforeach()
