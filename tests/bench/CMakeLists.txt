# The benchmarks must give the right results at a small size. `./dev bench` measures them.

add_executable(measure measure.c)
target_link_libraries(measure PRIVATE eoc_strict)

foreach(part IN ITEMS sample programs editions spellings scaling build widths)
  add_test(NAME bench/${part}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/bench.sh ${PROJECT_BINARY_DIR} check ${part})
  set_tests_properties(bench/${part} PROPERTIES ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 300)
endforeach()

# Only so that the warnings and the linter see the twins; bench.sh builds those that it runs.
file(GLOB twins CONFIGURE_DEPENDS c/*.c spellings/*.c)
add_library(twins OBJECT ${twins})
target_link_libraries(twins PRIVATE eoc_strict)
