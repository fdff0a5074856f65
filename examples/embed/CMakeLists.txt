# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(shapes LANGUAGES C)

# With -DEOC_REPOSITORY=URL, eoc is fetched and built with this project, and need not be installed.
if(EOC_REPOSITORY)
  set(EOC_TAG main CACHE STRING "The branch, tag or commit of eoc")
  include(FetchContent)
  FetchContent_Declare(eoc GIT_REPOSITORY "${EOC_REPOSITORY}" GIT_TAG ${EOC_TAG})
  FetchContent_MakeAvailable(eoc)
else()
  find_package(eoc REQUIRED)
endif()

# A C program that links EO objects.
eo_add_library(shapes shapes/triangle.eo atoms.c LIBRARIES m)
add_executable(measure main.c)
target_link_libraries(measure PRIVATE shapes)

# An EO program with the same objects and atoms.
eo_add_executable(report report.eo atoms.c INCLUDE_DIRECTORIES shapes LIBRARIES m)

enable_testing()
add_test(NAME shapes/measure COMMAND measure)
set_tests_properties(shapes/measure PROPERTIES
  PASS_REGULAR_EXPRESSION "^error: a side cannot be negative\narea 6, perimeter 12\n$")
add_test(NAME shapes/report
  COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_PROPERTY:report,EO_OUTPUT>)
set_tests_properties(shapes/report PROPERTIES PASS_REGULAR_EXPRESSION "^perimeter 30\n$")
