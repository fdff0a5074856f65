# Allocation fails at every point of some programs and of the C interface; see starve.h.

set(wraps -Wl)
foreach(name malloc calloc realloc posix_memalign eo_allocate_slowly)
  string(APPEND wraps ,--wrap=${name})
endforeach()

add_library(starve STATIC starve.c program.c)
target_include_directories(starve PUBLIC ${PROJECT_SOURCE_DIR}/runtime/include
  ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(starve PUBLIC eoc_strict)

add_executable(starve_calls calls.c)
target_link_libraries(starve_calls PRIVATE starve guest)
target_link_options(starve_calls PRIVATE ${wraps})
add_test(NAME starve/calls COMMAND starve_calls)

foreach(program sample.eo ../programs/0.58/semantics/decorate.eo ../programs/0.62/members/shapes.eo)
  cmake_path(GET program STEM name)
  set(run sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eoc> ${wraps} $<TARGET_FILE:starve>
      ${CMAKE_CURRENT_SOURCE_DIR}/${program})
  add_test(NAME starve/${name} COMMAND ${run})
  add_test(NAME starve/${name}:O0 COMMAND ${run} -O0)
  set_tests_properties(starve/${name} starve/${name}:O0 PROPERTIES
    ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 300)
endforeach()
