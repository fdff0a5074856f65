# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(shapes LANGUAGES C)

find_package(eoc REQUIRED)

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
add_test(NAME shapes/report COMMAND $<TARGET_PROPERTY:report,EO_OUTPUT>)
set_tests_properties(shapes/report PROPERTIES PASS_REGULAR_EXPRESSION "^perimeter 30\n$")
